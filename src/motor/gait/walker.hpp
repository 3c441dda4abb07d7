#pragma once

#include <optional>

#include "gait/get_up.hpp"
#include "gait/stride.hpp"
#include "physics/body.hpp"
#include "throng/motor/gait_signals.hpp"
#include "throng/state/command.hpp"

namespace throng::gait {

/// What stands between a command and a body's joints: it keeps the rhythm of the stride, tells the policy what the body
/// feels, and adds the policy's corrections to the stride.
class Walker {
public:
    Walker(const physics::Body& body, float floor, Vec2 velocity, float getUpAssist);
    static physics::Posture postureFor(Vec2 velocity, float facing);
    physics::JointAngles neutralPose() const { return stride(physics::kMuscleLag).angles; }
    void restyle(const physics::JointAngles& styled);

    /// Brings the command within what the policy was trained for, and decides whether to step or to stand.
    void intend(const physics::Body& body, const Command& command);
    void observe(const physics::Body& body, Observation& observation) const;
    void act(physics::Body& body, const Action& action);
    /// After the physics, with the height of the floor under the body.
    void sense(physics::Body& body, float floor);

    GaitErrors errors(const physics::Body& body) const;
    bool isDown() const { return getUp_.has_value(); }
    bool policyHasControl() const { return !getUp_ || getUp_->stage() == GetUp::Stage::Steadying; }
    /// Without the sway of each step.
    Vec2 velocity() const { return velocity_; }

private:
    /// The policy sees the second step of each stride in a mirror, so it has only one step to learn.
    bool mirrored() const { return phase_ >= 0.5f; }
    Stride stride(float secondsAhead) const;
    void chooseToStep(const physics::Body& body, const Command& command);
    void keepRhythm(float haste);

    float floor_;
    float getUpAssist_;
    float facing_;    ///< The body's, at the last sensing.
    float heading_;   ///< The facing asked of the policy.
    Vec2 intent_{0};  ///< The velocity asked of the policy.
    Vec2 velocity_{0};
    Vec2 pressure_{0};
    physics::JointAngles style_{};
    physics::JointAngles wantedStyle_{};
    float phase_ = 0;
    bool standing_ = true;
    bool wantsToStand_ = true;
    bool mayStop_ = false;
    std::optional<GetUp> getUp_;
};

}  // namespace throng::gait
