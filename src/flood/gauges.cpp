#include "gauges.hpp"

#include <utility>

#include "boxes.hpp"
#include "survey.hpp"
#include "throng/core/parallel.hpp"

namespace throng::flood {

Gauges::Gauges(std::span<const Gauge> gauges, const Solids& solids, glm::dvec2 origin, double rate) : rate_(rate) {
    constexpr float kLeeway = 0.0005f;  // m; a gauge may lie in a floor or in a wall, and is moved off it.
    for (const Gauge& gauge : gauges) {
        const Vec3 point = inScene(gauge.position, origin);
        std::optional<Vec3> floor;
        for (const Vec2 aside : {Vec2(1, 1), Vec2(-1, -1), Vec2(1, -1), Vec2(-1, 1)}) {
            const Vec3 from = point + Vec3(aside, 1) * kLeeway;
            const std::optional<float> bed = solids.floorUnder(from);
            if (bed && !floor && !solids.encloses(from)) floor = Vec3(Vec2(from), *bed);
        }
        if (!floor) {
            throw InputError(gauge.source, "the gauge is outside the scene or inside a solid; it must be over a floor");
        }
        stations_.push_back({{Vec2(*floor), point.z + kLeeway}, floor->z, {}});
        records_.push_back({gauge.name, {}});
    }
}

void Gauges::read(const Fluid& fluid, double time, double nextTime) {
    constexpr double kRounding = 1e-9;
    if (rate_ == 0 || timeOfRow(rows_) > nextTime + kRounding) return;
    const std::int64_t first = rows_;
    while (timeOfRow(rows_) <= time + kRounding) ++rows_;
    parallelFor(stations_.size(), 4, [&](std::size_t index) {
        Station& station = stations_[index];
        GaugeSample now = readingAt(fluid, station.point, station.bed);
        now.time = time;
        const GaugeSample before = std::exchange(station.last, now);
        for (std::int64_t row = first; row < rows_; ++row) {
            const auto share =
                static_cast<float>(time > before.time ? (timeOfRow(row) - before.time) / (time - before.time) : 1);
            records_[index].samples.push_back({timeOfRow(row), std::lerp(before.depth, now.depth, share),
                                               std::lerp(before.pressure, now.pressure, share),
                                               std::lerp(before.speed, now.speed, share)});
        }
    });
}

}  // namespace throng::flood
