#pragma once

#include <optional>

#include "gait/carriage.hpp"
#include "gait/footwork.hpp"
#include "gait/get_up.hpp"
#include "gait/speed_trim.hpp"
#include "gait/stride.hpp"
#include "gait/swimmer.hpp"
#include "physics/body.hpp"
#include "throng/motor/gait_signals.hpp"
#include "throng/state/command.hpp"

namespace throng::gait {

/// What stands between a command and a body's joints: it keeps the rhythm of the stride, tells the policy what the body
/// feels, and adds the policy's corrections to the stride.
class Walker {
public:
    /// For a body that was created with postureFor() this velocity.
    Walker(const physics::Body& body, const StrideLaw& law, Vec2 velocity, const Assists& assists);
    static physics::Posture postureFor(const Physique& physique, const StrideLaw& law, Vec2 velocity, float facing);

    /// Brings the command within what the policy was trained for, and lays the stride over the ground.
    void intend(const physics::Body& body, const Command& command);
    void observe(const physics::Body& body, Observation& observation) const;
    void act(physics::Body& body, const Action& action);
    /// After the physics. `floor` stands in where no ground is found under the body.
    void sense(physics::Body& body, float floor);

    const physics::JointAngles& neutralPose() const { return neutral_; }
    void restyle(const physics::JointAngles& styled) { carriage_.aim(neutral_, styled); }
    void knockOut() { getUp_ = GetUp::never(); }

    GaitErrors errors(const physics::Body& body) const;
    bool isDown() const { return getUp_.has_value(); }
    bool isAfloat() const { return swimmer_.has_value(); }
    bool policyHasControl() const { return !getUp_ || getUp_->stage() == GetUp::Stage::Steadying; }
    /// Without the sway of each step.
    Vec2 velocity() const { return velocity_; }
    const Assists& assists() const { return assists_; }
    float floor() const { return floor_; }

private:
    /// The policy sees the second step of each stride in a mirror, so it has only one step to learn.
    bool mirrored() const { return pace_.phase >= 0.5f; }
    Stride stride(const physics::Body& body, float secondsAhead) const;
    Vec2 capturePoint(const physics::Body& body, Vec2 lessVelocity = Vec2(0)) const;
    void chooseToStep(const physics::Body& body, const Command& command);
    void steerFor(const Command& command);
    void shapeStride(const physics::Body& body);
    void keepRhythm(const physics::Body& body, float haste);
    void mindWater(const physics::Body& body);
    Vec3 upright() const;
    float limp() const;

    StrideLaw law_;
    Assists assists_;
    bool limps_;
    float floor_;
    float facing_;   ///< The body's, at the last sensing.
    float heading_;  ///< The facing asked of the policy.
    Vec2 intent_;    ///< The velocity asked of the policy.
    Vec2 velocity_;
    Vec2 pressure_{0};
    float squeeze_ = 0;  ///< From other people on all sides, over the last few seconds, N.
    float haste_ = 0;    ///< The share that the policy adds to the cadence, over the last step or so.
    bool standing_;
    bool wantsToStand_;
    bool mayStop_ = false;
    Pace pace_;
    Footwork footwork_;
    SpeedTrim trim_;
    Carriage carriage_;
    physics::JointAngles neutral_;
    std::optional<GetUp> getUp_;
    Vec2 wish_{0};     ///< The last command's velocity.
    Vec2 current_{0};  ///< See Touch.
    Foothold foothold_;
    std::optional<Swimmer> swimmer_;  ///< While it has the body, `getUp_` waits.
};

}  // namespace throng::gait
