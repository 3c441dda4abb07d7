// throng's side of bench/peers: runs a scenario, and prints a row after each lap of simulated time.

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <chrono>
#include <fstream>

#include "throng/core/parallel.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/sim/simulation.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

using Clock = std::chrono::steady_clock;

double residentMegabytes() {
    double allPages = 0;
    double residentPages = 0;
    std::ifstream("/proc/self/statm") >> allPages >> residentPages;
    return residentPages * getpagesize() / 1e6;
}

double peakMegabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
}

/// In a straight line from `start`, of those in it who are still inside.
double meanDistance(const Frame& start, const Frame& now) {
    double sum = 0;
    int count = 0;
    for (const PersonFrame& person : now.people) {
        if (person.id >= start.people.size()) break;
        sum += glm::distance(person.position, start.people[person.id].position);
        ++count;
    }
    return sum / std::max(count, 1);
}

void runInLaps(const Scenario& scenario, int lapSeconds) {
    Simulation simulation(scenario);
    Frame start;
    Frame now;
    simulation.capture(start);
    while (!simulation.finished()) {
        const double from = simulation.time();
        const Clock::time_point began = Clock::now();
        for (int step = 0; step < lapSeconds * kStepsPerSecond && !simulation.finished(); ++step) simulation.step();
        const std::chrono::duration<double> wall = Clock::now() - began;
        simulation.capture(now);
        fmt::print("simulated={} wall={} inside={} out={} moved={} resident={} peak={}\n", simulation.time() - from,
                   wall.count(), now.people.size(), now.evacuated, meanDistance(start, now), residentMegabytes(),
                   peakMegabytes());
    }
}

}  // namespace
}  // namespace throng

int main(int argc, char** argv) try {
    if (argc != 4) throw std::runtime_error("usage: bench_peers_throng SCENARIO THREADS LAP_SECONDS");
    throng::setThreadCount(std::stoi(argv[2]));
    throng::runInLaps(throng::readScenario(argv[1]), std::max(std::stoi(argv[3]), 1));
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
