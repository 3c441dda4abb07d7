#include "survey.hpp"

#include "column.hpp"
#include "throng/core/parallel.hpp"

namespace throng::flood {
namespace {

/// A square of the map, and the lowest point of some water over it.
struct Sounding {
    glm::ivec2 square;
    float height;
};

/// One for each run of cells with no gap in it, since each may lie on a floor of its own.
std::vector<Sounding> soundingsOf(const Fluid& fluid) {
    const std::span<const Cells::Cell> all = fluid.cells().all();
    std::vector<Sounding> soundings;
    for (std::size_t cell = 0; cell + 1 < all.size(); ++cell) {
        if (cell > 0 && all[cell].key == all[cell - 1].key + 1) continue;
        float lowest = kInfinity;
        for (std::uint32_t index = all[cell].first; index < all[cell + 1].first; ++index) {
            lowest = std::min(lowest, fluid.particles().position[index].z);
        }
        soundings.push_back({fluid.cells().squareOf(all[cell].key), lowest});
    }
    return soundings;
}

struct Mean {
    float weight = 0;
    float pressure = 0;
    Vec3 velocity{0};
    float squaredSpeed = 0;
};

/// One that the point lies in, or null.
const Facet* faceAt(const Facets& facets, Vec3 point, float spacing) {
    const auto found = std::ranges::find_if(
        facets, [&](const Facet* facet) { return glm::distance(facet->nearestTo(point), point) < spacing / 4; });
    return found == facets.end() ? nullptr : *found;
}

/// Of the particles in view, by a kernel that is `stretch` times as wide as their own.
Mean meanAt(const Fluid& fluid, Vec3 point, float stretch) {
    // Along a corner the particles line up, and carry 10 to 40 % more than the water round them.
    constexpr float kDoubt = 0.02f;
    constexpr float kAlike = 0.9f;
    const Particles& particles = fluid.particles();
    const Box box{point - stretch * fluid.cells().width(), point + stretch * fluid.cells().width()};
    thread_local Facets facets;
    fluid.solids().find(box, facets);

    // A gauge in a face feels the water that lies on that face, and not what has gone past its edge.
    const Facet* face = faceAt(facets, point, particles.spacing);
    const auto isOnFace = [&](Vec3 other) {
        if (std::abs(face->heightOf(other)) > stretch * stretch * particles.spacing) return false;
        return std::ranges::any_of(facets, [&](const Facet* facet) {
            return std::abs(glm::dot(facet->normal, face->normal)) > kAlike && facet->isUnder(other);
        });
    };

    Mean sum;
    float trusted = 0;
    fluid.cells().forEachRun(box, [&](Cells::Range run) {
        for (std::uint32_t index = run.begin; index < run.end; ++index) {
            const Vec3 other = particles.position[index];
            const float weight = kernelAt(glm::distance(other, point) / (stretch * particles.spacing)).weight;
            if (weight == 0 || anyBetween(facets, point, other)) continue;
            const Parcel& parcel = particles.parcel[index];
            const Vec3 velocity = particles.velocity[index];
            const float trust = weight * (parcel.inCorner || (face != nullptr && !isOnFace(other)) ? kDoubt : 1);
            // At a floor the particles all lie above the point, so their own pressures are less than its.
            sum.pressure += (parcel.pressure + kWaterDensity * kGravity * (other.z - point.z)) * trust;
            sum.velocity += velocity * weight;
            sum.squaredSpeed += glm::dot(velocity, velocity) * weight;
            sum.weight += weight;
            trusted += trust;
        }
    });
    if (trusted == 0) return {};
    return {sum.weight, sum.pressure / trusted, sum.velocity / sum.weight, sum.squaredSpeed / sum.weight};
}

}  // namespace

WaterColumn columnAt(const Fluid& fluid, Vec3 floor, float radius) {
    thread_local Column column;
    column.gather(fluid.solids(), fluid.cells(), fluid.particles(), floor,
                  std::max(radius, Column::kNarrowest * fluid.particles().spacing));
    return column.water(fluid.particles());
}

WaterMap mapOf(const Fluid& fluid) {
    constexpr std::size_t kCellsPerTask = 64;
    const float width = fluid.cells().width();
    const std::vector<Sounding> soundings = soundingsOf(fluid);
    std::vector<WaterMap::Cell> cells(soundings.size());
    parallelFor(cells.size(), kCellsPerTask, [&](std::size_t index) {
        const auto& [square, height] = soundings[index];
        const Vec2 centre = (Vec2(square) + 0.5f) * width;
        const std::optional<float> bed = fluid.solids().floorUnder({centre, height + width});
        if (bed) cells[index] = {square, columnAt(fluid, {centre, *bed})};
    });
    std::erase_if(cells, [](const WaterMap::Cell& cell) { return cell.column.depth == 0; });
    // Spray finds the same floor as the water under it.
    const auto twice = std::unique(cells.begin(), cells.end(), [](const auto& a, const auto& b) {
        return a.square == b.square && std::abs(a.column.bed - b.column.bed) < 0.01f;
    });
    cells.erase(twice, cells.end());
    return {width, std::move(cells)};
}

GaugeSample readingAt(const Fluid& fluid, Vec3 point, float bed) {
    // What a lone particle gives at one spacing. Any less, and the point is in the air.
    constexpr float kWet = kOwnWeight / 4;
    GaugeSample reading{.depth = columnAt(fluid, {Vec2(point), bed}).depth};
    const Mean near = meanAt(fluid, point, 1);
    if (near.weight < kWet) return reading;
    // Slow water's pressure is nearly hydrostatic, so a wider mean there has less scatter and no more bias.
    const float froudeSquared = near.squaredSpeed / (kGravity * fluid.particles().spacing);
    reading.pressure = std::max(meanAt(fluid, point, 1 + 1 / (1 + 4 * froudeSquared)).pressure, 0.0f);
    reading.speed = glm::length(near.velocity);
    return reading;
}

}  // namespace throng::flood
