#include "trials.hpp"

#include <fmt/core.h>

#include "throng/core/installation.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr glm::dvec2 kPenUp{std::numeric_limits<double>::quiet_NaN()};

template <class Record>
const Record& recordNamed(const std::vector<Record>& records, std::string_view name) {
    for (const Record& record : records) {
        if (record.name == name) return record;
    }
    throw Unmeasured(fmt::format("The scenario has no line or probe named \"{}\".", name));
}

std::string quotedForShell(std::string_view word) {
    if (word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.=-") == word.npos) return std::string(word);
    std::string quoted = "'";
    for (const char letter : word) quoted += letter == '\'' ? R"('\'')" : std::string(1, letter);
    return quoted + "'";
}

/// The same for any two variants that can share a building.
std::string buildingOf(const Variant& variant) {
    std::string building = variant.suffix;
    for (const std::string& change : variant.overrides) building += change.starts_with("crowd.") ? "" : change;
    return building;
}

}  // namespace

double Trial::evacuationTime() const {
    double last = 0;
    int inside = 0;
    for (const PersonOutcome& person : outcome.people) {
        last = std::max(last, person.exitTime.value_or(0));
        inside += person.exitTime ? 0 : 1;
    }
    if (inside == 0) return last;
    throw Unmeasured(fmt::format("{} of {} people were still inside after {:.0f} s, with seed {}.", inside,
                                 outcome.people.size(), outcome.simulatedSeconds, scenario.simulation.seed));
}

const std::vector<Crossing>& Trial::crossings(std::string_view line) const {
    return recordNamed(outcome.lines, line).crossings;
}

double Trial::crossingTime(std::string_view line, std::size_t id) const {
    for (const Crossing& crossing : crossings(line)) {
        if (crossing.id == id) return crossing.time;
    }
    throw Unmeasured(fmt::format("Person {} never crossed the line \"{}\".", id + 1, line));
}

const ProbeRecord& Trial::probe(std::string_view name) const {
    return recordNamed(outcome.probes, name);
}

const GaugeRecord& Trial::gauge(std::string_view name) const {
    if (!outcome.failure.empty()) throw Unmeasured(outcome.failure);
    if (!outcome.flood) throw Unmeasured("there is no water");
    const auto found = std::ranges::find(outcome.flood->gauges, name, &GaugeRecord::name);
    if (found == outcome.flood->gauges.end()) throw Unmeasured(fmt::format("there is no gauge {}", name));
    return *found;
}

int Trial::countOutBy(std::string_view exit) const {
    return static_cast<int>(egress("", exit).points.size()) - 1;
}

std::vector<Segment> Trial::walls() const {
    std::vector<Segment> segments;
    for (const auto& [corners, surface, friction] : stage.triangles) {
        const bool upright = std::abs(cross(Vec2(corners[1] - corners[0]), Vec2(corners[2] - corners[0]))) < 1e-6f;
        const Vec2 other = Vec2(corners[1]) == Vec2(corners[0]) ? corners[2] : corners[1];
        if (surface != Surface::Floor && upright) segments.push_back({corners[0], other});
    }
    return segments;
}

Plot Trial::planOfTracks() const {
    constexpr std::size_t kStride = kStepsPerSecond / 2;
    Series outline{.style = Series::Style::Walls};
    for (const Segment& wall : walls()) outline.points.insert(outline.points.end(), {wall.from, wall.to, kPenUp});
    Plot plot{.xLabel = "x (m)", .yLabel = "y (m)", .plan = true};
    for (const StageExit& exit : stage.exits) plot.series.push_back({"to " + exit.name, Series::Style::Line});
    for (std::size_t id = 0; id < tracks.size(); ++id) {
        std::vector<glm::dvec2>& points = plot.series[outcome.people[id].exit.value_or(0)].points;
        for (std::size_t step = 0; step < tracks[id].size(); step += kStride) {
            points.emplace_back(tracks[id][step].position);
        }
        points.push_back(kPenUp);
    }
    plot.series.push_back(std::move(outline));
    return plot;
}

Series Trial::egress(std::string label, std::string_view exit) const {
    std::vector<double> times;
    for (const PersonOutcome& person : outcome.people) {
        if (!person.exit || !person.exitTime) continue;
        if (exit.empty() || stage.exits[*person.exit].name == exit) times.push_back(*person.exitTime);
    }
    std::sort(times.begin(), times.end());
    Series series{std::move(label), Series::Style::Line, {{0, 0}}};
    for (const double time : times) series.points.emplace_back(time, series.points.size());
    return series;
}

Trials::Trials(std::string_view name, std::span<const std::string> overrides)
    : name_(name), overrides_(overrides.begin(), overrides.end()) {}

Trial Trials::run(const Variant& variant) {
    return simulate(read(variant), variant);
}

std::vector<Trial> Trials::repeat(int seeds, const Variant& variant) {
    Scenario scenario = read(variant);
    std::vector<Trial> trials;
    trials.reserve(seeds);
    for (int index = 0; index < seeds; ++index, ++scenario.simulation.seed) {
        trials.push_back(simulate(scenario, variant));
    }
    return trials;
}

Scenario Trials::read(const Variant& variant) {
    std::string command = fmt::format("assets/verification/{}{}.toml", name_, variant.suffix);
    std::vector<std::string> overrides = overrides_;
    overrides.insert(overrides.end(), variant.overrides.begin(), variant.overrides.end());
    Scenario scenario = readScenario(shippedFile(command), overrides);
    for (const std::string& change : overrides) command += " --set " + quotedForShell(change);
    commands_.push_back(std::move(command));
    return scenario;
}

Trial Trials::simulate(Scenario scenario, const Variant& variant) {
    const bool sameBuilding = last_ && buildingOf(variant) == lastBuilding_;
    last_ = sameBuilding ? std::make_unique<Simulation>(scenario, *last_) : std::make_unique<Simulation>(scenario);
    lastBuilding_ = buildingOf(variant);

    Simulation& simulation = *last_;
    Trial trial{.scenario = std::move(scenario), .stage = simulation.stage()};
    trial.tracks.resize(variant.tracks ? trial.stage.people.size() : 0);
    for (Frame frame;; simulation.step()) {
        if (variant.tracks) simulation.capture(frame);
        for (const PersonFrame& person : frame.people) {
            trial.tracks[person.id].push_back({frame.time, person.position, person.velocity});
        }
        if (simulation.finished()) break;
    }
    trial.outcome = simulation.outcome();
    return trial;
}

double meanEvacuationTime(std::span<const Trial> trials) {
    double sum = 0;
    for (const Trial& trial : trials) sum += trial.evacuationTime();
    return sum / static_cast<double>(trials.size());
}

}  // namespace throng
