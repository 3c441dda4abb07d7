// Measures what the bodies do: the figures in models/README.md and docs/model.md.
// Usage: bench_scores [speed|shove|get_up|door|flight]... [KEY=VALUE]...

#include <fmt/core.h>

#include <map>

#include "support/trials.hpp"

namespace throng {
namespace {

using trial::Overrides;
constexpr int kSeeds = 5;

Overrides with(Overrides overrides, const Overrides& more) {
    overrides.insert(overrides.end(), more.begin(), more.end());
    return overrides;
}

void scoreSpeed(const Overrides& overrides) {
    fmt::print("Alone on the level, from 4 to 12 s\n  asked  walked  falls\n");
    for (const double asked : {0.2, 0.5, 1.0, 1.34, 2.0, 3.0, 4.0}) {
        double distance = 0;
        const Scenario scenario =
            trial::openField(1, 0, with({fmt::format("crowd.0.speed={}", asked), "simulation.duration=12"}, overrides));
        const Outcome outcome = trial::run(scenario, [&](const Frame& before, const Frame& after) {
            if (before.time >= 4) distance += after.people[0].position.x - before.people[0].position.x;
        });
        fmt::print("  {:5.2f}  {:6.2f}  {:5}\n", asked, distance / 8, outcome.people[0].falls);
    }
}

constexpr int kSides = 16;

Outcome shoveFrom(int side, float newtons, const Overrides& overrides) {
    return trial::run(trial::shove(1, newtons, 2 * kPi * static_cast<float>(side) / kSides, overrides));
}

void scoreShove(const Overrides& overrides) {
    fmt::print("A standing person, shoved for 0.3 s from each of {} sides\n      N  fell\n", kSides);
    for (const float newtons : {70.0f, 200.0f, 300.0f, 400.0f, 500.0f, 700.0f, 1200.0f}) {
        int fell = 0;
        for (int side = 0; side < kSides; ++side) fell += trial::countFallen(shoveFrom(side, newtons, overrides));
        fmt::print("  {:5}  {:4}\n", newtons, fell);
    }
}

void scoreGetUp(const Overrides& overrides) {
    fmt::print("Felled by 1,200 N from each of {} sides\n  assist  up by 9 s  up by 20 s\n", kSides);
    for (const double assist : {1.0, 0.9, 0.8, 0.7, 0.6, 0.4, 0.0}) {
        fmt::print("  {:6}", assist);
        for (const int seconds : {9, 20}) {
            const Overrides settings = {fmt::format("ragdoll.get_up_assist={}", assist),
                                        fmt::format("simulation.duration={}", seconds)};
            int up = 0;
            for (int side = 0; side < kSides; ++side) {
                const PersonOutcome person = shoveFrom(side, 1200, with(settings, overrides)).people[0];
                up += person.falls == 1 && person.status == Status::Waiting ? 1 : 0;
            }
            fmt::print("  {:10}", up);
        }
        fmt::print("\n");
    }
}

void scoreDoorWith(double width, const std::string& body, const Overrides& overrides) {
    double flow = 0;
    double peak = 0;
    int people = 0;
    int out = 0;
    int fell = 0;
    int mostFell = 0;
    for (int seed = 1; seed <= kSeeds; ++seed) {
        const Outcome outcome = trial::run(trial::doorRoom(
            width, with({"simulation.body=" + body, fmt::format("simulation.seed={}", seed)}, overrides)));
        flow += trial::steadyFlow(outcome) / width / kSeeds;
        people += static_cast<int>(outcome.people.size());
        out += trial::countOut(outcome);
        fell += trial::countFallen(outcome);
        mostFell = std::max(mostFell, trial::countFallen(outcome));
        for (const PersonOutcome& person : outcome.people) peak += person.loads ? person.loads->peakOffSoles : 0;
    }
    fmt::print("  {:7}  {:5}  {:3} of {}  {:4}  {:13}  {:12.2f}  {:12.0f}\n", body, width, out, people, fell, mostFell,
               flow, peak / people);
}

void scoreDoors(const Overrides& overrides) {
    fmt::print(
        "A room with one door, {} seeds\n  body     width         out  fell  most in a run  flow, /(m s)  mean peak, "
        "N\n",
        kSeeds);
    for (const char* body : {"disc", "ragdoll"}) {
        for (const double width : {0.8, 1.2, 2.0}) scoreDoorWith(width, body, overrides);
    }
}

void scoreFlight(const Overrides& overrides) {
    fmt::print("In flight. ");
    scoreDoors(with({"crowd.0.urgency=1"}, overrides));
}

}  // namespace
}  // namespace throng

int main(int count, char** arguments) try {
    using namespace throng;
    const std::map<std::string, void (*)(const Overrides&)> trials = {{"speed", scoreSpeed},
                                                                      {"shove", scoreShove},
                                                                      {"get_up", scoreGetUp},
                                                                      {"door", scoreDoors},
                                                                      {"flight", scoreFlight}};
    std::vector<std::string> chosen;
    Overrides overrides;
    for (int index = 1; index < count; ++index)
        (trials.contains(arguments[index]) ? chosen : overrides).emplace_back(arguments[index]);
    if (chosen.empty()) chosen = {"speed", "shove", "get_up", "door", "flight"};
    for (const std::string& name : chosen) trials.at(name)(overrides);
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
