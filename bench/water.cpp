// The water's accuracy and speed. bench/water starts it, and adds SPlisHSPlasH.
#include <fmt/core.h>
#include <sys/resource.h>

#include <chrono>
#include <fstream>
#include <sstream>

#include "basin.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/parallel.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/scene/scene.hpp"
#include "throng/sim/simulation.hpp"
#include "throng/state/clock.hpp"
#include "throng/study/gauge_figures.hpp"
#include "water_dfsph.hpp"

namespace throng::flood {
namespace {

using Overrides = std::vector<std::string>;

struct Timed {
    FloodOutcome outcome;
    double seconds = 0;  ///< Of stepping.
    std::int64_t steps = 0;
    double densityError = 0;  ///< In the mean over the run.
    double finalRmsSpeed = 0;
};

Timed timed(const Scenario& scenario, std::unique_ptr<PressureSolver> solver = std::make_unique<Acoustics>()) {
    const Scene scene = loadScene(scenario);
    Basin basin(scenario, scene.triangles, scene.origin, std::move(solver));
    const long frames = std::lround(scenario.simulation.duration * kStepsPerSecond);
    Timed run;
    for (long frame = 0; frame < frames; ++frame) {
        const auto began = std::chrono::steady_clock::now();
        basin.step();
        run.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
        run.densityError += basin.fluid().densityError() / static_cast<double>(frames);
    }
    if (!basin.failure().empty()) throw std::runtime_error(basin.failure());
    run.outcome = basin.outcome();
    run.steps = basin.stepsTaken();
    for (const Vec3& velocity : basin.fluid().particles().velocity) run.finalRmsSpeed += glm::dot(velocity, velocity);
    run.finalRmsSpeed = std::sqrt(run.finalRmsSpeed / static_cast<double>(run.outcome.particles));
    return run;
}

Scenario kleefsman(const std::string& spacing) {
    return readScenario(shippedFile("assets/verification/kleefsman.toml"), Overrides{"flood.spacing=" + spacing});
}

Scenario tank(double length, double width, const Overrides& overrides) {
    return parseScenario(fmt::format("scene.wkt = 'POLYGON ((0 0, {0} 0, {0} {1}, 0 {1}, 0 0))'", length, width),
                         "tank.toml", overrides);
}

/// 30 m long and 0.6 m deep, at 1.5 m/s. Each metre of its width holds 5,333 particles.
Overrides river(double width, double seconds) {
    return {"flood.spacing=0.15", fmt::format("simulation.duration={}", seconds),
            fmt::format("flood.water=[{{box=[0, 0, 0, 30, {}, 0.6], velocity=[1.5, 0, 0]}}]", width),
            fmt::format("flood.inflow=[{{box=[0, 0, 0, 0.4, {}, 0.6], velocity=[1.5, 0, 0]}}]", width),
            fmt::format("flood.drain=[{{box=[29.4, 0, 0, 30, {}, 2], velocity=[1.5, 0, 0]}}]", width)};
}

/// Against one column of a table whose first holds the time.
double rmsError(const std::string& table, int column, const GaugeRecord& gauge, float GaugeSample::*reading) {
    constexpr double kRowSeconds = 0.01;
    std::ifstream file(table);
    std::string line;
    if (!std::getline(file, line)) throw std::runtime_error("cannot read " + table);
    double sum = 0;
    int count = 0;
    while (std::getline(file, line)) {
        std::ranges::replace(line, ',', ' ');
        std::istringstream cells(line);
        double time = 0;
        double measured = 0;
        cells >> time;
        for (int cell = 0; cell < column; ++cell) cells >> measured;
        if (std::abs(std::remainder(time, kRowSeconds)) > 1e-6) continue;
        sum += std::pow(meanOf(gauge, reading, time - 1e-6, time + 1e-6) - measured, 2);
        ++count;
    }
    return std::sqrt(sum / count);
}

void printKleefsman(std::string_view label, const Timed& run, const std::string& data) {
    const std::vector<GaugeRecord>& gauges = run.outcome.gauges;
    const auto late = [&](int gauge, float GaugeSample::*reading, float threshold, double measured) {
        return 100 * (firstAbove(gauges[gauge], reading, threshold).value_or(kInfinity) / measured - 1);
    };
    fmt::print(
        "{}: {} particles, {:.1f} s, density error {:.2f} %\n  arrival H3 {:+.1f} %, H2 {:+.1f} %, P1 {:+.1f} %; RMS "
        "of H4 {:.4f} m, of P2 {:.0f} Pa; mean P1 to P4",
        label, run.outcome.particles, run.seconds, 100 * run.densityError, late(2, &GaugeSample::depth, 0.02f, 0.218),
        late(1, &GaugeSample::depth, 0.02f, 0.368), late(4, &GaugeSample::pressure, 1000, 0.394),
        rmsError(data + "/kleefsman_heights.csv", 4, gauges[3], &GaugeSample::depth),
        rmsError(data + "/kleefsman_pressures.csv", 2, gauges[5], &GaugeSample::pressure));
    for (const auto& [gauge, measured] : {std::pair{4, 3890}, {5, 3320}, {6, 3300}, {7, 2880}}) {
        fmt::print(" {:+.0f} %", 100 * (meanOf(gauges[gauge], &GaugeSample::pressure, 0.35, 1.35) / measured - 1));
    }
    fmt::print("\n");
}

void compareMethods(const std::string& data) {
    const Scenario still = tank(2, 2,
                                {"simulation.duration=5", "simulation.output_rate=100",
                                 "flood.water.0.box=[0, 0, 0, 2, 2, 1]", "flood.gauge.0.position=[1, 1, 0]"});
    for (const float tolerance : {0.0f, 0.004f, 0.001f, 0.0001f}) {
        const auto solver = [&]() -> std::unique_ptr<PressureSolver> {
            if (tolerance == 0) return std::make_unique<Acoustics>();
            return std::make_unique<Dfsph>(tolerance);
        };
        printKleefsman(tolerance == 0 ? "weakly compressible" : fmt::format("DFSPH to {:.2f} %", 100 * tolerance),
                       timed(kleefsman("0.0367"), solver()), data);
        const Timed rest = timed(still, solver());
        const std::span rows = std::span(rest.outcome.gauges[0].samples).subspan(100);
        double squares = 0;
        for (const GaugeSample& row : rows) squares += std::pow(row.pressure / (kWaterDensity * kGravity) - 1, 2);
        fmt::print("  still water: RMS pressure error {:.1f} %, RMS speed {:.3f} m/s\n",
                   100 * std::sqrt(squares / static_cast<double>(rows.size())), rest.finalRmsSpeed);
    }
}

void scale() {
    double before = 0;
    for (const auto& [width, seconds] : {std::pair{1.875, 20.0}, {18.75, 3.0}, {187.5, 1.0}}) {
        const Timed run = timed(tank(30, width, river(width, seconds)));
        const double perStep = run.seconds / static_cast<double>(run.steps);
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        fmt::print("{:8} particles: {:7.2f} ms a step, {} MB{}\n", run.outcome.particles, 1000 * perStep,
                   usage.ru_maxrss / 1000, before > 0 ? fmt::format(", {:.1f} times the last", perStep / before) : "");
        before = perStep;
    }
}

/// They wade upstream, and none gets out.
void realTime() {
    Overrides overrides = river(3.9, 20);
    overrides.insert(overrides.end(), {"simulation.body=ragdoll", "exit.0.area=[1, 0, 1.5, 3.9]", "crowd.0.count=100",
                                       "crowd.0.area=[14, 0, 27, 3.9]"});
    Simulation simulation(tank(30, 3.9, overrides));
    while (!simulation.finished()) simulation.step();
    const Outcome outcome = simulation.outcome();
    fmt::print("{} particles and {} ragdolls ({} out, {} fell): {:.2f} times real time\n",
               outcome.flood.value_or(FloodOutcome{}).particles, outcome.mostRagdolls, simulation.evacuated(),
               simulation.fallen(), outcome.simulatedSeconds / outcome.wallSeconds);
}

/// What bench/water.py gives SPlisHSPlasH too.
void damBreak(const std::string& spacing) {
    const Timed run = timed(tank(4, 1.5,
                                 {"simulation.duration=3", "scene.wall_height=4", "flood.spacing=" + spacing,
                                  "flood.water.0.box=[0, 0, 0, 1.2, 1.5, 1]"}));
    fmt::print("{} {} {}\n", run.outcome.particles, run.seconds, run.densityError);
}

int run(const std::vector<std::string>& words) {
    const auto is = [&](std::string_view part, std::size_t arguments) {
        return words.size() == 2 + arguments && words[1] == part;
    };
    if (!words.empty()) setThreadCount(std::stoi(words[0]));
    if (is("kleefsman", 2)) {
        printKleefsman(words[3] + " m", timed(kleefsman(words[3])), words[2]);
    } else if (is("methods", 1)) {
        compareMethods(words[2]);
    } else if (is("scale", 0)) {
        scale();
    } else if (is("real_time", 0)) {
        realTime();
    } else if (is("dam_break", 1)) {
        damBreak(words[2]);
    } else {
        fmt::print(stderr,
                   "usage: bench_water THREADS kleefsman DATA SPACING | methods DATA | scale | real_time | dam_break "
                   "SPACING\n");
        return 2;
    }
    return 0;
}

}  // namespace
}  // namespace throng::flood

int main(int count, char** arguments) {
    try {
        return throng::flood::run({arguments + 1, arguments + count});
    } catch (const std::exception& error) {
        std::fprintf(stderr, "error: %s\n", error.what());
        return 1;
    }
}
