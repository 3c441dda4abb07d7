#pragma once

#include <memory>
#include <optional>

#include "throng/motor/gait_weights.hpp"
#include "throng/nav/walls.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// Carries out people's commands with one kind of body. All that a disc lacks has a default here.
class Motor {
public:
    virtual ~Motor() = default;

    /// Gives a body to someone who has just appeared.
    virtual void embody(const People& /*people*/, Slot /*slot*/) {}
    /// Takes away the body of someone who is out.
    virtual void release(PersonId /*id*/) {}
    /// Moves everyone by one step. `decided` says that the commands are new, as they are every kStepsPerDecision.
    virtual void move(People& people, bool decided) = 0;

    /// A force at chest height, for the next step.
    virtual void shove(PersonId /*id*/, Vec3 /*force*/) {}
    /// False if the person has no pose to draw.
    virtual bool capture(PersonId /*id*/, RagdollFrame& /*frame*/) const { return false; }
    virtual std::optional<Loads> loads(PersonId /*id*/) const { return std::nullopt; }
    virtual int repairs() const { return 0; }
    virtual int mostRagdolls() const { return 0; }
};

/// `mesh` and `walls` must outlive it.
std::unique_ptr<Motor> makeDiscMotor(const NavMesh& mesh, const Walls& walls);

/// `mesh` must outlive it.
std::unique_ptr<Motor> makeRagdollMotor(const Scene& scene, const NavMesh& mesh, const Network& actor,
                                        float getUpAssist);

}  // namespace throng
