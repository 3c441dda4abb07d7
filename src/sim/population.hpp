#pragma once

#include <optional>
#include <string>
#include <vector>

#include "site.hpp"
#include "throng/nav/route.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// How one person means to get out.
struct Journey {
    std::optional<Route> route;
    std::optional<int> assignedExit;
};

/// Everyone as the run starts. All arrays are indexed by id.
struct Population {
    People people;
    std::vector<Journey> journeys;
    std::vector<PersonOutcome> outcomes;
    std::vector<std::string> warnings;
};

/// Places the crowds, draws each person's speed and delay, and plans their routes. Throws InputError.
Population populate(const Scenario& scenario, const Site& site);

}  // namespace throng
