// Measures what the bodies do: the figures in models/README.md and docs/model.md.
// Usage: bench_scores [speed|stride|shove|get_up|door|flight|crush]... [KEY=VALUE]...

#include <fmt/core.h>

#include <map>
#include <numeric>

#include "support/gaits.hpp"

namespace throng {
namespace {

using trial::Overrides;
constexpr int kSeeds = 5;
constexpr int kDoorSeeds = 20;  // The flow of one run scatters by 6 %.

Overrides with(Overrides overrides, const Overrides& more) {
    overrides.insert(overrides.end(), more.begin(), more.end());
    return overrides;
}

constexpr int kLanesWalked = 8;

/// With the top of each one's range: the fastest that its people flee, m/s.
const std::vector<std::pair<std::string, double>> kGroups = {{"adult", 4},     {"young", 4},     {"middle_aged", 4},
                                                             {"elderly", 3.8}, {"patient", 2.4}, {"disabled", 2.05}};

void scoreSpeed(const Overrides& overrides) {
    fmt::print("{} people of each group, from 10 to 30 s: the largest error of any, m/s\n", kLanesWalked);
    fmt::print("  group        own speed   0.2   0.5     1     2     3   3.5   top  falls\n");
    for (const auto& [group, top] : kGroups) {
        int falls = 0;
        const auto worstWith = [&, &name = group](const Overrides& speed) {
            float worst = 0;
            for (const trial::Gait& gait : trial::gaitsOf(trial::lanes(name, kLanesWalked, with(speed, overrides)))) {
                worst = std::max(worst, std::abs(gait.walked - gait.asked));
                falls += gait.falls;
            }
            return worst;
        };
        fmt::print("  {:11}  {:9.3f}", group, worstWith({}));
        for (const double speed : {0.2, 0.5, 1.0, 2.0, 3.0, 3.5, top}) {
            fmt::print(" {:>5}",
                       speed > top ? "" : fmt::format("{:.3f}", worstWith({fmt::format("crowd.0.speed={}", speed)})));
        }
        fmt::print("  {:5}\n", falls);
    }
}

void scoreStride(const Overrides& overrides) {
    fmt::print("{} adults of 1.72 m. A planted foot's slide is in cm\n", kLanesWalked);
    fmt::print("  speed  cadence  step, m  mean slide  95 %  largest\n");
    for (const double speed : {0.48, 0.59, 0.91, 1.15, 1.28, 1.66, 2.7, 3.32, 3.59, 4.0}) {
        float cadence = 0;
        std::vector<float> slides;
        const Overrides settings = {fmt::format("crowd.0.speed={}", speed), "crowd.0.height=1.72"};
        for (const trial::Gait& gait : trial::gaitsOf(trial::lanes("adult", kLanesWalked, with(settings, overrides)))) {
            cadence += gait.cadence / kLanesWalked;
            slides.insert(slides.end(), gait.slides.begin(), gait.slides.end());
        }
        std::ranges::sort(slides);
        const float mean = std::accumulate(slides.begin(), slides.end(), 0.0f) / static_cast<float>(slides.size());
        fmt::print("  {:5.2f}  {:7.2f}  {:7.2f}  {:10.1f}  {:4.1f}  {:7.1f}\n", speed, cadence, speed / cadence / 2,
                   100 * mean, 100 * slides.at(slides.size() * 95 / 100), 100 * slides.back());
    }
}

void scoreCrush(const Overrides& overrides) {
    fmt::print("120 people flee by a 0.8 m door. The widest that any joint parts (and how often one is over 2 cm):");
    for (int seed = 1; seed <= kSeeds; ++seed) {
        const Overrides crush = {"crowd.0.count=120", "crowd.0.urgency=1", "simulation.duration=20",
                                 fmt::format("simulation.seed={}", seed)};
        const trial::JointGaps gaps = trial::jointGapsOf(trial::doorRoom(0.8, with(crush, overrides)));
        fmt::print(" {:.1f} cm ({:.3f} %)", 100 * gaps.widest, 100 * gaps.shareOver2Cm);
    }
    fmt::print("\n");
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
    for (int seed = 1; seed <= kDoorSeeds; ++seed) {
        const Outcome outcome = trial::run(trial::doorRoom(
            width, with({"simulation.body=" + body, fmt::format("simulation.seed={}", seed)}, overrides)));
        flow += trial::steadyFlow(outcome) / width / kDoorSeeds;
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
        kDoorSeeds);
    for (const char* body : {"disc", "ragdoll"}) {
        for (const double width : {0.9, 1.2, 1.6, 2.0}) scoreDoorWith(width, body, overrides);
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
    const std::map<std::string, void (*)(const Overrides&)> trials = {
        {"speed", scoreSpeed},  {"stride", scoreStride}, {"crush", scoreCrush},  {"shove", scoreShove},
        {"get_up", scoreGetUp}, {"door", scoreDoors},    {"flight", scoreFlight}};
    std::vector<std::string> chosen;
    Overrides overrides;
    for (int index = 1; index < count; ++index)
        (trials.contains(arguments[index]) ? chosen : overrides).emplace_back(arguments[index]);
    if (chosen.empty()) chosen = {"speed", "stride", "shove", "get_up", "door", "flight", "crush"};
    for (const std::string& name : chosen) trials.at(name)(overrides);
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
