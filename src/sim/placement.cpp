#include "placement.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "streams.hpp"

namespace throng {
namespace {

/// The places taken so far.
class Occupancy {
public:
    explicit Occupancy(float spacing) : spacing_(spacing) {}

    void add(Vec3 point) { cells_.emplace(keyOf(cellOf(point)), point); }

    void remove(Vec3 point) {
        const auto [first, last] = cells_.equal_range(keyOf(cellOf(point)));
        cells_.erase(std::find_if(first, last, [&](const auto& entry) { return entry.second == point; }));
    }

    bool isFree(Vec3 point) const {
        for (int around = 0; around < 9; ++around) {
            const auto [first, last] =
                cells_.equal_range(keyOf(cellOf(point) + glm::ivec2(around % 3, around / 3) - 1));
            const auto tooNear = [&](const auto& entry) { return glm::distance(entry.second, point) < spacing_; };
            if (std::any_of(first, last, tooNear)) return false;
        }
        return true;
    }

private:
    glm::ivec2 cellOf(Vec2 point) const { return {glm::floor(point / spacing_)}; }
    static std::int64_t keyOf(glm::ivec2 cell) { return cell.x + cell.y * (std::int64_t{1} << 32); }

    float spacing_;
    std::unordered_multimap<std::int64_t, Vec3> cells_;
};

class Placer {
public:
    Placer(const Site& site, BodyKind body)
        : site_(site), ragdolls_(body == BodyKind::Ragdoll), taken_(site.footprint.nearestOther) {}

    /// Discs sort themselves out if they start too close. Ragdolls would start tangled, or with an arm in a wall.
    Place placeAt(const Position& position, double z) {
        const std::optional<Place> place = site_.mesh.locate(Vec3(position.point - site_.scene.origin, z));
        if (!place)
            throw InputError(position.source,
                             "is off the floor; a person must stand on it, outside walls and obstacles");
        if (ragdolls_ && !isClearOfWalls(place->point, kTolerance)) {
            throw InputError(position.source, fmt::format("is too near a wall; a ragdoll's centre must be {} m from it",
                                                          site_.footprint.nearestWall));
        }
        if (ragdolls_ && !tangled_.isFree(place->point)) {
            throw InputError(position.source,
                             fmt::format("is too near an earlier position; ragdolls must start {} m apart",
                                         site_.footprint.nearestOther));
        }
        taken_.add(place->point);
        if (ragdolls_) tangled_.add(place->point);
        return *place;
    }

    std::vector<Place> fill(const Crowd& crowd, const Area& area, Random random) {
        const Patch patch = site_.patchOf(area);
        const std::vector<Triangle> floor = patch.triangles();
        const float size = sizeOf(floor);
        const auto count = static_cast<std::size_t>(crowd.count);
        const auto allowed = static_cast<std::size_t>(std::max(size * site_.footprint.densest + kTolerance, 1.0f));
        std::vector<Place> places;
        if (count <= allowed) places = scatter(patch, count, random);
        if (count <= allowed && places.size() < count) places = lineUp(patch, floor, count, random);
        if (places.size() < count) {
            throw InputError(
                crowd.countSource,
                fmt::format("more people than fit; the area has {:.1f} m² of floor, with room for {} ({} start at "
                            "up to {} per m², clear of walls and other crowds)",
                            size, count <= allowed ? places.size() : allowed, ragdolls_ ? "ragdolls" : "discs",
                            site_.footprint.densest));
        }
        for (const Place& place : places) taken_.add(place.point);
        return places;
    }

private:
    static constexpr float kTolerance = 0.001f;

    static float sizeOf(const std::vector<Triangle>& floor) {
        double twice = 0;
        for (const auto& [corners, surface] : floor)
            twice += std::abs(cross(Vec2(corners[1] - corners[0]), Vec2(corners[2] - corners[0])));
        return static_cast<float>(twice / 2);
    }

    bool isClearOfWalls(Vec3 point, float tolerance = 0) {
        const float nearest = site_.footprint.nearestWall - tolerance;
        site_.walls.near(point, nearest, walls_);
        return std::ranges::none_of(walls_, [&](const Segment& wall) {
            return glm::distance(closestPoint(wall, point), Vec2(point)) < nearest;
        });
    }

