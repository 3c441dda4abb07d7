#pragma once

#include <memory>

#include "polygons.hpp"
#include "throng/nav/route.hpp"
#include "tiles.hpp"

class dtNavMesh;

namespace throng {

/// The tiles as Detour joins and searches them. Polygons are numbered through the tiles, in order.
class DetourMesh {
public:
    /// Throws InputError if there are no polygons, or more than Detour can number.
    DetourMesh(Vec2 origin, std::vector<Tile> tiles, const Source& source);
    ~DetourMesh();

    Polygons polygons() const;

    /// A*. False if it did not get all the way, which may only mean that it ran out of nodes.
    bool findCorridor(const Knot& from, const Knot& to, const Polygons& polygons,
                      std::vector<PolygonId>& corridor) const;

private:
    PolygonId idOf(unsigned reference) const;
    std::vector<std::vector<PolygonId>> neighbours() const;
    std::vector<Vec2> cornersOf(PolygonId polygon) const;

    Vec2 origin_;
    std::vector<Tile> tiles_;  ///< Detour works in their bytes.
    std::vector<PolygonId> firstOfTile_;
    std::vector<unsigned> references_;
    std::unique_ptr<dtNavMesh> mesh_;
};

}  // namespace throng
