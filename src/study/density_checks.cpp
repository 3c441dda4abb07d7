#include <fmt/core.h>

#include "checks.hpp"

namespace throng::check {
namespace {

constexpr const char* kDensityAxis = "density (people/m²)";
constexpr const char* kSpeedAxis = "speed (m/s)";
constexpr const char* kFlowAxis = "specific flow (people/(m·s))";

/// A minute, after ten seconds of settling.
constexpr TimeWindow kMeasuredMinute{10, 70};

glm::dvec2 densityAndSpeed(const ProbeRecord& probe, TimeWindow window) {
    const ProbeMeans means = meansOf(probe.samples, window);
    if (!means.speed) throw Unmeasured(fmt::format("Nobody entered the area \"{}\".", probe.name));
    return {means.density, *means.speed};
}

/// The first crowd's area is `size` m², or m for a single file.
Trial runAtDensity(Trials& trials, double density, double size) {
    return trials.run({.overrides = {fmt::format("crowd.0.count={:.0f}", density * size)}});
}

Series weidmannCurve() {
    Series curve{"Weidmann", Series::Style::Guide};
    for (int tenths = 1; tenths <= 54; ++tenths) {
        const double density = tenths / 10.0;
        curve.points.emplace_back(density, 1.34 * (1 - std::exp(-1.913 * (1 / density - 1 / 5.4))));
    }
    return curve;
}

std::vector<Plot> fundamentalDiagram(std::vector<Series> series) {
    series.push_back(weidmannCurve());
    std::vector<Plot> plots = {{kDensityAxis, kSpeedAxis, series}, {kDensityAxis, kFlowAxis, series}};
    for (Series& flows : plots.back().series) {
        for (glm::dvec2& point : flows.points) point.y *= point.x;
    }
    return plots;
}

struct BandRow {
    double density;  ///< People per metre.
    double low;      ///< The 10th percentile of speed, m/s.
    double high;     ///< The 90th.
};

/// RiMEA's band for a single file, as JuPedSim's test suite gives it.
constexpr auto kSingleFileBand = std::to_array<BandRow>({{0.3, 0.84, 1.47},
                                                         {0.5, 0.71, 1.39},
                                                         {0.7, 0.60, 1.31},
                                                         {0.9, 0.45, 1.10},
                                                         {1.1, 0.32, 0.84},
                                                         {1.3, 0.19, 0.61},
                                                         {1.5, 0.11, 0.49},
                                                         {1.7, 0.07, 0.38},
                                                         {2.1, 0.03, 0.27},
                                                         {2.5, 0.02, 0.22}});

BandRow bandAt(double density) {
    const auto* above = std::find_if(kSingleFileBand.begin() + 1, kSingleFileBand.end() - 1,
                                     [&](const BandRow& row) { return row.density >= density; });
    const BandRow& below = *(above - 1);
    const double share = std::clamp((density - below.density) / (above->density - below.density), 0.0, 1.0);
    return {density, std::lerp(below.low, above->low, share), std::lerp(below.high, above->high, share)};
}

/// For each person, the mean density on the stair while they were on it, and their speed.
Series passagesOfStair(const Trial& trial, std::string label) {
    constexpr double kLength = 5;
    constexpr double kPlanArea = 4.33 * 2;
    trial.evacuationTime();
    std::vector<TimeWindow> passages(trial.outcome.people.size());
    for (std::size_t id = 0; id < passages.size(); ++id) {
        passages[id] = {trial.crossingTime("start", id), trial.crossingTime("finish", id)};
    }
    Series series{std::move(label), Series::Style::Dots};
    for (const auto [from, to] : passages) {
        double personSeconds = 0;
        for (const TimeWindow other : passages) {
            personSeconds += std::max(std::min(to, other.to) - std::max(from, other.from), 0.0);
        }
        series.points.emplace_back(personSeconds / (to - from) / kPlanArea, kLength / (to - from));
    }
    return series;
}

/// A queue is both dense and slow: density alone misses one of people who keep their distance. This is where Fruin's
/// level of service on a walkway falls to E, people/m².
constexpr double kQueueDensity = 1.08;
constexpr double kQueueShareOfSpeed = 0.5;
/// The share of the run for which congestion must last to count, as in the IMO's rules.
constexpr double kLastingShare = 0.1;

/// Means over five seconds each.
std::vector<ProbeMeans> spellsOf(const ProbeRecord& probe, double until) {
    std::vector<ProbeMeans> spells;
    for (int from = 0; from < until; from += 5) spells.push_back(meansOf(probe.samples, {from + 0.0, from + 5.0}));
    return spells;
}

struct Spot {
    std::string_view probe;
    bool queueExpected;
};

Finding findQueues(const Trial& trial, std::initializer_list<Spot> spots) {
    const double time = trial.evacuationTime();
    double queueSpeed = 0;
    for (const PersonOutcome& person : trial.outcome.people)
        queueSpeed += kQueueShareOfSpeed * person.desiredSpeed / static_cast<double>(trial.outcome.people.size());
    Finding finding{
        Verdict::Pass, "Share of the run with a queue:", {{"time (s)", kDensityAxis}, {"time (s)", kSpeedAxis}}};
    for (const auto& [name, queueExpected] : spots) {
        const std::vector<ProbeMeans> spells = spellsOf(trial.probe(name), time);
        Series history{std::string(name), Series::Style::Line};
        Series speeds = history;
        double queueing = 0;
        for (const ProbeMeans& spell : spells) {
            history.points.emplace_back(5 * (static_cast<double>(history.points.size()) + 0.5), spell.density);
            if (spell.speed) speeds.points.emplace_back(history.points.back().x, *spell.speed);
            queueing +=
                spell.density > kQueueDensity && spell.speed < queueSpeed ? 1 / static_cast<double>(spells.size()) : 0;
        }
        if ((queueing > kLastingShare) != queueExpected) finding.verdict = Verdict::Fail;
        finding.result += fmt::format(" {} {:.0f} %,", name, 100 * queueing);
        finding.plots.front().series.push_back(std::move(history));
        finding.plots.back().series.push_back(std::move(speeds));
    }
    finding.result.back() = '.';
    finding.plots.front().series.push_back(
        {"queue", Series::Style::Guide, {{0, kQueueDensity}, {time, kQueueDensity}}});
    finding.plots.back().series.push_back({"queue", Series::Style::Guide, {{0, queueSpeed}, {time, queueSpeed}}});
    return finding;
}

}  // namespace

Finding speedFallsWithDensity(Trials& trials) {
    constexpr double kFloorArea = 200 * 4;
    Series main{"main area"};
    Series controls{"control areas", Series::Style::Dots};
    std::string result = "Speed (m/s) at density (/m²):";
    bool falls = true;
    for (const double density : {0.5, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0}) {
        const Trial trial = runAtDensity(trials, density, kFloorArea);
        const glm::dvec2 point = densityAndSpeed(trial.probe("main"), kMeasuredMinute);
        falls = falls && (main.points.empty() || point.y < main.points.back().y);
        main.points.push_back(point);
        controls.points.push_back(densityAndSpeed(trial.probe("behind"), kMeasuredMinute));
        controls.points.push_back(densityAndSpeed(trial.probe("ahead"), kMeasuredMinute));
        result += fmt::format(" {:.2f} at {:.1f},", point.y, point.x);
    }
    result.back() = '.';
    return {passIf(falls), result, fundamentalDiagram({main, controls})};
}

Finding flowFallsWhenPacked(Trials& trials) {
    constexpr double kFloorArea = 200 * 2;
    Series speeds{"measured"};
    for (const double density : {0.5, 1.0, 2.0, 3.0, 4.0, 5.0}) {
        speeds.points.push_back(
            densityAndSpeed(runAtDensity(trials, density, kFloorArea).probe("middle"), kMeasuredMinute));
    }
    const glm::dvec2 moderate = speeds.points[2];
    const glm::dvec2 packed = speeds.points.back();
    return {passIf(packed.x * packed.y < moderate.x * moderate.y),
            fmt::format("{:.2f} people/(m·s) at {:.1f} /m², and {:.2f} at {:.1f} /m².", moderate.x * moderate.y,
                        moderate.x, packed.x * packed.y, packed.x),
            fundamentalDiagram({speeds})};
}

Finding singleFile(Trials& trials) {
    constexpr double kLength = 200;
    constexpr double kWidth = 0.45;
    Series speeds{"measured"};
    Series low{"10 and 90 % of real people", Series::Style::Guide};
    Series high{"", Series::Style::Guide};
    std::string misses;
    for (const BandRow& row : kSingleFileBand) {
        const Trial trial = runAtDensity(trials, row.density, kLength);
        const glm::dvec2 point = densityAndSpeed(trial.probe("middle"), kMeasuredMinute) * glm::dvec2(kWidth, 1);
        const BandRow band = bandAt(point.x);
        if (point.y < band.low || point.y > band.high) {
            misses +=
                fmt::format(" {:.2f} m/s at {:.2f} /m ({:.2f} to {:.2f}),", point.y, point.x, band.low, band.high);
        }
        speeds.points.push_back(point);
        low.points.emplace_back(row.density, row.low);
        high.points.emplace_back(row.density, row.high);
    }
    if (!misses.empty()) misses.back() = '.';
    return {passIf(misses.empty()),
            misses.empty() ? "Inside the band at all ten densities." : "Outside the band:" + misses,
            {{"density (people/m)", kSpeedAxis, {speeds, low, high}}}};
}

Finding stairDiagram(Trials& trials) {
    const Series up = passagesOfStair(trials.run(), "up");
    const Series down = passagesOfStair(trials.run({.suffix = "-down"}), "down");
    const auto meanOf = [](const Series& series) {
        glm::dvec2 sum(0);
        for (const glm::dvec2 point : series.points) sum += point;
        return sum / static_cast<double>(series.points.size());
    };
    return {passIf(meanOf(down).y > meanOf(up).y),
            fmt::format("Up {:.2f} m/s at {:.1f} /m²; down {:.2f} m/s at {:.1f} /m². The band is not checked.",
                        meanOf(up).y, meanOf(up).x, meanOf(down).y, meanOf(down).x),
            {{"density on the stair's plan (people/m²)", "speed along the slope (m/s)", {up, down}}}};
}

Finding openingsInSeries(Trials& trials) {
    return findQueues(trials.run(), {{"first", true}, {"second", false}});
}

Finding queueAtStair(Trials& trials) {
    return findQueues(trials.run(), {{"room", true}, {"stair", true}});
}

}  // namespace throng::check
