#include "support/experiments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "throng/state/clock.hpp"

namespace throng::trial {
namespace {

using enum Experiment::Judge;

constexpr Segment kAcrossY0{{-20, 0}, {20, 0}};
constexpr Segment kAcrossX0{{0, -20}, {0, 20}};
constexpr std::array<float, 4> kOneWayArea = {0, -2, 1.8f, 0};
constexpr std::array<float, 4> kTwoWayArea = {-1, 0, 1, 3.6f};
constexpr std::string_view kOneWayExit = "[-1, -6.5, 2.8, -6]";
constexpr std::string_view kEastExit = "[5.5, -2, 7.5, 5.6]";
constexpr std::string_view kWestExit = "[-7.5, -2, -5.5, 5.6]";

// clang-format off
constexpr auto kExperiments = std::to_array<Experiment>({
    {"040_c_56_h-",     "0.5 m gate",       Flow,  0.25f, true,  {{-1, 0}, {1, 0}}, {-0.4f, 0.5f, 0.4f, 1.3f}, "[-1, -2.2, 1, -1.9]"},
    {"uo-180-180-070",  "0.7 m exit",       Flow,  0.15f, true,  {{-1, -4.15f}, {3, -4.15f}}, kOneWayArea, kOneWayExit},
    {"ao-300",          "3 m opening",      Flow,  0.15f, true,  kAcrossY0, {-0.5f, -2.6f, 2.3f, -0.6f}, "[-9.1, 4, 10.9, 8]"},
    {"uni_corr_500_01", "corridor",         Speed, 0.12f, false, kAcrossX0, {-1, 0, 1, 5}, "[-6, 0, -5.5, 5]"},
    {"uo-050-180-180",  "corridor",         Speed, 0.12f, true,  kAcrossY0, kOneWayArea, kOneWayExit},
    {"uo-070-180-180",  "corridor",         Speed, 0.12f, false, kAcrossY0, kOneWayArea, kOneWayExit},
    {"uo-100-180-180",  "corridor",         Speed, 0.12f, true,  kAcrossY0, kOneWayArea, kOneWayExit},
    {"uo-180-180-180",  "corridor",         Speed, 0.12f, true,  kAcrossY0, kOneWayArea, kOneWayExit},
    {"uo-180-180-070",  "queue in corridor", Speed, 0.12f, true,  kAcrossY0, kOneWayArea, kOneWayExit},
    {"bo-360-050-050",  "counterflow",      Speed, 0.12f, true,  kAcrossX0, kTwoWayArea, kEastExit, kWestExit},
    {"bo-360-160-160",  "counterflow",      Speed, 0.12f, true,  kAcrossX0, kTwoWayArea, kEastExit, kWestExit},
    {"eo-300-300-300",  "corner",           Speed, 0.12f, true,  {{-3, 0}, {0, 0}}, {-3, 0, 0, 2}, "[-3, 4.5, 0, 5]"},
});
// clang-format on

std::optional<float> firstCrossing(const Track& track, const Segment& line) {
    const auto sideOf = [&](Vec2 point) { return cross(line.to - line.from, point - line.from); };
    for (std::size_t at = 1; at < track.size(); ++at) {
        const float before = sideOf(track[at - 1].point);
        const float after = sideOf(track[at].point);
        if ((before < 0) == (after < 0) || glm::distance(closestPoint(line, track[at].point), track[at].point) > 0.5f)
            continue;
        return glm::mix(track[at - 1].time, track[at].time, before / (before - after));
    }
    return {};
}

}  // namespace

std::span<const Experiment> experiments() {
    return kExperiments;
}

Figures measure(const Experiment& experiment, std::span<const Track> tracks) {
    std::vector<float> times;
    for (const Track& track : tracks) {
        if (const auto time = firstCrossing(track, experiment.line)) times.push_back(*time);
    }
    if (times.size() < 10) return {};
    std::sort(times.begin(), times.end());
    const std::size_t first = times.size() / 10;
    const std::size_t last = times.size() - 1 - first;

    const auto [left, bottom, right, top] = experiment.area;
    double presence = 0;  // Person-seconds.
    double travel = 0;
    for (const Track& track : tracks) {
        if (track.size() < 2) continue;
        const float interval = (track.back().time - track.front().time) / static_cast<float>(track.size() - 1);
        const auto halfSecond = static_cast<std::size_t>(0.501f / interval);
        for (std::size_t at = 0; at < track.size(); ++at) {
            const auto [time, point] = track[at];
            if (time < times[first] || time > times[last] || glm::clamp(point, {left, bottom}, {right, top}) != point)
                continue;
            const TrackPoint& from = track[at - std::min(at, halfSecond)];
            const TrackPoint& to = track[std::min(at + halfSecond, track.size() - 1)];
            presence += interval;
            travel += interval * glm::distance(from.point, to.point) / (to.time - from.time);
        }
    }
    const float window = times[last] - times[first];
    return {.crossed = static_cast<int>(times.size()),
            .flow = static_cast<float>(times.size() - 1) / (times.back() - times.front()),
            .steadyFlow = static_cast<float>(last - first) / window,
            .density = static_cast<float>(presence) / (window * (right - left) * (top - bottom)),
            .speed = static_cast<float>(travel / std::max(presence, 1e-9))};
}

std::vector<Track> readTracks(const Experiment& experiment, const std::filesystem::path& folder) {
    const std::filesystem::path file = folder / fmt::format("{}.txt", experiment.name);
    std::ifstream stream(file);
    if (!stream) throw std::runtime_error("cannot read " + file.string());
    std::vector<Track> tracks;
    float rate = 0;
    int current = -1;
    for (std::string line; std::getline(stream, line);) {
        if (line.starts_with("# framerate:")) rate = std::stof(line.substr(line.find(':') + 1));
        int id = 0;
        float frame = 0;
        Vec2 point;
        if (!(std::istringstream(line) >> id >> frame >> point.x >> point.y)) continue;
        if (id != current) tracks.emplace_back();
        current = id;
        tracks.back().push_back({frame / rate, point});
    }
    return tracks;
}

Scenario replayOf(const Experiment& experiment, const std::filesystem::path& folder, std::span<const Track> real) {
    std::string text =
        fmt::format("simulation = {{ body = 'disc', duration = 150 }}\nscene.file = '{}.wkt'\n", experiment.name);
    for (const std::string_view exit : {experiment.exit, experiment.otherExit}) {
        if (exit.empty()) continue;
        text += fmt::format("[[exit]]\nname = '{0}'\narea = {0}\n", exit);
        text +=
            fmt::format("[[crowd]]\nexit = '{}'\npositions = [[0, 0]]\nspeed = {{ mean = 1.4, sd = 0.18 }}\n", exit);
    }
    Scenario scenario = parseScenario(text, folder / "replay.toml");

    const Position blank = scenario.crowds[0].positions[0];
    float start = kInfinity;
    for (const Track& track : real) start = std::min(start, track.front().time);
    for (Crowd& crowd : scenario.crowds) crowd.positions.clear();
    for (const Track& track : real) {
        const bool westwards = !experiment.otherExit.empty() && track.back().point.x < track.front().point.x;
        Position& position = scenario.crowds[westwards ? 1 : 0].positions.emplace_back(blank);
        position.point = track.front().point;
        position.time = track.front().time - start;
    }
    for (Crowd& crowd : scenario.crowds) crowd.count = static_cast<int>(crowd.positions.size());
    return scenario;
}

std::vector<Track> tracksOf(Simulation& simulation) {
    std::vector<Track> tracks(simulation.stage().people.size());
    Frame frame;
    for (int step = 0; !simulation.finished(); ++step, simulation.step()) {
        if (step % kStepsPerDecision != 0) continue;
        simulation.capture(frame);
        for (const PersonFrame& person : frame.people)
            tracks[person.id].push_back({static_cast<float>(frame.time), person.position});
    }
    return tracks;
}

float missOf(const Experiment& experiment, const Figures& ours, const Figures& real) {
    if (experiment.judge == Speed) return std::abs(ours.speed - real.speed) / experiment.tolerance;
    return std::max(std::abs(ours.flow / real.flow - 1), std::abs(ours.steadyFlow / real.steadyFlow - 1)) /
           experiment.tolerance;
}

}  // namespace throng::trial
