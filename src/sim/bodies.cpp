#include "bodies.hpp"

namespace throng {
namespace {

/// A ragdoll must place a foot before it can change its velocity: about half a step, s.
constexpr float kRagdollLag = 0.28f;
/// Its own shoulders keep others off, so it needs less room in steering than a disc. Both are fitted to the discs'
/// flow.
constexpr float kRagdollRadius = 0.153f;

}  // namespace

Bodies::Bodies(const Site& site, const Stage& stage, const Scenario& scenario) : stage_(stage) {
    const CasualForce casual(scenario.wading, scenario.simulation.seed);
    if (site.body != BodyKind::Ragdoll) discs_ = makeDiscMotor(stage, site.mesh, site.walls, casual);
    if (site.body != BodyKind::Disc) ragdolls_ = makeRagdollMotor(stage, site.mesh, scenario.ragdoll, casual);
}

void Bodies::embody(People& people, Slot slot) {
    if (discs_) {
        discs_->embody(people, slot);
    } else {
        promote(people, slot);
    }
}

void Bodies::release(People& people, Slot slot) {
    if (people.ragdoll[slot] != 0) demote(people, slot);
}

void Bodies::promote(People& people, Slot slot) {
    people.ragdoll[slot] = 1;
    people.traits[slot].lag = kRagdollLag;
    people.traits[slot].radius = kRagdollRadius;
    ragdolls_->embody(people, slot);
    if (discs_) discs_->embody(people, slot);  // They must know how broad a body they keep clear of.
    most_ = std::max(most_, ++count_);
}

void Bodies::demote(People& people, Slot slot) {
    people.ragdoll[slot] = 0;
    people.traits[slot].lag = 0;
    people.traits[slot].radius = stage_.people[people.id[slot]].radius;
    ragdolls_->release(people.id[slot]);
    --count_;
}

void Bodies::move(People& people, bool decided) {
    if (discs_) discs_->move(people, decided);
    if (ragdolls_) ragdolls_->move(people, decided);
}

void Bodies::shove(const People& people, Slot slot, Vec3 force) {
    if (people.ragdoll[slot] != 0) ragdolls_->shove(people.id[slot], force);
}

void Bodies::capture(Frame& frame) const {
    frame.ragdolls.clear();
    if (!ragdolls_) return;
    for (PersonFrame& person : frame.people) {
        person.harm = ragdolls_->harm(person.id);
        if (person.ragdoll < 0) continue;
        person.ragdoll = static_cast<std::int32_t>(frame.ragdolls.size());
        ragdolls_->capture(person.id, frame.ragdolls.emplace_back());
    }
}

void Bodies::report(Outcome& outcome) const {
    if (!ragdolls_) return;
    outcome.repairs = ragdolls_->repairs();
    outcome.mostRagdolls = most_;
    for (PersonId id = 0; id < outcome.people.size(); ++id) outcome.people[id].loads = ragdolls_->loads(id);
}

}  // namespace throng
