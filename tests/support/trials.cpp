#include "support/trials.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "throng/scene/scene.hpp"

namespace throng::trial {
namespace {

std::string fieldText(int side, double spacing) {
    std::string positions;
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column)
            positions += fmt::format("[{}, {}], ", column * spacing, row * spacing);
    }
    return fmt::format(R"toml(
        [simulation]
        body = "ragdoll"
        [scene]
        wkt = "POLYGON ((-8 -8, 60 -8, 60 {0}, -8 {0}, -8 -8))"
        [[exit]]
        area = [59, -8, 60, {0}]
        [[crowd]]
        positions = [{1}]
        )toml",
                       (side - 1) * spacing + 8, positions);
}

bool passesThrough(const Triangle& triangle, Vec3 from, Vec3 to) {
    const auto& [a, b, c] = triangle.corners;
    const auto volume = [](Vec3 p, Vec3 q, Vec3 r, Vec3 s) { return glm::dot(glm::cross(q - p, r - p), s - p); };
    if (volume(a, b, c, from) * volume(a, b, c, to) >= 0) return false;
    const auto [least, most] = std::minmax({volume(from, to, a, b), volume(from, to, b, c), volume(from, to, c, a)});
    return least >= 0 || most <= 0;
}

struct Barrier {
    Triangle triangle;
    Box reach;  ///< A body whose centre is outside this cannot touch it.
};

std::vector<Barrier> barriersOf(const Scene& scene) {
    std::vector<Barrier> barriers;
    for (const Triangle& triangle : scene.triangles) {
        if (triangle.surface == Surface::Floor) continue;
        Box bounds;
        for (const Vec3 corner : triangle.corners) bounds.include(corner);
        barriers.push_back({triangle, {bounds.min - 1.5f, bounds.max + 1.5f}});
    }
    return barriers;
}

int countCrossings(const std::vector<Barrier>& barriers, const Frame& before, const Frame& after) {
    constexpr Vec3 kKneeHeight(0, 0, 0.4f);
    int crossings = 0;
    for (const PersonFrame& now : after.people) {
        const PersonFrame& then = *std::ranges::lower_bound(before.people, now.id, {}, &PersonFrame::id);
        for (const auto& [triangle, reach] : barriers) {
            if (glm::clamp(now.position, reach.min, reach.max) != now.position) continue;
            bool crossed =
                now.ragdoll < 0 && passesThrough(triangle, then.position + kKneeHeight, now.position + kKneeHeight);
            for (int index = 0; now.ragdoll >= 0 && index < kLinkCount; ++index) {
                crossed = crossed || passesThrough(triangle, before.ragdolls[then.ragdoll].links[index].position,
                                                   after.ragdolls[now.ragdoll].links[index].position);
            }
            crossings += crossed ? 1 : 0;
        }
    }
    return crossings;
}

std::vector<double> exitTimes(const Outcome& outcome) {
    std::vector<double> times;
    for (const PersonOutcome& person : outcome.people) {
        if (person.exitTime) times.push_back(*person.exitTime);
    }
    std::ranges::sort(times);
    return times;
}

}  // namespace

Scenario doorRoom(double doorWidth, const Overrides& overrides) {
    const std::string text = fmt::format(R"toml(
        [simulation]
        body = "ragdoll"
        duration = 120
        [scene]
        wkt = "POLYGON ((0 0, 10 0, 10 {0}, 10.2 {0}, 10.2 0, 13 0, 13 8, 10.2 8, 10.2 {1}, 10 {1}, 10 8, 0 8, 0 0))"
        [[exit]]
        area = [12.2, 0, 13, 8]
        [[crowd]]
        count = 50
        area = [2, 0, 9, 8]
        )toml",
                                         4 - doorWidth / 2, 4 + doorWidth / 2);
    return parseScenario(text, "door.toml", overrides);
}

Scenario openField(int side, double spacing, const Overrides& overrides) {
    return parseScenario(fieldText(side, spacing), "field.toml", overrides);
}

Scenario shove(int side, float newtons, float angle, const Overrides& overrides) {
    const Vec2 force = newtons * directionOf(angle);
    const std::string text = fieldText(side, 4) + fmt::format(R"toml(
        delay = 1000
        [[push]]
        time = 2
        duration = 0.3
        area = [-8, -8, 50, 50]
        force = [{}, {}, 0]
        )toml",
                                                              force.x, force.y);
    Overrides all = {"simulation.duration=6"};
    all.insert(all.end(), overrides.begin(), overrides.end());
    return parseScenario(text, "shove.toml", all);
}

Outcome run(const Scenario& scenario, const std::function<void(const Frame&, const Frame&)>& watch) {
    Simulation simulation(scenario);
    Frame before;
    Frame after;
    simulation.capture(after);
    while (!simulation.finished()) {
        simulation.step();
        if (!watch) continue;
        std::swap(before, after);
        simulation.capture(after);
        watch(before, after);
    }
    return simulation.outcome();
}

int countFallen(const Outcome& outcome) {
    return static_cast<int>(
        std::ranges::count_if(outcome.people, [](const PersonOutcome& person) { return person.falls > 0; }));
}

int countOut(const Outcome& outcome) {
    return static_cast<int>(exitTimes(outcome).size());
}

double lastExitTime(const Outcome& outcome) {
    const std::vector<double> times = exitTimes(outcome);
    return times.empty() ? 0 : times.back();
}

double steadyFlow(const Outcome& outcome) {
    const std::vector<double> times = exitTimes(outcome);
    if (times.size() < 2) return 0;
    const std::size_t first = times.size() / 10;
    const std::size_t last = times.size() - 1 - first;
    return static_cast<double>(last - first) / (times[last] - times[first]);
}

WatchedRun runWatchingWalls(const Scenario& scenario) {
    return runWatchingWalls(scenario, scenario);
}

WatchedRun runWatchingWalls(const Scenario& scenario, const Scenario& judge) {
    const std::vector<Barrier> barriers = barriersOf(loadScene(judge));
    WatchedRun watched;
    watched.outcome = run(scenario, [&](const Frame& before, const Frame& after) {
        watched.wallCrossings += countCrossings(barriers, before, after);
    });
    return watched;
}

}  // namespace throng::trial
