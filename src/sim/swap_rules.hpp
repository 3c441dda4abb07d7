#pragma once

#include "site.hpp"
#include "throng/core/neighbour_grid.hpp"
#include "throng/scene/ground.hpp"
#include "throng/state/people.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// Says whether a body can be swapped, here and now, without a jump or a fall.
struct SwapRules {
    const Site& site;
    const Ground& ground;
    const Stage& stage;
    const People& people;
    const NeighbourGrid& grid;  ///< Of everybody's slot.

    /// Whether a ragdoll in the place of this disc would touch no wall and nobody.
    bool hasRoomAsRagdoll(Slot slot) const;
    /// Whether it could be created in mid-stride: on flat ground, and going roughly where it faces.
    bool canStrideOn(Slot slot) const;
    /// Whether a disc in the place of this ragdoll would go on as it does.
    bool canGlideOn(Slot slot) const;
};

}  // namespace throng
