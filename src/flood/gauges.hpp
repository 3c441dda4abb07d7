#pragma once

#include "fluid.hpp"
#include "throng/scenario/scenario.hpp"
#include "throng/state/water.hpp"

namespace throng::flood {

/// Takes rows at even times, each between the readings at the two ends of the water's step that holds it.
class Gauges {
public:
    /// Throws InputError. `rate` is in rows a second, and may be 0.
    Gauges(std::span<const Gauge> gauges, const Solids& solids, glm::dvec2 origin, double rate);

    /// Call at the start, and after each step. The next step will end by `nextTime`.
    void read(const Fluid& fluid, double time, double nextTime);
    const std::vector<GaugeRecord>& records() const { return records_; }

private:
    struct Station {
        Vec3 point;
        float bed;
        GaugeSample last;
    };

    double timeOfRow(std::int64_t row) const { return static_cast<double>(row) / rate_; }

    double rate_;
    std::int64_t rows_ = 0;
    std::vector<Station> stations_;
    std::vector<GaugeRecord> records_;
};

}  // namespace throng::flood
