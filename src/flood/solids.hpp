#pragma once

#include <memory>
#include <span>
#include <vector>

#include "throng/core/facet.hpp"
#include "throng/state/stage.hpp"

struct btDbvt;

namespace throng::flood {

using Facets = std::vector<const Facet*>;

/// The floors, walls and stairs that hold the water. Its const members may be called from any thread.
class Solids {
public:
    explicit Solids(std::span<const Triangle> triangles);
    ~Solids();

    const Box& bounds() const { return bounds_; }
    /// Overwrites `found` with those that may touch the box, in a fixed order.
    void find(const Box& box, Facets& found) const;

    struct Hit {
        Vec3 point;
        bool fromBehind;
    };
    /// The first on a segment that runs along an axis.
    std::optional<Hit> firstHit(Vec3 from, Vec3 to) const;
    /// The heights of the nearest surfaces straight down and straight up.
    std::optional<float> floorUnder(Vec3 point) const;
    float ceilingOver(Vec3 point) const;
    /// Whether all that can be seen from the point is the back of some surface, as within an obstacle. The scene's
    /// own shell does not count, for a room is often modelled as a box.
    bool encloses(Vec3 point) const;

private:
    std::vector<Facet> facets_;
    std::unique_ptr<btDbvt> tree_;
    Box bounds_;
};

/// A facet that `from` lies in does not count.
bool anyBetween(const Facets& facets, Vec3 from, Vec3 to);

}  // namespace throng::flood
