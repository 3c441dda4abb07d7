#include <fmt/core.h>

#include "checks.hpp"

namespace throng::check {
namespace {

using Style = Series::Style;

double timeBetweenLines(const Trial& trial, std::size_t id) {
    return trial.crossingTime("finish", id) - trial.crossingTime("start", id);
}

/// The first person's progress along their own path, beside a steady walk of `length` in the shortest and the longest
/// time.
Finding timedWalk(const Trial& trial, double length, double shortest, double longest) {
    const double start = trial.crossingTime("start", 0);
    const double time = timeBetweenLines(trial, 0);
    Series walked{"measured", Style::Line, {{0, 0}}};
    const std::vector<TrackPoint>& track = trial.tracks.front();
    for (std::size_t step = 1; step < track.size(); ++step) {
        if (track[step].time <= start || track[step].time > start + time) continue;
        const double stride = glm::distance(track[step].position, track[step - 1].position);
        walked.points.emplace_back(track[step].time - start, walked.points.back().y + stride);
    }
    const Series limits{"limits", Style::Guide, {{shortest, length}, {0, 0}, {longest, length}}};
    return {passIf(time >= shortest && time <= longest),
            fmt::format("{:.2f} s for {} m; {:.1f} to {:.1f} s allowed.", time, length, shortest, longest),
            {{"time (s)", "distance walked (m)", {walked, limits}}}};
}

/// For each person, the assigned free speed and the one measured over the 20 m between the lines.
Series speedsOf(const Trial& trial) {
    constexpr double kLength = 20;
    Series speeds{"a person", Style::Dots};
    for (std::size_t id = 0; id < trial.outcome.people.size(); ++id) {
        speeds.points.emplace_back(trial.outcome.people[id].desiredSpeed, kLength / timeBetweenLines(trial, id));
    }
    return speeds;
}

Finding compareSpeeds(const Series& speeds) {
    constexpr double kTolerance = 0.02;
    double worst = 0;
    for (const glm::dvec2 speed : speeds.points) worst = std::max(worst, std::abs(speed.y / speed.x - 1));
    const Series equal{"as assigned", Style::Guide, {{0, 0}, {1.7, 1.7}}};
    return {passIf(worst <= kTolerance),
            fmt::format("All {} within {:.1f} % of their assigned speed.", speeds.points.size(), 100 * worst),
            {{"assigned speed (m/s)", "measured speed (m/s)", {speeds, equal}}}};
}

}  // namespace

Finding rimeaCorridorTime(Trials& trials) {
    return timedWalk(trials.run({.tracks = true}), 40, 26, 34);
}

Finding imoCorridorTime(Trials& trials) {
    return timedWalk(trials.run({.tracks = true}), 40, 39, 41);
}

Finding stairTime(Trials& trials, double speed) {
    constexpr double kLength = 10;
    return timedWalk(trials.run({.tracks = true}), kLength, 0.95 * kLength / speed, 1.05 * kLength / speed);
}

Finding delays(Trials& trials) {
    constexpr float kMoving = 0.1f;  // m/s
    constexpr double kLatest = 0.5;  // s
    const Trial trial = trials.run({.tracks = true});
    trial.evacuationTime();
    Series starts{"a person", Style::Dots};
    double earliest = kInfinity;
    double latest = -kInfinity;
    bool inRange = true;
    for (std::size_t id = 0; id < trial.tracks.size(); ++id) {
        const std::vector<TrackPoint>& track = trial.tracks[id];
        const auto moving = [&](const TrackPoint& point) { return glm::length(point.velocity) > kMoving; };
        const double moved = std::find_if(track.begin(), track.end() - 1, moving)->time;
        const double assigned = trial.outcome.people[id].startTime;
        starts.points.emplace_back(assigned, moved);
        earliest = std::min(earliest, moved - assigned);
        latest = std::max(latest, moved - assigned);
        inRange = inRange && assigned >= 10 && assigned <= 100;
    }
    const Series onTime{"on time", Style::Guide, {{10, 10}, {100, 100}}};
    return {passIf(inRange && earliest >= 0 && latest <= kLatest),
            fmt::format("They move {:.2f} to {:.2f} s after their assigned times{}.", earliest, latest,
                        inRange ? "" : ", which are not all from 10 to 100 s"),
            {{"assigned delay (s)", "first movement (s)", {starts, onTime}}}};
}

Finding corner(Trials& trials) {
    const Trial trial = trials.run({.tracks = true});
    const double time = trial.evacuationTime();
    const std::vector<Segment> walls = trial.walls();
    int crossings = 0;
    float nearest = kInfinity;
    for (const std::vector<TrackPoint>& track : trial.tracks) {
        for (std::size_t step = 1; step < track.size(); ++step) {
            const Segment stride{track[step - 1].position, track[step].position};
            for (const Segment& wall : walls) {
                crossings += intersect(wall, stride) ? 1 : 0;
                nearest = std::min(nearest, glm::distance(closestPoint(wall, stride.to), stride.to));
            }
        }
    }
    return {passIf(!walls.empty() && crossings == 0 && nearest > 0),
            fmt::format("All {} round in {:.1f} s, with {} crossings of a wall; no centre nearer to one than {:.2f} m.",
                        trial.tracks.size(), time, crossings, nearest),
            {trial.planOfTracks()}};
}

Finding assignedSpeeds(Trials& trials) {
    return compareSpeeds(speedsOf(trials.run()));
}

Finding speedDistribution(Trials& trials) {
    // Of a uniform distribution from 0.97 to 1.62 m/s, and three standard errors of each in a sample of 50.
    constexpr double kMean = 1.295;
    constexpr double kVariance = 0.035;
    constexpr double kMeanTolerance = 0.08;
    constexpr double kVarianceTolerance = 0.014;
    const Series speeds = speedsOf(trials.run());
    const auto count = static_cast<double>(speeds.points.size());
    double mean = 0;
    double variance = 0;
    for (const glm::dvec2 speed : speeds.points) mean += speed.y / count;
    for (const glm::dvec2 speed : speeds.points) variance += (speed.y - mean) * (speed.y - mean) / (count - 1);

    Finding finding = compareSpeeds(speeds);
    finding.verdict = passIf(finding.verdict == Verdict::Pass && std::abs(mean - kMean) <= kMeanTolerance &&
                             std::abs(variance - kVariance) <= kVarianceTolerance);
    finding.result = fmt::format("Mean {:.3f} m/s, variance {:.3f} m²/s². {}", mean, variance, finding.result);
    return finding;
}

Finding assignedExits(Trials& trials) {
    constexpr int kByMainExit = 15;
    constexpr int kBySecondExit = 8;
    const Trial trial = trials.run({.tracks = true});
    trial.evacuationTime();
    int astray = 0;
    auto person = trial.outcome.people.begin();
    for (const Crowd& room : trial.scenario.crowds) {
        for (int member = 0; member < room.count; ++member, ++person) astray += person->exit == room.exit ? 0 : 1;
    }
    const int main = trial.countOutBy("main");
    const int second = trial.countOutBy("second");
    return {passIf(astray == 0 && main == kByMainExit && second == kBySecondExit),
            fmt::format("{} by the main exit and {} by the second; {} not by their own.", main, second, astray),
            {trial.planOfTracks()}};
}

Finding choiceOfRoute(Trials& trials) {
    const Trial trial = trials.run({.tracks = true});
    return {Verdict::Reported,
            fmt::format("{} take the short way by the stairs, and {} the long way on the level; all out in {:.1f} s.",
                        trial.crossings("below").size(), trial.crossings("round").size(), trial.evacuationTime()),
            {trial.planOfTracks()}};
}

}  // namespace throng::check
