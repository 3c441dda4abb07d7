// How long twenty people take to leave a room, by the width of its door.
#include <fmt/core.h>

#include <throng/results/summary.hpp>
#include <throng/scenario/scenario_file.hpp>
#include <throng/sim/simulation.hpp>

constexpr std::string_view kRoom = R"toml(
[scene]
wkt = "POLYGON ((0 0, 6 0, 6 2, 8 2, 8 {0}, 6 {0}, 6 5, 0 5, 0 0))"

[[exit]]
area = [7.5, 2, 8, {0}]

[[crowd]]
count = 20
area = [0, 0, 5, 5]
)toml";

int main() try {
    for (const double width : {0.9, 1.8}) {
        throng::Simulation simulation(throng::parseScenario(fmt::format(kRoom, 2 + width)));
        while (!simulation.finished()) simulation.step();
        const throng::Summary summary = throng::summarize(simulation.outcome());
        fmt::print("{} m: {} of {} out after {:.1f} s\n", width, summary.evacuated, summary.people, simulation.time());
    }
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