    /// At random. That jams at about half the density of a lattice, and then gives too few.
    std::vector<Place> scatter(const Patch& patch, std::size_t count, Random& random) {
        constexpr int kTries = 300;
        std::vector<Place> places;
        for (int failures = 0; places.size() < count && failures < kTries && patch.size() > 0; ++failures) {
            const Place place = patch.draw(random);
            if (!taken_.isFree(place.point) || !isClearOfWalls(place.point)) continue;
            taken_.add(place.point);
            places.push_back(place);
            failures = 0;
        }
        for (const Place& place : places) taken_.remove(place.point);
        return places;
    }

    /// On the widest lattice that holds them all, in random order; failing that, on the one that holds most.
    std::vector<Place> lineUp(const Patch& patch, const std::vector<Triangle>& floor, std::size_t count,
                              Random& random) {
        constexpr int kSpacings = 8;
        constexpr float kSpacingStep = 0.015f;  // m
        Box bounds;
        for (const Triangle& triangle : floor) {
            for (const Vec3 corner : triangle.corners) bounds.include(corner);
        }
        std::vector<Place> best;
        for (int trial = 0; trial < kSpacings * kLayouts && best.size() < count; ++trial) {
            const int wider = kSpacings - 1 - trial / kLayouts;
            const float spacing = site_.footprint.nearestOther + kTolerance + kSpacingStep * static_cast<float>(wider);
            std::vector<Place> sites = lattice(patch, bounds, spacing, trial % kLayouts);
            if (sites.size() > best.size()) best = std::move(sites);
        }
        for (std::size_t left = best.size(); left > 1; --left) std::swap(best[left - 1], best[random.bits() % left]);
        best.resize(std::min(best.size(), count));
        return best;
    }

    /// Hexagonal or square, and starting at the area's edge or a shoulder's width in, in case that edge is a wall.
    static constexpr int kLayouts = 4;
    std::vector<Place> lattice(const Patch& patch, const Box& bounds, float spacing, int layout) {
        const bool hexagonal = layout % 2 == 0;
        const Vec2 pitch(spacing, hexagonal ? spacing * std::sqrt(0.75f) : spacing);
        const Vec2 first = Vec2(bounds.min) + kTolerance + (layout < 2 ? site_.footprint.nearestWall : 0);
        const glm::ivec2 size = glm::ivec2((Vec2(bounds.max) - first) / pitch) + 1;
        std::vector<Place> sites;
        for (int row = 0; row < size.y; ++row) {
            for (int column = 0; column < size.x; ++column) {
                const Vec2 stagger(hexagonal && row % 2 == 1 ? 0.5f : 0, 0);
                const Vec3 point(first + (Vec2(column, row) + stagger) * pitch, (bounds.min.z + bounds.max.z) / 2);
                const std::optional<Place> place = site_.mesh.locate(point);
                if (place && patch.contains(place->point) && taken_.isFree(place->point) &&
                    isClearOfWalls(place->point)) {
                    sites.push_back(*place);
                }
            }
        }
        return sites;
    }

    const Site& site_;
    bool ragdolls_;
    Occupancy taken_;
    Occupancy tangled_{site_.footprint.nearestOther - kTolerance};
    std::vector<Segment> walls_;
};

}  // namespace

std::vector<std::vector<Place>> placeCrowds(const Scenario& scenario, const Site& site) {
    Placer placer(site, scenario.simulation.body);
    std::vector<std::vector<Place>> places(scenario.crowds.size());
    // Given positions go first, so that those drawn at random keep clear of them.
    for (std::size_t index = 0; index < places.size(); ++index) {
        const Crowd& crowd = scenario.crowds[index];
        for (const Position& position : crowd.positions) places[index].push_back(placer.placeAt(position, crowd.z));
    }
    for (std::size_t index = 0; index < places.size(); ++index) {
        const Crowd& crowd = scenario.crowds[index];
        if (!crowd.area) continue;
        places[index] = placer.fill(crowd, *crowd.area, streamFor(Purpose::Placement, scenario.simulation.seed, index));
    }
    return places;
}

}  // namespace throng
