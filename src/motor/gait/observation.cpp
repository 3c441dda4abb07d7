// What the policy is told. Each value is the adult figure's equivalent, and a factor brings it to about 1 in a walk.

#include <cassert>

#include "gait/walker.hpp"

namespace throng::gait {
namespace {

using physics::Body;

/// Writes values in the body's own axes, mirrored left to right if need be.
class ObservationWriter {
public:
    ObservationWriter(Observation& observation, float facing, bool mirrored)
        : observation_(observation), ahead_(directionOf(facing)), side_(mirrored ? -1 : 1) {}

    void scalar(float value) { observation_[count_++] = std::clamp(value, -5.0f, 5.0f); }
    void sided(float value) { scalar(side_ * value); }
    void planar(Vec2 world) {
        const Vec2 local = inAxes(world, ahead_);
        scalar(local.x);
        sided(local.y);
    }
    /// A rotation or a spin, which a mirror turns the other way round.
    void axial(Vec3 local) {
        sided(local.x);
        scalar(local.y);
        sided(local.z);
    }
    void worldAxial(Vec3 world) { axial({inAxes(world, ahead_), world.z}); }
    bool full() const { return count_ == observation_.size(); }

private:
    Observation& observation_;
    Vec2 ahead_;
    float side_;
    std::size_t count_ = 0;
};

void observeTrunk(const Body& body, float base, ObservationWriter& out) {
    out.scalar(12 * ((body.position(link::Pelvis).z - base) / body.scale.length - 0.94f));
    out.scalar(2 * body.velocity(link::Pelvis).z);
    out.planar(5.0f * body.axis(link::Pelvis, 2));
    out.planar(4.0f * body.axis(link::Trunk, 2));
    out.worldAxial(0.5f * body.spin(link::Pelvis));
    out.worldAxial(0.5f * body.spin(link::Trunk));
    out.sided(3 * body.angles()[link::Trunk].z);
}

void observeLeg(const Body& body, int side, ObservationWriter& out) {
    static_assert(kPartNames[14] == "left_toes" && kPartNames[23] == "right_toes");
    const int thigh = thighOf(side);
    const int foot = footOf(side);
    const float perWeight = 1 / (400 * body.scale.mass);
    out.axial(2.5f * body.angles()[thigh]);
    out.axial(0.3f * body.jointRate(thigh));
    out.scalar(2 * body.angles()[thigh + 1].y - 1);
    out.scalar(0.2f * body.jointRate(thigh + 1).y);
    out.sided(3 * body.angles()[foot].x);
    out.scalar(3 * body.angles()[foot].y);
    out.planar((body.position(foot) - body.position(link::Pelvis)) * (4 / body.scale.length));
    out.scalar(std::min(body.touch.soles[side] * perWeight, 2.0f));
    out.scalar(std::min(body.touch.parts[side == 0 ? 14 : 23] * perWeight, 2.0f));
    out.planar(limitLength(2.0f * body.touch.slip(side), 2));
}

void observeGround(const Body& body, int side, const Footwork& footwork, ObservationWriter& out) {
    const Footwork::Foot& foot = footwork.foot(side);
    const float sole = body.position(footOf(side)).z - body.standingHeight(footOf(side));
    const float under = std::max(foot.heel, foot.toes);
    out.scalar(10 * (sole - under - 0.02f));
    out.scalar(6 * (foot.toes - foot.heel));
    out.scalar(6 * (foot.beyond - under));
    out.scalar(5 * (foot.landing - footwork.base()));
    out.scalar(6 * (foot.path - footwork.base()));
    out.scalar(12 * foot.reach);
}

}  // namespace

void Walker::observe(const Body& body, Observation& observation) const {
    ObservationWriter out(observation, facing_, mirrored());
    const float stepping = standing_ ? 0 : 1;
    out.scalar(1 - stepping);
    out.scalar(stepping * std::sin(4 * kPi * pace_.phase));
    out.scalar(stepping * std::cos(4 * kPi * pace_.phase));
    out.scalar(stepping * (2 * glm::fract(2 * pace_.phase) - 1));
    out.scalar(3 * (pace_.rhythm.cadence - 0.9f));

    out.planar(0.8f * intent_ / body.scale.time);
    out.sided(2 * wrapAngle(heading_ - facing_));
    out.planar(2.0f * (velocity_ - intent_));
    out.planar(2.0f * (Vec2(body.centreVelocity()) - intent_));
    out.planar((capturePoint(body, intent_) - body.middleOfFeet()) * (6 / body.scale.length));
    out.planar((pressure_ + current_) / (150 * body.scale.mass));
    out.scalar(getUp_ ? getUp_->fading() : 0);

    out.scalar(8 * (body.scale.length - 1));
    out.scalar(3 * (body.physique.strength - 1));
    out.sided(4 * limp());
    out.axial(4.0f * carriage_.trunk());

    out.scalar(2 * footwork_.slope());
    out.scalar(2 * footwork_.slopeAhead());
    observeTrunk(body, footwork_.base(), out);
    for (const int side : {mirrored() ? 1 : 0, mirrored() ? 0 : 1}) {
        observeLeg(body, side, out);
        observeGround(body, side, footwork_, out);
    }
    assert(out.full());
}

}  // namespace throng::gait
