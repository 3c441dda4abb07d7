#pragma once

#include <memory>
#include <optional>

#include "throng/motor/casual_force.hpp"
#include "throng/nav/walls.hpp"
#include "throng/scenario/scenario.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// Carries out the commands of those who have one kind of body, as People::ragdoll says. All that a disc lacks has a
/// default here.
class Motor {
public:
    virtual ~Motor() = default;

    /// Gives someone a body, with their present place, velocity and facing.
    virtual void embody(const People& /*people*/, Slot /*slot*/) {}
    /// Takes it away again. What it has felt is kept.
    virtual void release(PersonId /*id*/) {}
    /// Moves them by one step. `decided` says that the commands are new, as they are every kStepsPerDecision.
    virtual void move(People& people, bool decided) = 0;

    /// A force at chest height, for the next step.
    virtual void shove(PersonId /*id*/, Vec3 /*force*/) {}
    /// Upright, and for a while now touched by nothing but the floor.
    virtual bool isAtEase(PersonId /*id*/) const { return true; }
    virtual void capture(PersonId /*id*/, RagdollFrame& /*frame*/) const {}
    /// These two are over all the time for which the person has had this kind of body.
    virtual std::optional<Loads> loads(PersonId /*id*/) const { return std::nullopt; }
    virtual HarmBand harm(PersonId /*id*/) const { return HarmBand::None; }
    virtual int repairs() const { return 0; }
};

/// Its discs keep clear of ragdolls too. `stage`, `mesh` and `walls` must outlive it.
std::unique_ptr<Motor> makeDiscMotor(const Stage& stage, const NavMesh& mesh, const Walls& walls,
                                     const CasualForce& casual);

/// Reads the weights that `settings` name, and throws InputError for bad ones. `stage` and `mesh` must outlive it.
std::unique_ptr<Motor> makeRagdollMotor(const Stage& stage, const NavMesh& mesh, const RagdollSettings& settings,
                                        const CasualForce& casual);

}  // namespace throng
