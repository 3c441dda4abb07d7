// The speed of the whole loop (routes, senses, steering, policy, styles, physics, sensors), beside the physics alone of
// stock Bullet and of MuJoCo. bench/ragdolls starts it.
// Usage: bench_whole_loop [MUJOCO_AT_60_HZ MUJOCO_AT_120_HZ], or bench_whole_loop mujoco-model

#include <fmt/core.h>

#include "mujoco_model.hpp"
#include "stock_bullet.hpp"
#include "support/trials.hpp"
#include "throng/core/parallel.hpp"

namespace throng {
namespace {

/// A hall with a 1.2 m door for every 50 people. Within the run's 12 s, they walk up and queue at them.
Scenario hall(int people, const trial::Overrides& overrides) {
    const int doors = people / 50;
    std::string text = fmt::format(R"toml(
        [simulation]
        body = "ragdoll"
        duration = 12
        [scene]
        wkt = "POLYGON ((0 0, 26 0, 26 {0}, 0 {0}, 0 0))"
        [[exit]]
        area = [25, 0, 26, {0}]
        [[crowd]]
        count = {1}
        area = [2, 0, 9, {0}]
        group = {{ young = 0.2, middle_aged = 0.2, elderly = 0.2, patient = 0.2, disabled = 0.2 }}
        )toml",
                                   8 * doors, people);
    for (int door = 0; door <= doors; ++door) {
        text += fmt::format("[[obstacle]]\narea = [10, {}, 10.2, {}]\nheight = 2.5\n", 8 * door - 3.4, 8 * door + 3.4);
    }
    return parseScenario(text, "hall.toml", overrides);
}

void printRow(const std::string& name, int people, int threads, double rate, double stock,
              const std::string& more = "") {
    fmt::print("{:24}  {:6}  {:7}  {:10.0f}  {:7.1f}  {}\n", name, people, threads, rate, rate / stock, more);
    std::fflush(stdout);
}

/// Person-seconds per second.
double measure(const std::string& name, const Scenario& scenario, int threads, double stock) {
    setThreadCount(threads);
    const Outcome outcome = trial::run(scenario);
    double personSeconds = 0;
    for (const PersonOutcome& person : outcome.people)
        personSeconds += person.exitTime.value_or(outcome.simulatedSeconds);
    const double rate = personSeconds / outcome.wallSeconds;
    printRow(name, static_cast<int>(outcome.people.size()), threads, rate, stock,
             fmt::format("{:11.2f}  {:8}  {:7}  {:016x}", outcome.simulatedSeconds / outcome.wallSeconds,
                         outcome.mostRagdolls, outcome.repairs, outcome.stateHash));
    return rate;
}

}  // namespace
}  // namespace throng

int main(int count, char** arguments) try {
    using namespace throng;
    if (count == 2) {
        fmt::print("{}\n", bench::mujocoModel());
        return 0;
    }
    constexpr int kStock = 100;
    const double stock = bench::stockBulletRate(kStock, 120);
    fmt::print("{:24}  people  threads  person-s/s  / first  x real time  ragdolls  repairs  state hash\n", "");
    printRow("btMultiBody, 120 Hz", kStock, 1, stock, stock);
    printRow("btMultiBody, 60 Hz", kStock, 1, bench::stockBulletRate(kStock, 60), stock);
    if (count == 3) {
        printRow("MuJoCo, 120 Hz", 1, 1, std::stod(arguments[2]), stock);
        printRow("MuJoCo, 60 Hz", 1, 1, std::stod(arguments[1]), stock);
    }
    const double few = measure("drill", hall(100, {}), 1, stock);
    const double many = measure("drill", hall(1000, {}), 1, stock);
    const double shared = measure("drill", hall(1000, {}), 2, stock);
    measure("flight", hall(1000, {"crowd.0.urgency=1"}), 2, stock);
    measure("flight, one jam", trial::doorRoom(2, {"crowd.0.count=200", "crowd.0.urgency=1", "simulation.duration=12"}),
            2, stock);
    measure("drill, auto", hall(10'000, {"simulation.body=auto"}), 2, stock);
    measure("flight, auto", hall(10'000, {"simulation.body=auto", "crowd.0.urgency=1"}), 2, stock);
    fmt::print("Ten times the bodies cost {:.1f} times as much. Two threads are {:.2f} times as fast as one.\n",
               10 * few / many, shared / many);
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
