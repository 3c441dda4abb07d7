#pragma once

#include <vector>

#include "cells.hpp"
#include "solids.hpp"
#include "throng/state/water.hpp"

namespace throng::flood {

/// The particles in an upright cylinder that stands on a floor, up to the ceiling, but for those behind walls.
class Column {
public:
    struct Member {
        std::uint32_t index;
        Vec2 offset;  ///< From the axis, in radii.
    };

    /// The least radius that gives a smooth depth, in spacings.
    static constexpr float kNarrowest = 2.5f;

    void gather(const Solids& solids, const Cells& cells, const Particles& particles, Vec3 floor, float radius);
    const std::vector<Member>& members() const { return members_; }
    WaterColumn water(const Particles& particles) const;

private:
    float openShare() const;

    Vec3 floor_{0};
    float radius_ = 0;
    std::vector<Member> members_;
    Facets walls_;
};

}  // namespace throng::flood
