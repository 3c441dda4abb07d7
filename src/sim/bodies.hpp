#pragma once

#include <memory>

#include "site.hpp"
#include "throng/motor/motor.hpp"

namespace throng {

/// Everybody's body, of either kind, and the motors that move them.
class Bodies {
public:
    /// `site` and `stage` must outlive it.
    Bodies(const Site& site, const Stage& stage, const Scenario& scenario);

    /// For someone who has just appeared. Where bodies are swapped, they start as a disc.
    void embody(People& people, Slot slot);
    /// For someone who is out.
    void release(People& people, Slot slot);
    /// These two keep the place, the velocity and the facing. Call them at a decision, before it is made.
    void promote(People& people, Slot slot);
    void demote(People& people, Slot slot);

    void move(People& people, bool decided);
    /// A disc feels nothing of it.
    void shove(const People& people, Slot slot, Vec3 force);

    int ragdollCount() const { return count_; }
    bool isAtEase(PersonId id) const { return ragdolls_->isAtEase(id); }
    /// Adds poses and harm to the frame's people. On entry, `ragdoll` is 0 or more for those who have a pose.
    void capture(Frame& frame) const;
    void report(Outcome& outcome) const;

private:
    const Stage& stage_;
    std::unique_ptr<Motor> discs_;  ///< Each is null if the run has no such bodies.
    std::unique_ptr<Motor> ragdolls_;
    int count_ = 0;
    int most_ = 0;
};

}  // namespace throng
