#include "physics/solver.hpp"

#include <algorithm>

#include "physics/bundle.hpp"

namespace throng::physics {
namespace {

constexpr int kPasses = 11;  // And one more over the joints.
constexpr int kPassForSpin = 3;

struct LinkInBundle {
    Bundle* bundle;
    int lane;
    int link;
};

/// A contact between two bodies. These are solved one at a time, since each ties two lanes together.
struct BodyContact {
    ContactRows<float, 2> rows;
    std::array<LinkInBundle, 2> sides;
    Contact* source;

    template <class Update>
    void update(const Update& change) {
        Motion<float> first = sides[0].bundle->motion(sides[0].link, sides[0].lane);
        Motion<float> second = sides[1].bundle->motion(sides[1].link, sides[1].lane);
        change({&first, &second});
        sides[0].bundle->setMotion(sides[0].link, sides[0].lane, first);
        sides[1].bundle->setMotion(sides[1].link, sides[1].lane, second);
    }
};
using Motions = ContactRows<float, 2>::Motions;

BodyContact prepare(Contact& contact, std::array<int, 2> slots, std::span<Body* const> batch,
                    std::span<Bundle> bundles) {
    BodyContact prepared{.source = &contact};
    std::array<Mobility<float>, 2> mobility{};
    std::array<Triple<float>, 2> arms{};
    for (int side = 0; side < 2; ++side) {
        const Body& body = *batch[slots[side]];
        const int index = body.figure.capsules[side == 0 ? contact.capsule : contact.feature].link;
        prepared.sides[side] = {&bundles[slots[side] / kLanes], slots[side] % kLanes, index};
        mobility[side] = bundles[slots[side] / kLanes].mobility(index, slots[side] % kLanes);
        arms[side] = tripleOf<float>(contact.point - body.position(index));
    }
    const ContactLaw law = lawOf(contact, isTrunk(prepared.sides[0].link) || isTrunk(prepared.sides[1].link));
    prepared.rows.parting = law.parting;
    prepared.rows.softness = law.softness;
    prepared.rows.friction = law.friction;
    prepared.rows.prepare(tripleOf<float>(contact.normal), tripleOf<float>(anyDirectionAcross(contact.normal)),
                          tripleOf<float>(contact.impulse * kWarmStart), arms, {&mobility[0], &mobility[1]});
    prepared.update([&](const Motions& motions) { prepared.rows.warmStart(motions); });
    return prepared;
}

}  // namespace

void solveBatch(std::span<Body* const> batch, std::span<const int> slots) {
    thread_local std::vector<Bundle> spare;
    thread_local std::vector<BodyContact> contacts;
    const std::size_t bundleCount = (batch.size() + kLanes - 1) / kLanes;
    if (spare.size() < bundleCount) spare.resize(bundleCount);
    const std::span<Bundle> bundles(spare.data(), bundleCount);
    const auto bodiesOf = [&](std::size_t bundle) {
        return batch.subspan(bundle * kLanes, std::min<std::size_t>(kLanes, batch.size() - bundle * kLanes));
    };

    for (std::size_t index = 0; index < bundleCount; ++index) bundles[index].load(bodiesOf(index));
    contacts.clear();
    for (int slot = 0; slot < static_cast<int>(batch.size()); ++slot) {
        for (Contact& contact : batch[slot]->bodyContacts) {
            contacts.push_back(prepare(contact, {slot, slots[contact.other]}, batch, bundles));
        }
    }

    for (int pass = 0; pass < kPasses; ++pass) {
        for (BodyContact& contact : contacts)
            contact.update([&](const Motions& motions) { contact.rows.solve(motions); });
        for (Bundle& bundle : bundles) bundle.solve(pass % 2 == 0);
        if (pass == kPassForSpin) std::ranges::for_each(bundles, &Bundle::allowForSpin);
    }
    for (Bundle& bundle : bundles) bundle.tighten();

    for (std::size_t index = 0; index < bundleCount; ++index) bundles[index].store(bodiesOf(index));
    for (const BodyContact& contact : contacts) contact.source->impulse = vectorOf(contact.rows.impulse());
}

}  // namespace throng::physics
