#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "throng/nav/road_map.hpp"
#include "throng/nav/route_plan.hpp"

namespace throng {

/// What one simulation of a plan gave. Times are in seconds, and for a zone they are those of leaving it.
struct Generation {
    int remaining = 0;  ///< When the run ended.
    double last = 0;    ///< Of those who did get out, as is the mean.
    double mean = 0;
    bool isAdjustment = false;
    std::vector<int> byExit;
    std::vector<double> zoneTimes;  ///< When each of the scenario's zones last had somebody in it.
    std::vector<glm::dvec2> remainingOverTime;
    double stepSeconds = 0;  ///< Of real time, in the mean.
};

struct ZoneGenerations {
    std::string name;
    std::vector<Generation> generations;
};

/// The state of an optimisation, during it or at its end.
struct Optimisation {
    std::shared_ptr<const RoadMap> map;
    RoutePlan plan;      ///< The best so far.
    RoutePlan shortest;  ///< The baselines: by length, and by length over width.
    RoutePlan widest;
    /// Of everybody; the first is that of the shortest paths.
    std::vector<Generation> generations;
    std::optional<std::size_t> best;  ///< The plan's; none while zones are under way.
    std::vector<ZoneGenerations> zones;
    std::optional<double> lowerBound;  ///< On the time of the last person out.
    bool hasChoice = true;             ///< False if everybody has one exit, and no way round their queues.
    bool complete = false;
};

struct OptimiserProgress {
    std::string zone;    ///< Empty for the rest of the site.
    int simulation = 0;  ///< From 1, within the zone.
    int mostSimulations = 0;
    double time = 0;
    double shareDone = 0;  ///< Of the people.
};

struct OptimiserWatch {
    /// Is called twice in a simulated second, and returns false to stop.
    std::function<bool(const OptimiserProgress&)> progress = [](const OptimiserProgress&) { return true; };
    /// Is called once the roads are known, and after every simulation.
    std::function<void(const Optimisation&)> update = [](const Optimisation&) {};
};

/// Improves a route plan by simulating it, after Wong, Wang, Tang and Tsai (2017). Everybody is a disc. Every
/// InputError is thrown before the first update.
Optimisation optimise(const Scenario& scenario, const OptimiserWatch& watch = {});

}  // namespace throng
