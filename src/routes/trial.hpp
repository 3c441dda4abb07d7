#pragma once

#include <functional>

#include "network.hpp"
#include "throng/routes/optimiser.hpp"
#include "throng/sim/simulation.hpp"
#include "traffic.hpp"

namespace throng::routes {

/// What became of one person in a simulation.
struct Journey {
    bool appeared = false;
    Start start;
    Itinerary itinerary;          ///< Empty for someone who was not led.
    NodeId sink = 0;              ///< The first on it.
    std::int32_t exit = kNoExit;  ///< By which they got out.
    float done = kInfinity;       ///< When they left the zone, or got out.
    /// Where they were last seen in the zone, if they left it by no exit.
    std::optional<Place> handOver;
    RoadId handOverRoad = 0;
    std::string group;
};

/// One simulation of a plan.
struct Trial {
    std::vector<Journey> journeys;    ///< By id.
    std::vector<float> highestFlows;  ///< By node, people per second.
    Generation result;
};

/// Thrown when the user has asked to stop.
struct Stopped {};

struct TrialSetUp {
    const Scenario& scenario;
    const Simulation& sibling;
    std::shared_ptr<const RoadMap> map;
    /// Somebody is done when they reach a road with no Open end. Empty if only an exit will do.
    std::span<const Role> roles;
    std::span<const Patch> zones;  ///< To be timed.
    /// Is told the simulated time and how many are done, and returns false to stop.
    std::function<bool(double, int)> goOn;
};

Trial simulate(const TrialSetUp& setUp, const RoutePlan& plan);

}  // namespace throng::routes
