#pragma once

#include "gait/stride.hpp"
#include "physics/body.hpp"

namespace throng::gait {

/// Looks at the ground, and lays the stride over it: where each foot is to land, what it must clear on the way, and how
/// the hips rise and fall. All heights are the world's.
class Footwork {
public:
    struct Foot {
        float heel = 0;     ///< The ground under each end of the foot now,
        float toes = 0;     ///< and
        float beyond = 0;   ///< just beyond it in the direction of travel.
        float liftOff = 0;  ///< Where it last stood.
        float landing = 0;  ///< Where it will next stand, or stands.
        float path = 0;     ///< What its path is laid over now.
        float reach = 0;    ///< How much further ahead it lands, for a safe hold on an edge.
    };

    explicit Footwork(float floor);

    /// Once in each step. `ahead` is the body's facing. Someone who stands has no foot in the air.
    void update(const physics::Body& body, const Pace& pace, Vec2 ahead, bool standing);

    /// See Pace::footing.
    std::array<Vec2, 2> footing(const physics::Scale& scale) const;
    const Foot& foot(int side) const { return feet_[side]; }
    /// The height that the hips ride over.
    float base() const { return base_; }
    /// Rise per metre ahead: under the body, and over the next two steps.
    float slope() const { return slope_; }
    float slopeAhead() const { return slopeAhead_; }
    /// From 0, the level, to 1.
    float stairs() const { return glm::smoothstep(0.2f, 0.4f, std::abs(slope_)); }

    /// The same, but from the step before a flight, and never for mere bumps.
    float flight() const { return glm::smoothstep(0.28f, 0.42f, std::max(std::abs(slope_), std::abs(slopeAhead_))); }

private:
    void feelSlope(const physics::Body& body, Vec2 ahead);
    void feelUnder(const physics::Body& body, int side, Vec2 travel, bool swinging);
    void swing(const physics::Body& body, const Pace& pace, Vec2 ahead, int side);
    float topAt(const physics::Body& body, Vec2 point) const;
    float misjudged(const physics::Body& body, Vec2 point) const;

    std::array<Foot, 2> feet_;
    float base_;
    Vec2 blur_{0};  ///< Along the way; zero on stairs, where people watch their feet.
    float slope_ = 0;
    float slopeAhead_ = 0;
};

}  // namespace throng::gait
