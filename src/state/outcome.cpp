#include "throng/state/outcome.hpp"

namespace throng {
namespace {

std::span<const Crossing> steadyPartOf(std::span<const Crossing> crossings) {
    if (crossings.empty()) return crossings;
    const std::size_t first = crossings.size() / 10;
    const std::size_t last = crossings.size() * 9 / 10;
    return crossings.subspan(first, last - first + 1);
}

}  // namespace

HarmCounts countHarm(std::span<const PersonOutcome> people) {
    HarmCounts counts;
    for (const PersonOutcome& person : people) {
        if (!person.loads) continue;
        const Harm& harm = person.loads->harm;
        ++counts.inBand.at(static_cast<std::size_t>(harm.band()));
        counts.trodden += harm.wasTrodden() ? 1 : 0;
        counts.peakChestLoad = std::max(counts.peakChestLoad, harm.peakChestLoad);
    }
    return counts;
}

std::optional<double> flowOf(std::span<const Crossing> crossings) {
    if (crossings.empty() || crossings.back().time <= crossings.front().time) return std::nullopt;
    return static_cast<double>(crossings.size() - 1) / (crossings.back().time - crossings.front().time);
}

std::optional<TimeWindow> steadyWindowOf(std::span<const Crossing> crossings) {
    const std::span<const Crossing> steady = steadyPartOf(crossings);
    if (!flowOf(steady)) return std::nullopt;
    return TimeWindow{steady.front().time, steady.back().time};
}

std::optional<double> steadyFlowOf(std::span<const Crossing> crossings) {
    return flowOf(steadyPartOf(crossings));
}

ProbeMeans meansOf(std::span<const ProbeSample> samples, TimeWindow window) {
    double taken = 0;
    double densities = 0;
    double people = 0;
    double speeds = 0;
    for (const ProbeSample& sample : samples) {
        if (sample.time < window.from || sample.time > window.to) continue;
        ++taken;
        densities += sample.density;
        people += sample.count;
        speeds += static_cast<double>(sample.speed) * sample.count;
    }
    if (people == 0) return {};
    return {densities / taken, speeds / people};
}

}  // namespace throng
