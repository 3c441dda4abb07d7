#include "wardrobe.hpp"

namespace throng {
namespace {

constexpr std::array kSkins = {rgb(0xf3d2b8), rgb(0xe6b998), rgb(0xedc6a5),
                               rgb(0xc9956c), rgb(0xa06c48), rgb(0x7a5038)};
constexpr std::array kHairs = {rgb(0x2e2622), rgb(0x4d3626), rgb(0x6e4a2e), rgb(0x3a2e28), rgb(0xb99558)};
constexpr Vec3 kGreyHair = rgb(0xd9d9dc);
constexpr std::array kShoes = {rgb(0x26282d), rgb(0x45342a), rgb(0xe4e4e0)};

constexpr Vec3 kPlainHair = rgb(0xbdbfc4);
constexpr Vec3 kPlainTrousers = rgb(0xd0d3d8);

struct Cut {
    Vec3 trousers;
    bool shortSleeves = false;
    bool bareShins = false;
    bool coat = false;
    bool cap = false;
    bool grey = false;
};

/// By GaitStyle, which the built-in groups set.
constexpr std::array<Cut, kGaitStyleNames.size()> kCutsOfStyles = {{
    {.trousers = rgb(0x36445c)},
    {.trousers = rgb(0x46679a), .shortSleeves = true, .cap = true},
    {.trousers = rgb(0x3a3a40)},
    {.trousers = rgb(0x66594c), .coat = true, .grey = true},
    {.trousers = rgb(0xdfe5ea), .shortSleeves = true, .bareShins = true, .coat = true},
    {.trousers = rgb(0x414d42), .coat = true},
}};

/// For the groups with no style of their own, in turn.
constexpr std::array<Cut, 4> kOtherCuts = {{
    {.trousers = rgb(0x36445c)},
    {.trousers = rgb(0xb5a584), .shortSleeves = true, .bareShins = true},
    {.trousers = rgb(0x2c2e34), .coat = true, .cap = true},
    {.trousers = rgb(0x5b4a44), .shortSleeves = true},
}};

/// A choice among `count` that is the person's own, and another for each `question`.
std::size_t choiceOf(std::uint32_t id, std::uint32_t question, std::size_t count) {
    std::uint32_t bits = (id + 1) * 2654435761U + question * 40503U;
    bits = (bits ^ (bits >> 15U)) * 2246822519U;
    return (bits >> 13U) % count;
}

Dress plainDress(Vec3 top, Vec3 trousers) {
    Dress dress;
    dress.parts.fill(top);
    dress.parts[part::Pelvis] = trousers;
    for (const int side : {0, 1}) {
        for (const int lower : {part::Thigh, part::Shin}) dress.parts[part::onSide(lower, side)] = trousers;
    }
    return dress;
}

}  // namespace

Vec3 Dress::of(std::initializer_list<int> some) const {
    if (loads == nullptr) return parts[*some.begin()];
    return parts[*std::ranges::max_element(some, {}, [&](int index) { return (*loads)[index]; })];
}

Dress everydayDress(const Stage& stage, const GroupColors& groups, std::uint32_t id, Vec3 top, float plainness) {
    const auto style = static_cast<std::size_t>(stage.people.at(id).physique.style);
    const Cut& cut = style > 0 ? kCutsOfStyles.at(style) : kOtherCuts[groups.groupOf(id) % kOtherCuts.size()];
    const auto faded = [&](Vec3 color) { return glm::mix(color, top, plainness); };
    const Vec3 skin = faded(kSkins[choiceOf(id, 0, kSkins.size())]);
    const Vec3 trousers = faded(cut.trousers * (0.85f + 0.08f * static_cast<float>(choiceOf(id, 1, 4))));
    const Vec3 shoes = faded(kShoes[choiceOf(id, 2, kShoes.size())]);

    Dress dress = plainDress(top, trousers);
    dress.shortSleeves = cut.shortSleeves;
    dress.coat = cut.coat;
    dress.cap = cut.cap && choiceOf(id, 3, 2) == 0;
    dress.longHair = !dress.cap && choiceOf(id, 4, 3) == 0;
    dress.hair = dress.cap ? top : faded(cut.grey ? kGreyHair : kHairs[choiceOf(id, 5, kHairs.size())]);
    dress.parts[part::Neck] = dress.parts[part::Head] = skin;
    if (cut.coat) dress.parts[part::Pelvis] = top;
    for (const int side : {0, 1}) {
        const auto paint = [&](int left) -> Vec3& { return dress.parts[part::onSide(left, side)]; };
        paint(part::Hand) = paint(part::Fingers) = skin;
        paint(part::Foot) = paint(part::Toes) = shoes;
        if (cut.shortSleeves) paint(part::Forearm) = skin;
        if (cut.bareShins) paint(part::Shin) = skin;
    }
    return dress;
}

Dress loadedDress(const PartForces& loads, float plainness) {
    const ColorScale& scale = forceScale();
    Dress dress = plainDress(scale.colorOf(0), glm::mix(kPlainTrousers, scale.colorOf(0), plainness));
    dress.hair = glm::mix(kPlainHair, scale.colorOf(0), plainness);
    dress.loads = &loads;
    const auto under = [&](Vec3 unloaded, float load) {
        return load > 0 ? glm::mix(unloaded, scale.colorOf(load), std::min(load / scale.stops[1].value, 1.0f))
                        : unloaded;
    };
    for (int index = 0; index < kPartCount; ++index) dress.parts[index] = under(dress.parts[index], loads[index]);
    dress.hair = under(dress.hair, loads[part::Head]);
    return dress;
}

Dress uniformDress(Vec3 color, float plainness) {
    Dress dress = plainDress(color, glm::mix(0.85f, 1.0f, plainness) * color);
    dress.hair = glm::mix(0.72f, 1.0f, plainness) * color;
    return dress;
}

}  // namespace throng
