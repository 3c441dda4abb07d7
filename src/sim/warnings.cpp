#include "warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ledger.hpp"

namespace throng {
namespace {

std::string peopleText(std::ptrdiff_t count) {
    return count == 1 ? "1 person" : fmt::format("{} people", count);
}

}  // namespace

void warnOfThoseLeft(const Site& site, std::span<const Gate> gates, const People& people, Outcome& outcome) {
    // Those who walk on to a safe zone are among the people, and out.
    const auto countOf = [&](Status status) {
        return std::ranges::count(people.id, status, [&](PersonId id) { return outcome.people[id].status; });
    };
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
    const auto swept = std::ranges::count(outcome.people, Status::SweptAway, &PersonOutcome::status);
    if (swept > 0) {
        outcome.warnings.push_back(
            fmt::format("the water swept away {} who never got out, and may have carried some out of the scene",
                        peopleText(swept)));
    }
    std::ptrdiff_t shutIn = 0;
    for (Slot slot = 0; slot < people.size(); ++slot) {
        const bool bound = !hasArrived(outcome.people[people.id[slot]].status) && people.exit[slot] >= 0;
        shutIn += bound && !gates[people.exit[slot]].isInService(outcome.simulatedSeconds) ? 1 : 0;
    }
    if (shutIn > 0) {
        outcome.warnings.push_back(fmt::format(
            "the exit is closed{} for {} still inside, and no open one is theirs to take",
            std::ssize(gates) > site.firstRefuge ? ", or the refuge full or under water," : "", peopleText(shutIn)));
    }
    if (const auto seeking = std::ranges::count(people.exit, kSeeking); seeking > 0) {
        outcome.warnings.push_back(
            fmt::format("{} had still found no way out (knows_exits = false)", peopleText(seeking)));
    }
    const auto absent = std::ranges::count(outcome.people, false, &PersonOutcome::appeared);
    if (absent > 0 && !outcome.alarm)
        outcome.warnings.push_back(
            fmt::format("{} had yet to appear, and the results leave them out", peopleText(absent)));
}

void warnOfBodies(const Scenario& scenario, Outcome& outcome) {
    const BodyKind body = bodyKindOf(scenario);
    if (body == BodyKind::Disc && !scenario.pushes.empty())
        outcome.warnings.emplace_back("[[push]] acts on ragdolls only, so it did nothing to these discs");
    if (body == BodyKind::Disc && !scenario.terrains.empty())
        outcome.warnings.emplace_back("[[terrain]] acts on ragdolls only, so it did nothing to these discs");
    if (body == BodyKind::Auto) {
        const auto ever =
            std::ranges::count_if(outcome.people, [](const PersonOutcome& one) { return one.loads.has_value(); });
        outcome.warnings.push_back(fmt::format(
            "{} of {} people were ever a ragdoll, and at most {} at once (simulation.ragdoll_budget); as discs, people "
            "feel no force, push or terrain and fall only in water, so falls and harm may be undercounted",
            ever, outcome.people.size(), outcome.mostRagdolls));
    }
    if (outcome.repairs > 0) {
        outcome.warnings.push_back(
            fmt::format("bodies that blew up or fell through the floor were stood up again {} times; "
                        "distrust the forces and falls around them",
                        outcome.repairs));
    }
}

void warnOfHarm(Outcome& outcome) {
    const HarmCounts counts = countHarm(outcome.people);
    std::string bands;
    for (std::size_t band = counts.inBand.size() - 1; band > 0; --band) {
        if (counts.inBand[band] == 0) continue;
        bands += fmt::format("{}\"{}\" for {}", bands.empty() ? "" : ", ", kHarmBandNames[band],
                             peopleText(counts.inBand[band]));
    }
    if (bands.empty()) return;
    outcome.warnings.push_back(
        fmt::format("load on the chest or being trodden on reached {}; these are {}", bands, kHarmCaveat));
}

}  // namespace throng
