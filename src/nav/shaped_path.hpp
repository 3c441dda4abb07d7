#pragma once

#include "polygons.hpp"
#include "throng/scenario/scenario.hpp"

/// The paths that are drawn from portal to portal. Their corridors run from the goal back to the person.
namespace throng {

/// Replaces `corners` with those of the path from `start`, in the corridor's last polygon, to `end`, which is the last
/// of them. It stops early once it has `most`, and leaves out those underfoot.
void shapePath(const Polygons& polygons, std::span<const PolygonId> corridor, PathShape shape, Vec2 start, Vec2 end,
               std::size_t most, std::vector<Vec2>& corners);

/// Shortens or lengthens a corridor to end in `here`. False if that is neither in it nor beside its end.
bool rejoin(const Polygons& polygons, PolygonId here, std::vector<PolygonId>& corridor);

}  // namespace throng
