#pragma once

#include <vector>

#include "bodies.hpp"
#include "hazards.hpp"
#include "swap_rules.hpp"

namespace throng {

/// Chooses who is a ragdoll where there are more people than the budget: those in most danger, as far as they can be
/// swapped unnoticed. It reads nothing but the state of the run.
class Casting {
public:
    /// All three must outlive it.
    Casting(const Site& site, const Hazards& hazards, const Stage& stage, int budget);

    /// Call at a decision, once everybody has a course.
    void review(double time, People& people, Bodies& bodies);

private:
    struct Claim {
        float danger;
        PersonId id;  ///< Breaks ties.
        Slot slot;

        bool operator<(const Claim& other) const {
            return danger != other.danger ? danger < other.danger : id > other.id;
        }
    };

    void gatherClaims(double time, const People& people, const Bodies& bodies);

    const Site& site_;
    const Hazards& hazards_;
    const Stage& stage_;
    int budget_;
    std::vector<double> keptUntil_;  ///< By id: no swap before this time.

    NeighbourGrid grid_{1.5f};
    std::vector<float> dangers_;  ///< By slot.
    std::vector<Claim> discs_;    ///< A heap, with the one in most danger on top.
    std::vector<Claim> spare_;    ///< Ragdolls at ease, with the one in least danger last.
};

}  // namespace throng
