#include "warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace throng {
namespace {

std::string peopleText(std::ptrdiff_t count) {
    return count == 1 ? "1 person" : fmt::format("{} people", count);
}

void warnOfThoseLeft(const Site& site, const People& people, const Outcome& outcome,
                     std::vector<std::string>& warnings) {
    const auto countOf = [&](Status status) { return std::ranges::count(people.status, status); };
    if (countOf(Status::NoRoute) > 0) {
        const auto first = std::ranges::find(people.status, Status::NoRoute) - people.status.begin();
        const glm::dvec2 place = glm::dvec2(people.position[first]) + site.scene.origin;
        warnings.push_back(
            fmt::format("no route to an exit for {}, the first at ({:.2f}, {:.2f}); a gap narrower than about {} m is "
                        "no way through",
                        peopleText(countOf(Status::NoRoute)), place.x, place.y, 2 * site.footprint.clearance));
    }
    const auto underWay = countOf(Status::Waiting) + countOf(Status::Walking) + countOf(Status::Fallen);
    if (underWay > 0) {
        warnings.push_back(
            fmt::format("the run ended at {:.1f} s with {} still to get out: {} waiting, {} walking, {} fallen",
                        outcome.simulatedSeconds, peopleText(underWay), countOf(Status::Waiting),
                        countOf(Status::Walking), countOf(Status::Fallen)));
    }
}

}  // namespace

std::vector<std::string> warningsFor(const Scenario& scenario, const Site& site, const Population& population,
                                     const Outcome& outcome, bool changedLevel) {
    std::vector<std::string> warnings = site.scene.warnings;
    warnings.insert(warnings.end(), population.warnings.begin(), population.warnings.end());
    warnOfThoseLeft(site, population.people, outcome, warnings);
    const bool discs = scenario.simulation.body == BodyKind::Disc;
    if (discs && !scenario.pushes.empty())
        warnings.emplace_back("[[push]] acts on ragdolls only, so it did nothing to these discs");
    if (changedLevel) {
        warnings.emplace_back(
            discs ? "people used stairs or ramps, where this version does not slow them: times are too short"
                  : "ragdolls met stairs or ramps, and their gait is trained on level floors only: falls and "
                    "times there mean little");
    }
    if (outcome.repairs > 0) {
        warnings.push_back(
            fmt::format("bodies that blew up or fell through the floor were stood up again {} times; "
                        "distrust the forces and falls around them",
                        outcome.repairs));
    }
    return warnings;
}

}  // namespace throng
