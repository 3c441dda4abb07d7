#pragma once

#include "support/trials.hpp"
#include "throng/routes/optimiser.hpp"
#include "throng/routes/plan_file.hpp"

namespace throng::test {

using trial::Overrides;

inline Scenario siteOf(const std::string& text, const Overrides& overrides = {}) {
    return parseScenario("[simulation]\nbody = 'disc'\nduration = 600\n" + text, "site.toml", overrides);
}

/// 60 by 6 m. Its exits take 1 and 3 people a second, and everybody walks at 1 m/s.
inline Scenario corridor(int people, const Overrides& overrides = {}) {
    return siteOf(R"toml([scene]
        wkt = "POLYGON ((0 0, 60 0, 60 6, 0 6, 0 0))"
        [[exit]]
        name = "left"
        area = [0, 0, 0.5, 6]
        max_flow = 1
        [[exit]]
        name = "right"
        area = [59.5, 0, 60, 6]
        max_flow = 3
        [[crowd]]
        area = [0.6, 0, 59.4, 6]
        speed = 1
        count = )toml" +
                      std::to_string(people),
                  overrides);
}

/// Two halls of 12 by 16 m, with doors of 0.9 and 2.4 m between them. The people are nearer the narrow door, and the
/// one exit is the far hall's whole end.
inline Scenario twoDoors(const Overrides& overrides = {}) {
    return siteOf(R"toml([scene]
        wkt = "POLYGON ((0 0, 24 0, 24 16, 0 16, 0 0))"
        [[obstacle]]
        area = [12, 0, 12.3, 3]
        [[obstacle]]
        area = [12, 3.9, 12.3, 12]
        [[obstacle]]
        area = [12, 14.4, 12.3, 16]
        [[exit]]
        name = "east"
        area = [23.5, 0, 24, 16]
        [[crowd]]
        count = 200
        area = [0, 0, 11.5, 8]
        speed = { min = 1, max = 1.5 }
        [[line]]
        from = [12.15, 3]
        to = [12.15, 3.9])toml",
                  overrides);
}

inline PlanFile fileOf(const Optimisation& found, const Scenario& scenario) {
    return planFileOf(*found.map, scenario.exits, found.plan);
}

inline Outcome runWith(const Scenario& scenario, const PlanFile& plan) {
    Simulation simulation(scenario);
    simulation.follow(guideFor(plan, simulation.premises(), scenario.exits));
    while (!simulation.finished()) simulation.step();
    return simulation.outcome();
}

inline int countBy(const Outcome& outcome, int exit) {
    return static_cast<int>(std::ranges::count(outcome.people, exit, &PersonOutcome::exit));
}

}  // namespace throng::test
