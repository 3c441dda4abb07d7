#include "throng/motor/ragdolls.hpp"

#include <vector>

#include "gait/walker.hpp"
#include "physics/world.hpp"
#include "throng/state/wading.hpp"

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
    Parts(std::span<const Triangle> scene, const StrideLaw& law) : world(scene), stride(law) {}

    physics::World world;
    std::vector<gait::Walker> walkers;
    StrideLaw stride;
};

Ragdolls::Ragdolls(std::span<const Triangle> scene, const StrideLaw& stride)
    : parts_(std::make_unique<Parts>(scene, stride)) {}

Ragdolls::~Ragdolls() = default;

int Ragdolls::add(const Birth& birth) {
    const int index =
        parts_->world.add(birth.floor, birth.facing, birth.physique,
                          gait::Walker::postureFor(birth.physique, parts_->stride, birth.velocity, birth.facing));
    physics::Body& body = parts_->world.body(index);
    body.solid = birth.solid;
    const gait::Walker walker(body, parts_->stride, birth.velocity, birth.assists);
    parts_->walkers.resize(std::max<std::size_t>(parts_->walkers.size(), index + 1), walker);
    parts_->walkers[index] = walker;
    return index;
}

void Ragdolls::remove(int index) {
    parts_->world.remove(index);
}

void Ragdolls::knockOut(int index) {
    parts_->walkers[index].knockOut();
}

Pose Ragdolls::neutralPose(int index) const {
    return parts_->walkers[index].neutralPose();
}

void Ragdolls::restyle(int index, const Pose& styled) {
    parts_->walkers[index].restyle(styled);
}

void Ragdolls::observe(int index, const Command& command, Observation& observation) {
    parts_->world.survey(index);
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

void Ragdolls::immerse(int index, const WaterColumn& water, Vec2 slope, Vec2 casual) {
    physics::Body& body = parts_->world.body(index);
    if (water.depth < kFilmDepth) {
        body.stream = {};
        return;
    }
    // A pool is level, and a torrent follows its bed. The Froude number tells them apart.
    const float froudeSquared = glm::dot(water.velocity, water.velocity) / (kGravity * water.depth);
    body.stream = {water, body.centreOfMass(), slope * std::min(froudeSquared, 1.0f)};
    body.paddle(link::Pelvis, Vec3(casual * (body.touch.immersion.displaced / bodyVolume({})), 0));
}

void Ragdolls::step() {
    parts_->world.step();
}

RagdollState Ragdolls::sense(int index, Vec3 floor) {
    physics::Body& body = parts_->world.body(index);
    const bool blownUp = !isSound(body, floor.z);
    gait::Walker& walker = parts_->walkers[index];
    if (blownUp) {
        parts_->world.place(index, floor, 0);
        walker = gait::Walker(body, parts_->stride, Vec2(0), walker.assists());
    }
    walker.sense(body, floor.z);
    return {.centre = body.centreOfMass(),
            .velocity = walker.velocity(),
            .facing = body.facing(),
            .sprawl = {body.position(link::Head), body.middleOfFeet()},
            .down = walker.isDown(),
            .policyHasControl = walker.policyHasControl(),
            .justRepaired = blownUp,
            .floor = walker.floor(),
            .chestLoad = std::min(body.touch.chest[0], body.touch.chest[1]),
            .trodden = body.touch.trodden,
            .afloat = walker.isAfloat(),
            .immersion = body.touch.immersion};
}

GaitErrors Ragdolls::errors(int index) const {
    return parts_->walkers[index].errors(parts_->world.body(index));
}

void Ragdolls::capture(int index, RagdollFrame& frame) const {
    const physics::Body& body = parts_->world.body(index);
    for (int link = 0; link < kLinkCount; ++link) frame.links[link] = {body.position(link), body.rotation(link)};
    for (int part = 0; part < kPartCount; ++part) frame.forces[part] = body.touch.parts[part] + body.touch.water[part];
}

const PartForces& Ragdolls::forces(int index) const {
    return parts_->world.body(index).touch.parts;
}

const PartForces& Ragdolls::forcesOffSoles(int index) const {
    return parts_->world.body(index).touch.offSoles;
}

const PartForces& Ragdolls::waterForces(int index) const {
    return parts_->world.body(index).touch.water;
}

}  // namespace throng
