#include "throng/state/frame.hpp"

namespace throng {
namespace {

RagdollFrame blend(const RagdollFrame& before, const RagdollFrame& after, float share) {
    RagdollFrame between;
    for (int index = 0; index < kLinkCount; ++index) {
        between.links[index] = {glm::mix(before.links[index].position, after.links[index].position, share),
                                glm::slerp(before.links[index].rotation, after.links[index].rotation, share)};
    }
    for (int part = 0; part < kPartCount; ++part) {
        between.forces[part] = glm::mix(before.forces[part], after.forces[part], share);
    }
    return between;
}

std::span<const WaterParticle> byId(const WaterFrame& water, std::vector<WaterParticle>& copy) {
    if (std::ranges::is_sorted(water.particles, {}, &WaterParticle::id)) return water.particles;
    copy = water.particles;
    std::ranges::sort(copy, {}, &WaterParticle::id);
    return copy;
}

/// It has the particles of the nearer frame, so the volume is one that was simulated. Any that the other lacks stay
/// put.
void blend(const WaterFrame& before, const WaterFrame& after, float share, WaterFrame& between) {
    const bool early = share < 0.5f;
    const float toFarther = early ? share : 1 - share;
    between = early ? before : after;
    std::ranges::sort(between.particles, {}, &WaterParticle::id);
    std::vector<WaterParticle> copy;
    const std::span<const WaterParticle> farther = byId(early ? after : before, copy);
    auto other = farther.begin();
    for (WaterParticle& particle : between.particles) {
        while (other != farther.end() && other->id < particle.id) ++other;
        if (other == farther.end() || other->id != particle.id) continue;
        particle.position = glm::mix(particle.position, other->position, toFarther);
        particle.velocity = glm::mix(particle.velocity, other->velocity, toFarther);
        particle.pressure = glm::mix(particle.pressure, other->pressure, toFarther);
    }
}

}  // namespace

void interpolate(const Frame& before, const Frame& after, double time, Frame& between) {
    constexpr double kSameInstant = 1e-9;
    const bool atStart = time <= before.time + kSameInstant;
    if (atStart || time >= after.time - kSameInstant) {
        between = atStart ? before : after;
        between.time = time;
        return;
    }
    const auto share = static_cast<float>((time - before.time) / (after.time - before.time));
    between.time = time;
    between.evacuated = before.evacuated;
    between.fallen = before.fallen;
    between.minds = before.minds;
    between.alarm = before.alarm;
    between.closedExits = before.closedExits;
    between.people.clear();
    between.ragdolls.clear();
    blend(before.water, after.water, share, between.water);

    auto later = after.people.begin();
    for (PersonFrame person : before.people) {
        while (later != after.people.end() && later->id < person.id) ++later;
        if (later == after.people.end() || later->id != person.id) continue;
        person.position = glm::mix(person.position, later->position, share);
        person.velocity = glm::mix(person.velocity, later->velocity, share);
        person.facing += share * wrapAngle(later->facing - person.facing);
        if (person.ragdoll >= 0) {
            const RagdollFrame& pose = before.ragdolls[person.ragdoll];
            person.ragdoll = static_cast<std::int32_t>(between.ragdolls.size());
            between.ragdolls.push_back(later->ragdoll >= 0 ? blend(pose, after.ragdolls[later->ragdoll], share) : pose);
        }
        between.people.push_back(person);
    }
}

}  // namespace throng
