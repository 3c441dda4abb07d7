#pragma once

#include <unordered_map>
#include <vector>

#include "site.hpp"
#include "throng/nav/floor_paths.hpp"

namespace throng::life {

/// The floor that no region covers.
constexpr std::int32_t kNoRegion = -1;

/// An opening between two regions.
struct Portal {
    std::int32_t from = kNoRegion;
    std::int32_t to = kNoRegion;
    Place middle;
    Vec2 ahead{0};    ///< From the one into the other.
    float reach = 0;  ///< From its middle to either end of the part that keeps the clearance, m.
};

/// The scenario's named regions. Its const members may be called from any thread.
class Regions {
public:
    /// Throws InputError for one that is off the floor. `site` must outlive it.
    Regions(const Scenario& scenario, const Site& site);

    std::int32_t at(Vec3 point) const;
    const Patch& patch(std::size_t region) const { return patches_[region]; }
    const Box& bounds(std::size_t region) const { return bounds_[region]; }
    /// Wherever one can walk across an outline, each once.
    std::vector<Portal> findPortals(const FloorPaths& paths) const;

private:
    std::optional<Portal> probe(std::int32_t region, Vec2 point, Vec2 outwards, const FloorPaths& paths) const;
    void scan(std::int32_t region, const Segment& edge, const FloorPaths& paths, std::vector<Portal>& portals) const;

    const Site& site_;
    std::vector<Region> shapes_;
    std::vector<Patch> patches_;
    std::vector<Box> bounds_;
    std::unordered_map<std::int64_t, std::vector<std::int32_t>> cells_;
};

}  // namespace throng::life
