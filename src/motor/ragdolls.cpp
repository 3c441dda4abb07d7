#include "throng/motor/ragdolls.hpp"

#include <vector>

#include "gait/walker.hpp"
#include "physics/world.hpp"

namespace throng {
namespace {

/// No fall, shove or crush comes near these. Written so that NaN fails them too.
bool isSound(const physics::Body& body, float floor) {
    constexpr float kFastestLink = 50;    // m/s
    constexpr float kWidestJoint = 0.3f;  // m
    constexpr float kDeepest = 1;         // Below the floor, m.
    for (int index = 1; index < kLinkCount; ++index) {
        if (!(glm::length(body.velocity(index)) < kFastestLink && body.jointGap(index) < kWidestJoint)) return false;
    }
    return body.position(link::Pelvis).z > floor - kDeepest;
}

}  // namespace

struct Ragdolls::Parts {
    Parts(std::span<const Triangle> scene, float assist) : world(scene), getUpAssist(assist) {}

    physics::World world;
    std::vector<gait::Walker> walkers;
    float getUpAssist;
};

Ragdolls::Ragdolls(std::span<const Triangle> scene, float getUpAssist)
    : parts_(std::make_unique<Parts>(scene, getUpAssist)) {}

Ragdolls::~Ragdolls() = default;

int Ragdolls::add(Vec3 floor, float facing, bool solid) {
    const int index = parts_->world.add(floor, facing);
    parts_->world.body(index).solid = solid;
    parts_->walkers.emplace_back(parts_->world.body(index), floor.z, parts_->getUpAssist);
    return index;
}

void Ragdolls::remove(int index) {
    parts_->world.remove(index);
}

void Ragdolls::restart(int index, Vec3 floor, float facing) {
    parts_->world.body(index).standAt(floor, facing);
    parts_->walkers[index] = gait::Walker(parts_->world.body(index), floor.z, parts_->getUpAssist);
}

void Ragdolls::observe(int index, const Command& command, Observation& observation) {
    parts_->walkers[index].intend(parts_->world.body(index), command);
    parts_->walkers[index].observe(parts_->world.body(index), observation);
}

void Ragdolls::act(int index, const Action& action) {
    parts_->walkers[index].act(parts_->world.body(index), action);
}

void Ragdolls::push(int index, int link, Vec3 force, Vec3 offset) {
    physics::Body& body = parts_->world.body(index);
    body.loads[link].force += force;
    body.loads[link].torque += glm::cross(offset, force);
    body.pushed += force;
}

void Ragdolls::step() {
    parts_->world.step();
}

RagdollState Ragdolls::sense(int index, Vec3 floor) {
    physics::Body& body = parts_->world.body(index);
    const bool blownUp = !isSound(body, floor.z);
    if (blownUp) restart(index, floor, 0);
    gait::Walker& walker = parts_->walkers[index];
    walker.sense(body, floor.z);
    return {.centre = body.centreOfMass(),
            .velocity = walker.velocity(),
            .facing = body.facing(),
            .sprawl = {body.position(link::Head), body.middleOfFeet()},
            .down = walker.isDown(),
            .policyHasControl = walker.policyHasControl(),
            .justRepaired = blownUp};
}

GaitErrors Ragdolls::errors(int index) const {
    return parts_->walkers[index].errors(parts_->world.body(index));
}

void Ragdolls::capture(int index, RagdollFrame& frame) const {
    const physics::Body& body = parts_->world.body(index);
    for (int link = 0; link < kLinkCount; ++link) frame.links[link] = {body.position(link), body.rotation(link)};
    frame.forces = body.touch.parts;
}

const PartForces& Ragdolls::forces(int index) const {
    return parts_->world.body(index).touch.parts;
}

const PartForces& Ragdolls::forcesOffSoles(int index) const {
    return parts_->world.body(index).touch.offSoles;
}

float Ragdolls::mass() {
    return physics::massOf(physics::adultSkeleton());
}

}  // namespace throng
