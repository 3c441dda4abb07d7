#pragma once

#include <memory>
#include <optional>
#include <span>

#include "throng/motor/gait_weights.hpp"
#include "throng/nav/walls.hpp"
#include "throng/state/command.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// Carries out commands with one kind of body. All that a disc lacks has a default here.
class Motor {
public:
    virtual ~Motor() = default;

    /// Moves everyone who is inside by one step. `commands` is indexed by id.
    virtual void move(std::span<const Command> commands, People& people) = 0;

    /// A force at chest height, for the next step.
    virtual void shove(PersonId /*id*/, Vec3 /*force*/) {}
    /// Takes the body of someone who is out away.
    virtual void release(PersonId /*id*/) {}
    /// False if the person has no pose to draw.
    virtual bool capture(PersonId /*id*/, RagdollFrame& /*frame*/) const { return false; }
    virtual std::optional<Loads> loads(PersonId /*id*/) const { return std::nullopt; }
    virtual int repairs() const { return 0; }
};

/// `mesh` and `walls` must outlive it.
std::unique_ptr<Motor> makeDiscMotor(const NavMesh& mesh, const Walls& walls);

/// Stands a ragdoll where each of `people` is. `mesh` must outlive it.
std::unique_ptr<Motor> makeRagdollMotor(const People& people, const Scene& scene, const NavMesh& mesh,
                                        const Network& actor, float getUpAssist);

}  // namespace throng
