// Dam breaks, against the figures that their experimenters published.
#include <fmt/core.h>

#include <cmath>

#include "checks.hpp"
#include "throng/study/gauge_figures.hpp"

namespace throng::check {
namespace {

bool isWithin(double value, double measured, double share) {
    return std::abs(value / measured - 1) <= share;
}

std::string comparison(std::string_view what, double value, double measured) {
    return fmt::format("{} {:+.0f} %", what, 100 * (value / measured - 1));
}

double arrivalAt(const GaugeRecord& gauge, float GaugeSample::*reading, float threshold) {
    const std::optional<double> time = firstAbove(gauge, reading, threshold);
    if (!time) throw Unmeasured(fmt::format("the water never reached gauge {}", gauge.name));
    return *time;
}

/// Z against T, in Martin and Moyce's units.
Series frontOf(const Trial& trial) {
    const WaterBox& column = trial.scenario.flood.pools.at(0).box;
    const double width = column.max.x - column.min.x;
    const auto wet = static_cast<float>((column.max.z - column.min.z) / 100);
    Series front{fmt::format("spacing a/{:.0f}", width / trial.scenario.flood.spacing)};
    for (const Gauge& gauge : trial.scenario.flood.gauges) {
        const double time = arrivalAt(trial.gauge(gauge.name), &GaugeSample::depth, wet);
        front.points.emplace_back(time * std::sqrt(2 * kGravity / width), (gauge.position.x - column.min.x) / width);
    }
    return front;
}

/// By least squares.
double slopeOf(const Series& series, double from, double to) {
    double count = 0;
    glm::dvec2 sum(0);
    glm::dvec2 sumTimesX(0);
    for (const glm::dvec2 point : series.points) {
        if (point.x < from || point.x > to) continue;
        ++count;
        sum += point;
        sumTimesX += point * point.x;
    }
    return (count * sumTimesX.y - sum.x * sum.y) / (count * sumTimesX.x - sum.x * sum.x);
}

double rmsLag(const Series& a, const Series& b) {
    double sum = 0;
    for (std::size_t index = 0; index < a.points.size(); ++index)
        sum += std::pow(a.points[index].x - b.points[index].x, 2);
    return std::sqrt(sum / static_cast<double>(a.points.size()));
}

Series seriesOf(const GaugeRecord& gauge, float GaugeSample::*reading, double until, double scale = 1) {
    constexpr double kStep = 0.02;
    Series series{gauge.name, Series::Style::Line};
    for (int step = 0; (step + 1) * kStep <= until; ++step) {
        series.points.emplace_back((step + 0.5) * kStep,
                                   scale * meanOf(gauge, reading, step * kStep, (step + 1) * kStep));
    }
    return series;
}

}  // namespace

Finding collapsingColumn(Trials& trials) {
    constexpr double kSlope = 1.67;
    const Trial middle = trials.run();
    const auto frontAt = [&](double scale) {
        return frontOf(
            trials.run({.overrides = {fmt::format("flood.spacing={}", scale * middle.scenario.flood.spacing)}}));
    };
    const std::vector<Series> fronts = {frontAt(2), frontOf(middle), frontAt(0.5)};
    std::array<double, 3> slopes{};
    std::ranges::transform(fronts, slopes.begin(), [](const Series& front) { return slopeOf(front, 3.3, 9.2); });
    const bool areNear = std::ranges::all_of(slopes, [](double slope) { return isWithin(slope, kSlope, 0.12); });
    const double coarseLag = rmsLag(fronts[0], fronts[2]);
    const double middleLag = rmsLag(fronts[1], fronts[2]);

    Plot plot{"T = t √(2g/a)", "Z = front / a", fronts};
    plot.series.push_back(
        {"measured slope", Series::Style::Guide, {{3.33, 4.11}, {9.2, 4.11 + kSlope * (9.2 - 3.33)}}});
    return {
        passIf(areNear && middleLag < coarseLag),
        fmt::format("slope {:.2f}, {:.2f} and {:.2f} from coarse to fine; T differs from the finest's by {:.3f} and "
                    "{:.3f} RMS, and between the two coarser by {:.3f}",
                    slopes[0], slopes[1], slopes[2], coarseLag, middleLag, rmsLag(fronts[0], fronts[1])),
        {plot}};
}

Finding damBreakOnBox(Trials& trials) {
    struct Landmark {
        std::string_view gauge;
        double value;
    };
    const Trial trial = trials.run();
    bool met = true;
    std::string result = "arrival at";
    for (const auto [gauge, time] : {Landmark{"H3", 0.218}, {"H2", 0.368}, {"P1", 0.394}}) {
        const double arrival = gauge[0] == 'H' ? arrivalAt(trial.gauge(gauge), &GaugeSample::depth, 0.02f)
                                               : arrivalAt(trial.gauge(gauge), &GaugeSample::pressure, 1000);
        met = met && isWithin(arrival, time, 0.1);
        result += " " + comparison(gauge, arrival, time) + ",";
    }
    Plot pressures{"time (s)", "pressure (kPa)"};
    result += " mean pressure at";
    for (const auto [gauge, pressure] : {Landmark{"P1", 3890}, {"P2", 3320}, {"P3", 3300}, {"P4", 2880}}) {
        const double mean = meanOf(trial.gauge(gauge), &GaugeSample::pressure, 0.35, 1.35);
        met = met && isWithin(mean, pressure, 0.2);
        result += " " + comparison(gauge, mean, pressure) + ",";
        pressures.series.push_back(seriesOf(trial.gauge(gauge), &GaugeSample::pressure, 1.5, 0.001));
    }
    result.pop_back();

    Plot depths{"time (s)", "depth (m)"};
    for (const std::string_view gauge : {"H2", "H4"}) {
        depths.series.push_back(seriesOf(trial.gauge(gauge), &GaugeSample::depth, trial.outcome.simulatedSeconds));
    }
    depths.series.push_back({"measured extremes", Series::Style::Dots, {{1.79, 0.341}, {2.57, 0.102}, {3.84, 0.401}}});
    return {passIf(met), result, {depths, pressures}};
}

}  // namespace throng::check
