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
    const auto twice = std::ranges::unique(cells, [](const auto& a, const auto& b) {
        return a.square == b.square && std::abs(a.column.bed - b.column.bed) < 0.01f;
    });
    cells.erase(twice.begin(), twice.end());
    return {width, std::move(cells)};
}

GaugeSample readingAt(const Fluid& fluid, Vec3 point, float bed) {
    // What a lone particle gives at one spacing. Any less, and the point is in the air.
    constexpr float kWet = kOwnWeight / 4;
    const Particles& particles = fluid.particles();
    const Box box{point - fluid.cells().width(), point + fluid.cells().width()};
    thread_local Facets facets;
    fluid.solids().find(box, facets);

    float total = 0;
    float pressure = 0;
    float rise = 0;
    Vec3 momentum(0);
    fluid.cells().forEachRun(box, [&](Cells::Range run) {
        for (std::uint32_t index = run.begin; index < run.end; ++index) {
            const Vec3 other = particles.position[index];
            const float weight = kernelAt(glm::distance(other, point) / particles.spacing).weight;
            if (weight == 0 || anyBetween(facets, point, other)) continue;
            total += weight;
            pressure += particles.parcel[index].pressure * weight;
            rise += (other.z - point.z) * weight;
            momentum += particles.velocity[index] * weight;
        }
    });
    GaugeSample reading{.depth = columnAt(fluid, {Vec2(point), bed}).depth};
    if (total < kWet) return reading;
    // At a floor the particles all lie above the point, and their pressure is less than its own.
    reading.pressure = std::max((pressure + kWaterDensity * kGravity * rise) / total, 0.0f);
    reading.speed = glm::length(momentum) / total;
    return reading;
}

}  // namespace throng::flood
