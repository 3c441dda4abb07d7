#include "palette.hpp"

#include "throng/scenario/groups.hpp"

namespace throng {

Coloring naturalColoring(const Frame& frame) {
    if (!frame.minds.empty()) return Coloring::Activity;
    if (!frame.ragdolls.empty()) return Coloring::Force;
    return frame.water.spacing > 0 ? Coloring::Status : Coloring::Speed;
}

// The worse, the darker. None is the blue of the water.
Vec3 statusColor(Status status) {
    switch (status) {
        case Status::Waiting:
            return rgb(0xb9b4a8);
        case Status::Walking:
            return rgb(0xfffbea);
        case Status::NoRoute:
            return rgb(0xf5dc3c);
        case Status::Fallen:
            return rgb(0xf2861e);
        case Status::SweptAway:
            return rgb(0xc81e32);
        case Status::Out:
        case Status::Safe:
            break;
    }
    return rgb(0x68e898);
}

Vec3 activityColor(const PersonFrame& person) {
    constexpr std::array<std::size_t, kActivityNames.size()> kBands = {8, 0, 1, 2, 3, 3, 3, 4, 5, 6, 7, 6, 0, 0, 8};
    const bool waits = person.activity == Activity::None && person.status == Status::Waiting;
    return kActivityBands.at(kBands.at(static_cast<std::size_t>(waits ? Activity::Stand : person.activity))).color;
}

std::optional<FloodQuantity> mappedBy(WaterView view) {
    if (view < WaterView::Depth) return std::nullopt;
    return static_cast<FloodQuantity>(static_cast<int>(view) - static_cast<int>(WaterView::Depth));
}

Vec3 ColorScale::colorOf(float value) const {
    for (std::size_t index = 1; index < stops.size(); ++index) {
        const Stop& low = stops[index - 1];
        const Stop& high = stops[index];
        if (value <= high.value) {
            return glm::mix(low.color, high.color, std::max(value - low.value, 0.0f) / (high.value - low.value));
        }
    }
    return stops.back().color;
}

// Lightness runs one way along both scales, so they read without hue. Force is near logarithmic: calm contacts are
// tens of newtons and a crush is a thousand.
const ColorScale& forceScale() {
    static constexpr std::array<ColorScale::Stop, 6> kStops = {{{0, rgb(0xfffbea)},
                                                                {30, rgb(0xfdcf5a)},
                                                                {100, rgb(0xf78f2b)},
                                                                {300, rgb(0xd83a2c)},
                                                                {700, rgb(0x8a1247)},
                                                                {1500, rgb(0x2b0730)}}};
    static constexpr ColorScale kScale{"Contact and water force (N)", kStops};
    return kScale;
}

const ColorScale& speedScale() {
    static constexpr std::array<ColorScale::Stop, 6> kStops = {{{0, rgb(0x3b1a8c)},
                                                                {0.5f, rgb(0x1673e0)},
                                                                {1, rgb(0x22c6d8)},
                                                                {1.5f, rgb(0xa6ee8a)},
                                                                {2, rgb(0xf7f56e)},
                                                                {4, rgb(0xffffff)}}};
    static constexpr ColorScale kScale{"Speed (m/s)", kStops};
    return kScale;
}

const ColorScale& densityScale() {
    static constexpr std::array<ColorScale::Stop, kServiceColors.size()> kStops = {{{0.5f, rgb(0xf6f3f7)},
                                                                                    {1, rgb(0xe6c3de)},
                                                                                    {2, rgb(0xdb8ac4)},
                                                                                    {3, rgb(0xb84ea8)},
                                                                                    {4, rgb(0x7c2188)},
                                                                                    {6, rgb(0x2c0a4a)}}};
    static constexpr ColorScale kScale{"Density (people/m²)", kStops};
    return kScale;
}

const ColorScale& waterSpeedScale() {
    static constexpr std::array<ColorScale::Stop, 6> kStops = {{{0, rgb(0x3d1466)},
                                                                {0.5f, rgb(0x3c4f9c)},
                                                                {1, rgb(0x26849a)},
                                                                {2, rgb(0x27b381)},
                                                                {3, rgb(0x8ddb4c)},
                                                                {5, rgb(0xfdf03a)}}};
    static constexpr ColorScale kScale{"Water speed (m/s)", kStops};
    return kScale;
}

const ColorScale& pressureScale() {
    static constexpr std::array<ColorScale::Stop, 7> kStops = {{{0, rgb(0xeafaf0)},
                                                                {0.5f, rgb(0xa5e3c4)},
                                                                {1, rgb(0x52c5c0)},
                                                                {2, rgb(0x2a9bc7)},
                                                                {5, rgb(0x2c64b5)},
                                                                {10, rgb(0x3a308c)},
                                                                {20, rgb(0x230d3d)}}};
    static constexpr ColorScale kScale{"Water pressure (kPa)", kStops};
    return kScale;
}

GroupColors::GroupColors(const Stage& stage) {
    for (const StagePerson& person : stage.people) {
        if (std::ranges::find(names_, person.group) == names_.end()) names_.push_back(person.group);
    }
    const std::vector<std::string_view> builtIn = groupNames();
    const auto rankOf = [&](const std::string& name) { return std::pair(std::ranges::find(builtIn, name), name); };
    std::ranges::sort(names_, {}, rankOf);
    byPerson_.reserve(stage.people.size());
    for (const StagePerson& person : stage.people) {
        byPerson_.push_back(std::ranges::find(names_, person.group) - names_.begin());
    }
}

Vec3 GroupColors::ofGroup(std::size_t index) {
    // Okabe and Ito's seven for colour-blind readers, and five more that those readers can tell from them.
    static constexpr std::array<Vec3, kCount> kColors = {rgb(0xe69f00), rgb(0x56b4e9), rgb(0xf0e442), rgb(0xcc79a7),
                                                         rgb(0x0072b2), rgb(0xd55e00), rgb(0x009e73), rgb(0xf2f4f4),
                                                         rgb(0x7a3a18), rgb(0x8a3cf0), rgb(0x40f0a0), rgb(0x2c2a78)};
    return kColors[index % kCount];
}

}  // namespace throng
