#pragma once

#include <mutex>

#include "approaches.hpp"
#include "throng/nav/patch.hpp"

namespace throng {

struct Patch::Data {
    /// Where one of the navmesh's facets overlaps the region.
    struct Piece {
        Facet facet;
        PolygonId polygon;
    };

    Data(const NavMesh& navMesh, Region shape);

    bool contains(Vec3 point) const;
    /// Worked out on first use, since most patches are nobody's goal.
    const Approaches& approaches() const;

    const NavMesh& mesh;
    Region region;
    Box bounds;
    Level level;
    std::vector<Piece> pieces;
    std::vector<double> areaUpTo;  ///< Of the pieces up to and including each.
    std::vector<GoalEntry> entries;

private:
    mutable std::once_flag approached_;
    mutable std::optional<Approaches> approaches_;
};

}  // namespace throng
