#pragma once

#include <memory>
#include <span>

#include "throng/motor/gait_signals.hpp"
#include "throng/state/command.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

namespace throng {

struct RagdollState {
    Vec3 centre{0};    ///< Of mass.
    Vec2 velocity{0};  ///< Without the sway of each step.
    float facing = 0;
    Segment sprawl{};   ///< From the head to between the feet.
    bool down = false;  ///< Lying, or not yet steady again.
    bool policyHasControl = true;

    bool justRepaired = false;
};

/// Physical bodies that wait for a policy's actions: the simulation and the training drive the same ones.
/// A step is observe() and act() for each body, step(), and sense() for each. Different bodies may be handled on
/// different threads.
class Ragdolls {
public:
    /// `getUpAssist` is from 0 (off) to 1.
    Ragdolls(std::span<const Triangle> scene, float getUpAssist);
    ~Ragdolls();

    /// Indices count from 0. A body that is not solid passes through the others.
    int add(Vec3 floor, float facing, bool solid = true);
    void remove(int index);
    /// Creates the body anew, standing still.
    void restart(int index, Vec3 floor, float facing);

    void observe(int index, const Command& command, Observation& observation);
    void act(int index, const Action& action);
    /// For the next step only. `offset` is from the link's centre, in world axes.
    void push(int index, int link, Vec3 force, Vec3 offset = Vec3(0));
    void step();
    /// `floor` is the point last known to be under the body. One that has blown up is stood there again.
    RagdollState sense(int index, Vec3 floor);

    GaitErrors errors(int index) const;
    void capture(int index, RagdollFrame& frame) const;
    /// Over the last step, with and without those between feet and floor.
    const PartForces& forces(int index) const;
    const PartForces& forcesOffSoles(int index) const;
    static float mass();

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace throng
