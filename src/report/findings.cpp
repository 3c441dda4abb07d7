#include <fmt/core.h>

#include "sections.hpp"

namespace throng {
namespace {

void findExits(Runs runs, Texts& findings) {
    constexpr std::size_t kMostNamed = 5;
    const std::vector<ExitMeans> exits = exitMeans(runs);
    double total = 0;
    Texts unused;
    for (const ExitMeans& exit : exits) {
        total += exit.count;
        if (exit.count == 0) unused.push_back("“" + exit.name + "”");
    }
    if (exits.size() < 2 || total == 0) return;
    const ExitMeans& busiest = *std::ranges::max_element(exits, {}, &ExitMeans::count);
    const ExitMeans& latest = *std::ranges::max_element(exits, {}, &ExitMeans::last);
    std::string text = fmt::format(
        "The busiest exit, “{}”, took {:.0f} % of those who got out{}.", busiest.name, 100 * busiest.count / total,
        &latest == &busiest ? ", and was the last in use" : fmt::format("; “{}” was the last in use", latest.name));
    if (unused.size() > kMostNamed) unused = {fmt::format("{} of the exits", unused.size())};
    findings.push_back(unused.empty() ? text : fmt::format("{} Nobody used {}.", text, joined(unused)));
}

void findGroups(Runs runs, Texts& findings) {
    std::vector<GroupMeans> groups = groupMeans(runs);
    std::erase_if(groups, [](const GroupMeans& group) { return !group.time; });
    if (groups.size() < 2) return;
    const auto [quickest, slowest] = std::ranges::minmax(groups, {}, &GroupMeans::time);
    findings.push_back(fmt::format("The group “{}” took longest: {} s on average, against {} s for “{}”.", slowest.name,
                                   figure(slowest.time), figure(quickest.time), quickest.name));
}

std::string placeOf(const CrowdingCell& cell, const Exhibits& exhibits) {
    const glm::dvec2 point =
        exhibits.stage.origin + (glm::dvec2(cell.square) + 0.5) * double{exhibits.maps.crowding.cellSize};
    const bool named = exhibits.floors.size() > 1 && static_cast<std::size_t>(cell.floor) < exhibits.floors.size();
    return fmt::format("({:.1f}, {:.1f}){}", point.x, point.y,
                       named ? fmt::format(" on the floor at z = {:.1f} m", exhibits.floors[cell.floor].z) : "");
}

void findCrowding(Runs runs, const Exhibits* exhibits, Texts& findings) {
    const double peak = meanOver(runs, [](const Digest& run) { return run.peakDensity; }).value_or(0);
    if (peak == 0) return;
    const auto level = std::ranges::count_if(kServiceLimits, [&](float limit) { return peak > limit; });
    std::string text =
        fmt::format("At its densest the crowd reached {:.1f} people per m²{}, which is Fruin's level {}.", peak,
                    runs.size() > 1 ? " on average" : "", "ABCDEF"[level]);
    if (exhibits != nullptr && !exhibits->maps.crowding.cells.empty()) {
        const CrowdingCell& cell = *std::ranges::max_element(exhibits->maps.crowding.cells, {}, &CrowdingCell::crowded);
        if (cell.crowded >= 1) {
            text += fmt::format(" Level F lasted longest near {}: {:.0f} s.", placeOf(cell, *exhibits), cell.crowded);
        }
    }
    findings.push_back(text);
    const auto significant = std::ranges::count_if(
        runs, [](const Digest* run) { return run->longestCongestion > kSignificantShare * run->evacuationSeconds(); });
    findings.push_back(fmt::format(
        "{} significant congestion{} by the IMO's test: over {:g} people per m² in one place for over {:.0f} % of the "
        "time.",
        significant > 0 ? "There was" : "There was no",
        significant > 0 && runs.size() > 1 ? fmt::format(" in {} of {} runs", significant, runs.size()) : "",
        kCongestedDensity, 100 * kSignificantShare));
}

void findHarm(Runs runs, Texts& findings) {
    const double fallen = meanOver(runs, [](const Digest& run) { return run.summary.fallen; }).value_or(0);
    const double warned =
        meanOver(runs, [](const Digest& run) { return run.ragdolls - run.harm.inBand[0]; }).value_or(0);
    const bool felt = std::ranges::any_of(runs, [](const Digest* run) { return run->ragdolls > 0; });
    if (!felt && fallen == 0) return;
    const auto people = [&](double count) {
        if (count == 0) return std::string("nobody");
        return runs.size() == 1 ? peopleCount(static_cast<int>(count)) : fmt::format("on average {:.2g} people", count);
    };
    std::string text = people(fallen) + " fell";
    text[0] = static_cast<char>(std::toupper(text[0]));
    findings.push_back(felt ? fmt::format("{}, and {} bore a load that reaches a warning band.", text, people(warned))
                            : text + ".");
}

void findFlood(Runs runs, const FloodMap& map, Texts& findings) {
    if (map.peaks.empty()) return;
    const FloodLegend legend(map, FloodQuantity::Hazard);
    const FloodLegend::Band& worst =
        legend.bands()[legend.bandOf(std::ranges::max(map.peaks, {}, &FloodPeak::hazardClass))];
    const auto unsafe = std::ranges::count_if(map.peaks, [](const FloodPeak& peak) { return peak.hazardClass >= 4; });
    const double swept = meanOver(runs, [](const Digest& run) { return run.summary.sweptAway; }).value_or(0);
    findings.push_back(fmt::format(
        "The water reached a depth of {:.2f} m and hazard class {} ({}); {:.0f} m² became unsafe for everyone.{}",
        std::ranges::max(map.peaks, {}, &FloodPeak::depth).depth, worst.label, worst.meaning,
        static_cast<double>(unsafe) * map.cellSize * map.cellSize,
        swept > 0
            ? fmt::format(" It swept away {:.3g}{} who never got out.", swept, runs.size() > 1 ? " on average" : "")
            : ""));
}

}  // namespace

Texts commonFindings(Runs runs, const Exhibits* exhibits) {
    Texts findings;
    if (exhibits != nullptr) findFlood(runs, exhibits->maps.flood, findings);
    findExits(runs, findings);
    findGroups(runs, findings);
    findCrowding(runs, exhibits, findings);
    findHarm(runs, findings);
    return findings;
}

}  // namespace throng
