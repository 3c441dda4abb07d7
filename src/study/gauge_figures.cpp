#include "throng/study/gauge_figures.hpp"

namespace throng {

std::optional<double> firstAbove(const GaugeRecord& gauge, float GaugeSample::*reading, float threshold) {
    const auto after =
        std::ranges::find_if(gauge.samples, [&](const GaugeSample& row) { return row.*reading > threshold; });
    if (after == gauge.samples.end()) return std::nullopt;
    if (after == gauge.samples.begin()) return after->time;
    const GaugeSample& before = after[-1];
    return std::lerp(before.time, after->time, (threshold - before.*reading) / ((*after).*reading - before.*reading));
}

double meanOf(const GaugeRecord& gauge, float GaugeSample::*reading, double from, double to) {
    const auto first = std::ranges::lower_bound(gauge.samples, from, {}, &GaugeSample::time);
    const auto last = std::ranges::upper_bound(gauge.samples, to, {}, &GaugeSample::time);
    double sum = 0;
    for (auto row = first; row < last; ++row) sum += (*row).*reading;
    return sum / static_cast<double>(last - first);
}

}  // namespace throng
