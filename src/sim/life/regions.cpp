#include "regions.hpp"

#include "placement.hpp"

namespace throng::life {
namespace {

// In metres.
constexpr float kCellSize = 16;
constexpr float kSpacing = 0.1f;  // Of the probes along an outline.
constexpr float kInside = 0.05f;
/// Two regions this far apart still meet in one portal, as rooms do through a thick wall.
constexpr float kWidestGap = 1.5f;

glm::ivec2 cellOf(Vec2 point) {
    return glm::floor(point / kCellSize);
}

std::int64_t keyOf(glm::ivec2 cell) {
    return cell.x + (std::int64_t{1} << 32) * cell.y;
}

}  // namespace

Regions::Regions(const Scenario& scenario, const Site& site) : site_(site) {
    for (const NamedRegion& region : scenario.life.regions) {
        const Patch& patch =
            patches_.emplace_back(site.mesh, shapes_.emplace_back(regionOf(region.area, site.scene.origin)));
        const Box& bounds = bounds_.emplace_back(boundsOfFloor(patch.triangles()));
        if (bounds.min.x > bounds.max.x || patch.size() == 0)
            throw InputError(region.area.source,
                             "the region \"" + region.name + "\" has no room to stand in; widen it");
        const glm::ivec2 last = cellOf(bounds.max);
        for (int x = cellOf(bounds.min).x; x <= last.x; ++x) {
            for (int y = cellOf(bounds.min).y; y <= last.y; ++y)
                cells_[keyOf({x, y})].push_back(static_cast<std::int32_t>(patches_.size() - 1));
        }
    }
}

std::int32_t Regions::at(Vec3 point) const {
    const auto cell = cells_.find(keyOf(cellOf(point)));
    if (cell == cells_.end()) return kNoRegion;
    for (const std::int32_t region : cell->second) {
        if (patches_[region].contains(point)) return region;
    }
    return kNoRegion;
}

std::optional<Portal> Regions::probe(std::int32_t region, Vec2 point, Vec2 outwards, const FloorPaths& paths) const {
    const std::optional<Place> inner = site_.mesh.locate({point - outwards * kInside, bounds_[region].min.z});
    if (!inner || paths.partOf(*inner) == FloorPaths::kNoPart || at(inner->point) != region) return {};
    if (glm::distance(paths.onMesh(*inner).point, inner->point) > 0.01f) return {};
    const float free = paths.freeWay(*inner, outwards, kWidestGap) - kInside;
    if (free < kInside) return {};

    Portal portal{region, kNoRegion, *inner, outwards};
    for (int probes = 0; portal.to == kNoRegion; ++probes) {
        const float gap = kInside + 2 * kSpacing * static_cast<float>(probes);
        if (gap > free) break;
        portal.to = at({point + outwards * gap, inner->point.z});
        if (portal.to != kNoRegion) portal.middle = site_.mesh.follow(*inner, point + outwards * (gap / 2));
    }
    // The earlier of two regions owns what they share, so their border is on its outline.
    if (portal.to != kNoRegion && portal.to <= region) return {};
    if (paths.partOf(portal.middle) != paths.partOf(*inner)) return {};
    if (portal.to == kNoRegion &&
        paths.partOf(site_.mesh.follow(*inner, point + outwards * kInside)) != paths.partOf(*inner))
        return {};
    return portal;
}

void Regions::scan(std::int32_t region, const Segment& edge, const FloorPaths& paths,
                   std::vector<Portal>& portals) const {
    const Vec2 along = unitOr(edge.to - edge.from, {1, 0});
    const float length = glm::distance(edge.from, edge.to);
    const int probes = std::max(1, static_cast<int>(length / kSpacing));
    const float spacing = length / static_cast<float>(probes);
    std::vector<Portal> run;
    for (int index = 0; index <= probes; ++index) {
        const Vec2 point = edge.from + along * ((static_cast<float>(index) + 0.5f) * spacing);
        const std::optional<Portal> found = index < probes ? probe(region, point, -leftOf(along), paths) : std::nullopt;
        if (!run.empty() && (!found || found->to != run[0].to)) {
            portals.push_back(run[run.size() / 2]);
            portals.back().reach = spacing * static_cast<float>(run.size() - 1) / 2;
            run.clear();
        }
        if (found) run.push_back(*found);
    }
}

std::vector<Portal> Regions::findPortals(const FloorPaths& paths) const {
    std::vector<Portal> portals;
    for (std::int32_t region = 0; region < std::ssize(shapes_); ++region) {
        for (const std::vector<Vec2>& ring : shapes_[region].rings) {
            for (std::size_t corner = 0; corner < ring.size(); ++corner)
                scan(region, {ring[corner], ring[(corner + 1) % ring.size()]}, paths, portals);
        }
    }
    return portals;
}

}  // namespace throng::life
