#include <fmt/core.h>

#include "checks.hpp"

namespace throng::check {
namespace {

/// Variants that differ by a few seconds are compared by their means over this many seeds.
constexpr int kSeeds = 5;

constexpr const char* kTimeAxis = "evacuation time (s)";

Plot egressPlot(std::vector<Series> series) {
    return {"time (s)", "people out", std::move(series)};
}

double flowThrough(const Trial& trial, std::string_view line) {
    trial.evacuationTime();
    const std::optional<double> flow = flowOf(trial.crossings(line));
    if (!flow) throw Unmeasured(fmt::format("Too few crossed the line \"{}\" to give a flow.", line));
    return *flow;
}

struct Step {
    double value;  ///< Of what is varied.
    Variant variant;
};

struct Trend {
    std::string xLabel;
    std::string yLabel;
    std::vector<Step> steps;
    double (*measure)(const Trial&) = [](const Trial& trial) { return trial.evacuationTime(); };
};

/// Passes if the mean rises at every step.
Finding expectRise(Trials& trials, const Trend& trend) {
    Series means{"mean"};
    Series runs{"a seed", Series::Style::Dots};
    std::string result = fmt::format("Mean {} by {}:", trend.yLabel, trend.xLabel);
    bool rises = true;
    for (const auto& [value, variant] : trend.steps) {
        double mean = 0;
        for (const Trial& trial : trials.repeat(kSeeds, variant)) {
            mean += runs.points.emplace_back(value, trend.measure(trial)).y / kSeeds;
        }
        rises = rises && (means.points.empty() || mean > means.points.back().y);
        means.points.emplace_back(value, mean);
        result += fmt::format(" {:.{}f} at {},", mean, mean < 10 ? 2 : 1, value);
    }
    result.back() = '.';
    return {passIf(rises), result, {{trend.xLabel, trend.yLabel, {means, runs}}}};
}

/// Sets one key of each of the first `crowds` crowds.
Variant forAllCrowds(int crowds, std::string_view key, double value) {
    Variant variant;
    for (int crowd = 0; crowd < crowds; ++crowd) {
        variant.overrides.push_back(fmt::format("crowd.{}.{}={}", crowd, key, value));
    }
    return variant;
}

}  // namespace

Finding doorFlow(Trials& trials) {
    constexpr double kMostFlow = 1.33;
    const auto flowsOf = [&](std::string label, const Variant& variant) {
        Series flows{std::move(label), Series::Style::Dots};
        for (const Trial& trial : trials.repeat(kSeeds, variant)) {
            flows.points.emplace_back(flows.points.size() + 1, flowThrough(trial, "door"));
        }
        return flows;
    };
    const auto mostOf = [](const Series& flows) {
        double most = 0;
        for (const glm::dvec2 flow : flows.points) most = std::max(most, flow.y);
        return most;
    };
    const Series men = flowsOf("men, 30 to 50", {});
    const Series mix = flowsOf("passengers", {.overrides = {"crowd.0.group=imo"}});
    const Series adults = flowsOf("adults", {.overrides = {"crowd.0.group=adult"}});
    const Series limit{"limit", Series::Style::Guide, {{0, kMostFlow}, {kSeeds, kMostFlow}}};
    return {passIf(mostOf(men) <= kMostFlow && mostOf(mix) <= kMostFlow),
            fmt::format("At most {:.2f} people/s for the men and {:.2f} for the passengers. Default adults, who are "
                        "not judged, reach {:.2f}.",
                        mostOf(men), mostOf(mix), mostOf(adults)),
            {{"run", "flow (people/s)", {men, mix, adults, limit}}}};
}

Finding parameterStudy(Trials& trials) {
    constexpr int kStoreys = 3;
    const double usual = trials.run().evacuationTime();
    Finding finding{Verdict::Reported, fmt::format("{:.0f} s as it stands.", usual)};
    const auto vary = [&](std::string_view key, const std::string& axis, std::initializer_list<double> values) {
        Series times{"varied"};
        finding.result += fmt::format(" By {}:", axis);
        for (const double value : values) {
            times.points.emplace_back(value, trials.run(forAllCrowds(kStoreys, key, value)).evacuationTime());
            finding.result += fmt::format(" {:.0f} s at {},", times.points.back().y, value);
        }
        finding.result.back() = '.';
        const Series guide{"as it stands", Series::Style::Guide, {{0, usual}, {times.points.back().x, usual}}};
        finding.plots.push_back({axis, kTimeAxis, {times, guide}});
    };
    vary("speed", "free speed (m/s)", {0.5, 1, 1.5});
    vary("delay", "delay (s)", {30, 60});
    return finding;
}

Finding halfTheExits(Trials& trials) {
    constexpr double kLeastRatio = 1.7;
    constexpr double kMostRatio = 2.3;
    const Trial four = trials.run();
    const Trial two = trials.run({.overrides = {"exit.2.closes_at=0", "exit.3.closes_at=0"}});
    const double ratio = two.evacuationTime() / four.evacuationTime();
    return {passIf(ratio >= kLeastRatio && ratio <= kMostRatio),
            fmt::format("{:.0f} s with four exits and {:.0f} s with two: {:.2f} times as long.", four.evacuationTime(),
                        two.evacuationTime(), ratio),
            {egressPlot({four.egress("four exits"), two.egress("two exits")})}};
}

Finding nearAndFarExit(Trials& trials) {
    constexpr double kSome = 0.05;
    const Trial trial = trials.run();
    const int near = trial.countOutBy("near");
    const int far = trial.countOutBy("far");
    return {passIf(near > far && far >= kSome * (near + far)),
            fmt::format("{} by the near exit and {} by the far one, in {:.0f} s.", near, far, trial.evacuationTime()),
            {egressPlot({trial.egress("near exit", "near"), trial.egress("far exit", "far")})}};
}

Finding goalDistance(Trials& trials) {
    constexpr double kBehindOpening = 10.2;
    Trend trend{"distance to the goal (m)", kTimeAxis};
    for (const double distance : {0.0, 5.0, 9.5}) {
        const double x = kBehindOpening + distance;
        trend.steps.push_back({distance, {.overrides = {fmt::format("exit.0.area=[{:g}, 0, {:g}, 10]", x, x + 0.5)}}});
    }
    return expectRise(trials, trend);
}

Finding passageLength(Trials& trials) {
    return expectRise(trials, {"passage length (m)", kTimeAxis, {{0.2, {}}, {5, {.suffix = "-long"}}}});
}

Finding passageWidth(Trials& trials) {
    Trend trend{.xLabel = "passage width (m)", .yLabel = "flow (people/s)", .measure = [](const Trial& trial) {
                    return flowThrough(trial, "passage");
                }};
    for (const double width : {0.8, 1.0, 1.2}) {
        trend.steps.push_back({width,
                               {.overrides = {fmt::format("obstacle.0.area=[10, 0, 15, {:g}]", 5 - width / 2),
                                              fmt::format("obstacle.1.area=[10, {:g}, 15, 10]", 5 + width / 2)}}});
    }
    return expectRise(trials, trend);
}

Finding crowdAtCorner(Trials& trials) {
    const std::vector<Trial> shorter = trials.repeat(kSeeds, {.suffix = "-short"});
    const std::vector<Trial> bent = trials.repeat(kSeeds);
    const std::vector<Trial> longer = trials.repeat(kSeeds, {.suffix = "-long"});
    const std::array times = {meanEvacuationTime(shorter), meanEvacuationTime(bent), meanEvacuationTime(longer)};
    return {passIf(times[0] < times[1] && times[1] < times[2]),
            fmt::format("Short {:.1f} s, corner {:.1f} s, long {:.1f} s.", times[0], times[1], times[2]),
            {egressPlot({shorter[0].egress("short"), bent[0].egress("corner"), longer[0].egress("long")})}};
}

Finding counterflow(Trials& trials) {
    const auto lastArrival = [](const Trial& trial) {
        trial.evacuationTime();
        double last = 0;
        for (int id = 0; id < trial.scenario.crowds.front().count; ++id) {
            last = std::max(last, trial.crossingTime("room_2", id));
        }
        return last;
    };
    Trend trend{"people coming the other way", "last arrival (s)", {{0, {.suffix = "-alone"}}}, lastArrival};
    for (const double count : {10, 50, 100}) {
        trend.steps.push_back({count, {.overrides = {fmt::format("crowd.1.count={}", count)}}});
    }
    return expectRise(trials, trend);
}

}  // namespace throng::check
