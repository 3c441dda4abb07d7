#include "warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace throng {
namespace {

std::string peopleText(std::ptrdiff_t count) {
    return count == 1 ? "1 person" : fmt::format("{} people", count);
}

}  // namespace

void warnOfThoseLeft(const Site& site, std::span<const Gate> gates, const People& people, Outcome& outcome) {
    const auto countOf = [&](Status status) { return std::ranges::count(people.status, status); };
    if (countOf(Status::NoRoute) > 0) {
        const auto first = std::ranges::find(people.status, Status::NoRoute) - people.status.begin();
        const glm::dvec2 place = glm::dvec2(people.position[first]) + site.scene.origin;
        outcome.warnings.push_back(fmt::format(
            "no route to an exit for {}, such as at ({:.2f}, {:.2f}); a gap narrower than about {} m is no way through",
            peopleText(countOf(Status::NoRoute)), place.x, place.y, 2 * site.footprint.clearance));
    }
    const auto underWay = countOf(Status::Waiting) + countOf(Status::Walking) + countOf(Status::Fallen);
    if (underWay > 0) {
        outcome.warnings.push_back(
            fmt::format("the run ended at {:.1f} s with {} still to get out: {} waiting, {} walking, {} fallen",
                        outcome.simulatedSeconds, peopleText(underWay), countOf(Status::Waiting),
                        countOf(Status::Walking), countOf(Status::Fallen)));
    }
    std::ptrdiff_t shutIn = 0;
    for (Slot slot = 0; slot < people.size(); ++slot) {
        const bool bound = people.status[slot] != Status::Out && people.exit[slot] != kNoExit;
        shutIn += bound && !gates[people.exit[slot]].isInService(outcome.simulatedSeconds) ? 1 : 0;
    }
    if (shutIn > 0) {
        outcome.warnings.push_back(fmt::format(
            "the exit is closed for {} still inside, and no open one is theirs to take", peopleText(shutIn)));
    }
    const auto absent = std::ranges::count(outcome.people, false, &PersonOutcome::appeared);
    if (absent > 0)
        outcome.warnings.push_back(
            fmt::format("{} had yet to appear, and the results leave them out", peopleText(absent)));
}

void warnOfBodies(const Scenario& scenario, bool changedLevel, Outcome& outcome) {
    const bool discs = scenario.simulation.body == BodyKind::Disc;
    if (discs && !scenario.pushes.empty())
        outcome.warnings.emplace_back("[[push]] acts on ragdolls only, so it did nothing to these discs");
    if (!discs && changedLevel) {
        outcome.warnings.emplace_back(
            "ragdolls met stairs or ramps, and their gait is trained on level floors only: falls and "
            "times there mean little; use simulation.body = \"disc\"");
    }
    if (outcome.repairs > 0) {
        outcome.warnings.push_back(
            fmt::format("bodies that blew up or fell through the floor were stood up again {} times; "
                        "distrust the forces and falls around them",
                        outcome.repairs));
    }
}

}  // namespace throng
