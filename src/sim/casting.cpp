#include "casting.hpp"

#include "ledger.hpp"
#include "throng/core/parallel.hpp"

namespace throng {
namespace {

// These keep people from flickering between bodies.
constexpr double kShortestTurn = 2;  // s
constexpr float kDangerFactor = 1.3f;
constexpr float kDangerMargin = 0.1f;

/// For each ragdoll of the budget, in one review. It bounds the cost of a jam that has no room for any.
constexpr int kTriesPerRagdoll = 8;

}  // namespace

Casting::Casting(const Site& site, const Hazards& hazards, const Stage& stage, int budget)
    : site_(site), hazards_(hazards), stage_(stage), budget_(budget), keptUntil_(stage.people.size()) {}

void Casting::review(double time, People& people, Bodies& bodies) {
    gatherClaims(time, people, bodies);
    const SwapRules rules{site_, hazards_.ground(), stage_, people, grid_};
    for (int tries = kTriesPerRagdoll * budget_; tries > 0 && !discs_.empty(); --tries) {
        std::pop_heap(discs_.begin(), discs_.end());
        const Claim claim = discs_.back();
        discs_.pop_back();

        const bool full = bodies.ragdollCount() == budget_;
        while (full && !spare_.empty() && !rules.canGlideOn(spare_.back().slot)) spare_.pop_back();
        if (full && (spare_.empty() || claim.danger < kDangerFactor * spare_.back().danger + kDangerMargin)) return;
        // At the start everybody stands, and can be stood on any ground.
        if (!rules.hasRoomAsRagdoll(claim.slot) || (time > 0 && !rules.canStrideOn(claim.slot))) continue;
        if (full) {
            bodies.demote(people, spare_.back().slot);
            keptUntil_[spare_.back().id] = time + kShortestTurn;
            spare_.pop_back();
        }
        bodies.promote(people, claim.slot);
        keptUntil_[claim.id] = time + kShortestTurn;
    }
}

void Casting::gatherClaims(double time, const People& people, const Bodies& bodies) {
    constexpr std::size_t kDangersPerTask = 512;
    grid_.rebuild(people.position);
    dangers_.resize(people.size());
    parallelFor(people.size(), kDangersPerTask, [&](std::size_t slot) {
        dangers_[slot] = hazards_.dangerOf(time, people, static_cast<Slot>(slot), grid_);
    });

    discs_.clear();
    spare_.clear();
    for (Slot slot = 0; slot < people.size(); ++slot) {
        const Claim claim{dangers_[slot], people.id[slot], slot};
        if (time < keptUntil_[claim.id] || hasArrived(people.status[slot]) || people.held[slot] != 0) continue;
        if (people.ragdoll[slot] == 0) {
            discs_.push_back(claim);
        } else if (bodies.isAtEase(claim.id)) {
            spare_.push_back(claim);
        }
    }
    std::make_heap(discs_.begin(), discs_.end());
    std::sort(spare_.rbegin(), spare_.rend());
}

}  // namespace throng
