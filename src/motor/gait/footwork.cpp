#include "gait/footwork.hpp"

namespace throng::gait {
namespace {

using physics::Body;

// Along the adult's foot from its ankle, m.
constexpr float kHeel = -0.07f;
constexpr float kToes = 0.17f;
constexpr float kSole = kToes - kHeel;

constexpr float kHighestRise = 0.48f;  // Above the lower foot, m: two steps. Anything higher is no place to tread.

float towards(float from, float to, float speed) {
    return from + std::clamp(to - from, -speed * kStepSeconds, speed * kStepSeconds);
}

/// Given the share of a sole that would lie on the higher side of an edge, the share that it had better be: a hold that
/// bears, or none.
float safeHold(float share) {
    constexpr float kBearing = 0.65f;
    constexpr float kClear = -0.08f;
    return share < 0.3f ? kClear : std::max(share, kBearing);
}

/// Whoever hurries has only a glance for the ground, and sees it no more sharply than this, m. An assumption.
float blurAt(float speed) {
    constexpr float kCarefulSpeed = 1;  // m/s
    constexpr float kGlance = 0.3f;     // s
    return kGlance * std::max(speed - kCarefulSpeed, 0.0f);
}

}  // namespace

Footwork::Footwork(float floor) : base_(floor) {
    feet_.fill({floor, floor, floor, floor, floor, floor});
}

void Footwork::update(const Body& body, const Pace& pace, Vec2 ahead, bool standing) {
    constexpr float kFastestHips = 1;  // Up or down, m/s.
    if (body.ground.isPlain()) {
        *this = Footwork(body.ground.floorAt({}, kInfinity, base_));
        return;
    }
    feelSlope(body, ahead);
    const Vec2 travel = fromAxes(unitOr(pace.velocity, {1, 0}), ahead);
    blur_ = travel * ((1 - flight()) * blurAt(glm::length(pace.velocity)));
    for (int side = 0; side < 2; ++side) {
        Foot& foot = feet_[side];
        const bool swinging = !standing && pace.swingOf(side) > 0;
        feelUnder(body, side, travel, swinging);
        if (swinging) {
            swing(body, pace, ahead, side);
        } else {
            foot.liftOff = foot.landing = std::max(foot.heel, foot.toes);
            foot.path = towards(foot.path, foot.landing, 2);
        }
    }
    // The hips stay within reach of the lower foot: they rise as it leaves a step, and sink to let the other land.
    const int leading = pace.swingOf(1) > pace.swingOf(0) ? 1 : 0;
    const float other = feet_[1 - leading].landing;
    const float wanted = glm::mix(std::min(feet_[leading].liftOff, other), std::min(feet_[leading].landing, other),
                                  glm::smoothstep(0.0f, 0.85f, pace.swingOf(leading)));
    base_ = towards(base_, wanted, kFastestHips);
}

float Footwork::topAt(const Body& body, Vec2 point) const {
    return body.ground.topAt(point, base_ + kHighestRise, base_) + misjudged(body, point);
}

/// What a glance adds to the floor's true height. It evens out bumps and edges, and leaves a ramp as it is.
float Footwork::misjudged(const Body& body, Vec2 point) const {
    if (blur_ == Vec2(0) || body.ground.level) return 0;
    const auto floorAt = [&](Vec2 at) { return body.ground.floorAt(at, base_ + kHighestRise, base_); };
    return (floorAt(point - blur_) + floorAt(point + blur_)) / 2 - floorAt(point);
}

void Footwork::feelSlope(const Body& body, Vec2 ahead) {
    constexpr float kSpan = 0.6f;  // m: two treads.
    const auto heightAt = [&](float distance) {
        const Vec2 point = Vec2(body.position(link::Pelvis)) + ahead * distance;
        return body.ground.floorAt(point, base_ + kHighestRise + 0.7f * std::max(distance - 0.3f, 0.0f), base_);
    };
    const float near = heightAt(0.35f);
    slope_ = glm::mix(slope_, (near - heightAt(0.35f - kSpan)) / kSpan, 0.25f);
    slopeAhead_ = glm::mix(slopeAhead_, (heightAt(0.35f + kSpan) - near) / kSpan, 0.4f);
}

void Footwork::feelUnder(const Body& body, int side, Vec2 travel, bool swinging) {
    constexpr float kAnkleFromCentre = -0.04f;
    constexpr float kLookBeyond = 0.26f;  // From the foot's centre, m.
    const Vec3 centre = body.position(footOf(side));
    const auto under = [&](float along) {
        const Vec3 point = centre + body.axis(footOf(side), 0) * ((kAnkleFromCentre + along) * body.scale.length);
        return body.ground.topAt(point, point.z + 0.03f, base_) + (swinging ? misjudged(body, point) : 0);
    };
    Foot& foot = feet_[side];
    foot.heel = under(kHeel + 0.015f);
    foot.toes = under(kToes - 0.02f);
    foot.beyond = topAt(body, Vec2(centre) + travel * kLookBeyond);
}

void Footwork::swing(const Body& body, const Pace& pace, Vec2 ahead, int side) {
    constexpr float kEdge = 0.06f;  // m; a smaller difference under a sole is only a slope.
    const float length = body.scale.length;
    const float share = pace.swingOf(side);
    const float timeLeft = (1 - share) * (1 - pace.rhythm.stance) / pace.rhythm.cadence;
    const Vec2 offset = limitLength((pace.landingOf(side) + pace.velocity * timeLeft) * length, 1);
    const Vec2 heel = Vec2(body.position(link::Pelvis)) + fromAxes(offset + Vec2(kHeel * length, 0), ahead);
    const auto along = [&](float part) { return topAt(body, heel + ahead * (part * kSole * length)); };

    Foot& foot = feet_[side];
    const float back = along(0);
    const float front = along(1);
    float reach = 0;
    foot.landing = std::max(back, front);
    if (std::abs(front - back) > kEdge) {
        float edge = 0.5f;
        for (const float half : {0.25f, 0.125f, 0.0625f}) {
            const float height = along(edge);
            edge += std::abs(height - back) < std::abs(height - front) ? half : -half;
        }
        const float hold = front > back ? 1 - edge : edge;
        reach = (safeHold(hold) - hold) * (front > back ? kSole : -kSole) * length;
        if (safeHold(hold) < 0) foot.landing = std::min(back, front);
    }
    foot.reach = towards(foot.reach, reach, 0.6f);

    // A foot rises early and comes down late, and clears whatever lies between.
    const float progress =
        foot.landing > foot.liftOff ? glm::smoothstep(-0.1f, 0.65f, share) : glm::smoothstep(0.3f, 0.95f, share);
    const float hurdle =
        glm::mix(std::max({foot.heel, foot.toes, foot.beyond}), foot.landing, glm::smoothstep(0.65f, 0.9f, share));
    foot.path = towards(foot.path, std::max(glm::mix(foot.liftOff, foot.landing, progress), hurdle), 2);
}

std::array<Vec2, 2> Footwork::footing(const physics::Scale& scale) const {
    const auto of = [&](const Foot& foot) {
        return Vec2(foot.reach / scale.length, std::clamp((foot.path - base_) / scale.length, -0.1f, 0.4f));
    };
    return {of(feet_[0]), of(feet_[1])};
}

}  // namespace throng::gait
