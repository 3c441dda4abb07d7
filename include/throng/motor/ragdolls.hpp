#pragma once

#include <memory>
#include <span>

#include "throng/motor/gait_signals.hpp"
#include "throng/motor/pose.hpp"
#include "throng/motor/stride_law.hpp"
#include "throng/state/command.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"
#include "throng/state/water.hpp"

namespace throng {

struct RagdollState {
    Vec3 centre{0};    ///< Of mass.
    Vec2 velocity{0};  ///< Without the sway of each step.
    float facing = 0;
    Segment sprawl{};   ///< From the head to between the feet.
    bool down = false;  ///< Lying, or not yet steady again.
    bool policyHasControl = true;
    bool justRepaired = false;
    float floor = 0;  ///< The height of the step or the terrain under the pelvis.
    float chestLoad =
        0;              ///< The lesser of the forces on the chest from the front and from behind: what squeezes it, N.
    float trodden = 0;  ///< Others' feet on it from above, while it is down, N.
    bool afloat = false;
    Immersion immersion;
};

/// A body that is to be created. It stands on whatever steps or terrain lie under its feet.
struct Birth {
    Vec3 floor{0};
    float facing = 0;
    Vec2 velocity{0};  ///< With one, it is in mid-stride.
    Physique physique;
    Assists assists;
    bool solid = true;  ///< False lets it pass through the others.
};

/// Physical bodies that wait for a policy's actions: the simulation and the training drive the same ones.
/// A step is observe() and act() for each body, step(), and sense() for each. Different bodies may be handled on
/// different threads.
class Ragdolls {
public:
    Ragdolls(std::span<const Triangle> scene, const StrideLaw& stride);
    ~Ragdolls();

    /// Indices count from 0, and those of removed bodies are used again.
    int add(const Birth& birth);
    void remove(int index);
    /// It goes limp for good, so that others can learn to step over it.
    void knockOut(int index);

    /// The plain stride, or the standing pose, that the muscles are now aiming for.
    Pose neutralPose(int index) const;
    /// From now on the upper body departs from the plain stride as `styled` does from neutralPose(), smoothly.
    void restyle(int index, const Pose& styled);

    void observe(int index, const Command& command, Observation& observation);
    void act(int index, const Action& action);
    /// For the next step only. `offset` is from the link's centre, in world axes.
    void push(int index, int link, Vec3 force, Vec3 offset = Vec3(0));
    /// The water in which it is from now on. `slope` is the floor's, and `casual` is for the next step only.
    void immerse(int index, const WaterColumn& water, Vec2 slope = Vec2(0), Vec2 casual = Vec2(0));
    void step();
    /// `floor` is the point last known to be under the body. One that has blown up is stood there again.
    RagdollState sense(int index, Vec3 floor);

    GaitErrors errors(int index) const;
    void capture(int index, RagdollFrame& frame) const;
    /// Over the last step, with and without those between feet and floor.
    const PartForces& forces(int index) const;
    const PartForces& forcesOffSoles(int index) const;
    /// Buoyancy and drag, which those two leave out.
    const PartForces& waterForces(int index) const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace throng
