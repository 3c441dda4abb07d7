#include <optional>

#include "throng/decide/flow_features.hpp"

namespace throng {
namespace {

// All of these are assumptions.
constexpr float kLeastDepth = 0.3f;   // m
constexpr float kLeastSwirl = 0.4f;   // m/s round a ring
constexpr float kLeastInflow = 0.1f;  // Across it, as a share of that. A mere eddy has less.
/// The slowest part of a ring has this share of its mean swirl. A shear layer has vorticity too, but fails this.
constexpr float kLeastEvenness = 0.3f;
constexpr float kSameFloor = 1.5f;  // m

constexpr int kPointsOnRing = 16;

/// The mean velocities along a circle and into it. Over the disc, twice each by the radius are the mean vorticity and
/// the mean convergence (Stokes's and Gauss's theorems), with far less noise than differences between cells would have.
struct Ring {
    float swirl = 0;
    float inflow = 0;
};

/// None unless the water goes all the way round.
std::optional<Ring> ringAround(Vec3 centre, float radius, const WaterMap& water) {
    Ring ring;
    float depths = 0;
    float slowest = kInfinity;
    for (int index = 0; index < kPointsOnRing; ++index) {
        // In strides of seven, nearly opposite points come first, and a plain current is ruled out at the second.
        const Vec2 direction = directionOf(2 * kPi * static_cast<float>(7 * index) / kPointsOnRing);
        const Vec2 point = Vec2(centre) + radius * direction;
        const WaterColumn column = water.at({point, centre.z});
        const Vec2 cellCentre = (glm::floor(point / water.cellSize()) + 0.5f) * water.cellSize();
        const Vec2 velocity = inAxes(column.velocity, unitOr(cellCentre - Vec2(centre), direction));
        if (column.depth < kLeastDepth || velocity.y * ring.swirl < 0) return {};
        ring.swirl += velocity.y / kPointsOnRing;
        ring.inflow -= velocity.x * column.depth;
        depths += column.depth;
        slowest = std::min(slowest, std::abs(velocity.y));
    }
    ring.inflow /= depths;
    if (std::abs(ring.swirl) < kLeastSwirl || slowest < kLeastEvenness * std::abs(ring.swirl)) return {};
    return ring;
}

/// Points round which a ring circles and converges, each with that ring.
std::vector<Whirlpool> findCores(const WaterMap& water) {
    const float smallest = std::max(1.0f, 2 * water.cellSize());
    std::vector<Whirlpool> cores;
    for (const WaterMap::Cell& cell : water.cells()) {
        const Vec3 centre(water.centreOf(cell), cell.column.bed);
        // The larger rings are for a whirlpool whose eye is open to the air.
        for (const float radius : {smallest, 2 * smallest, 4 * smallest}) {
            const std::optional<Ring> ring = ringAround(centre, radius, water);
            if (!ring || ring->inflow < kLeastInflow * std::abs(ring->swirl)) continue;
            cores.push_back({centre, radius, 2 * ring->swirl / radius});
            break;
        }
    }
    return cores;
}

/// Out to the last ring that still circles.
float reachOf(const Whirlpool& core, const WaterMap& water) {
    float radius = core.radius;
    while (ringAround(core.centre, radius + water.cellSize(), water)) radius += water.cellSize();
    return radius;
}

}  // namespace

bool Whirlpool::holds(Vec3 floor) const {
    return glm::distance(Vec2(floor), Vec2(centre)) < radius && std::abs(floor.z - centre.z) < kSameFloor;
}

std::vector<Whirlpool> findWhirlpools(const WaterMap& water) {
    std::vector<Whirlpool> cores = findCores(water);
    std::vector<Whirlpool> whirlpools;
    while (!cores.empty()) {
        // Rings that overlap the strongest one, and turn the same way, go round the same whirlpool.
        const Whirlpool strongest =
            std::ranges::max(cores, {}, [](const Whirlpool& core) { return std::abs(core.vorticity); });
        const auto isSame = [&](const Whirlpool& core) {
            return core.vorticity * strongest.vorticity > 0 &&
                   Whirlpool{strongest.centre, strongest.radius + core.radius}.holds(core.centre);
        };
        Vec3 sum(0);
        float weights = 0;
        for (const Whirlpool& core : cores) {
            if (!isSame(core) || core.radius != strongest.radius) continue;
            sum += core.centre * core.vorticity;
            weights += core.vorticity;
        }
        std::erase_if(cores, isSame);
        Whirlpool found{sum / weights, strongest.radius, strongest.vorticity};
        found.radius = reachOf(found, water);
        whirlpools.push_back(found);
    }
    return whirlpools;
}

}  // namespace throng
