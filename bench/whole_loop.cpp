// The speed of the whole loop (routes, senses, steering, policy, physics, sensors), beside stock Bullet's physics
// alone.

#include <fmt/core.h>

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
        )toml",
                                   8 * doors, people);
    for (int door = 0; door <= doors; ++door) {
        text += fmt::format("[[obstacle]]\narea = [10, {}, 10.2, {}]\nheight = 2.5\n", 8 * door - 3.4, 8 * door + 3.4);
    }
    return parseScenario(text, "hall.toml", overrides);
}

void measure(const char* name, const Scenario& scenario, double stockRate) {
    for (const int threads : {1, 2}) {
        setThreadCount(threads);
        const Outcome outcome = trial::run(scenario);
        double personSeconds = 0;
        for (const PersonOutcome& person : outcome.people)
            personSeconds += person.exitTime.value_or(outcome.simulatedSeconds);
        const double rate = personSeconds / outcome.wallSeconds;
        fmt::print("{:20}  {:6}  {:7}  {:10.0f}  {:12.1f}  {:016x}\n", name, outcome.people.size(), threads, rate,
                   rate / stockRate, outcome.stateHash);
    }
}

}  // namespace
}  // namespace throng

int main() try {
    using namespace throng;
    const double stock = bench::stockBulletRate(300);
    fmt::print("{:20}  people  threads  person-s/s  stock Bullet  state hash\n", "");
    fmt::print("{:20}  {:6}  {:7}  {:10.0f}  {:12.1f}\n", "stock Bullet", 300, 1, stock, 1.0);
    measure("ragdolls in a drill", hall(300, {}), stock);
    measure("ragdolls in flight", hall(300, {"crowd.0.urgency=1"}), stock);
    measure("ragdolls in a drill", hall(1000, {}), stock);
    measure("discs in a drill", hall(1000, {"simulation.body=disc"}), stock);
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
