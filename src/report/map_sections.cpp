#include <fmt/core.h>

#include <set>

#include "sections.hpp"
#include "throng/core/markup.hpp"
#include "throng/results/plan_sheet.hpp"

namespace throng {
namespace {

constexpr std::size_t kMostFloors = 8;

// Lightness runs one way along each, so they read in grey print.
constexpr std::array kServiceColors = {"#eef7fb", "#b4dff2", "#f5d36b", "#f29a3f", "#d5412f", "#6e0f3c"};
constexpr std::array kLastingColors = {"#fbe3c8", "#f6b483", "#e97e4f", "#c2432f", "#2d0a3d"};

using Key = std::vector<PlanSheet::KeyRow>;

/// The most crowded ones, from the lowest up.
std::set<std::size_t> floorsToShow(const Exhibits& exhibits, std::size_t& used) {
    std::map<std::size_t, double> weights;
    for (const CrowdingCell& cell : exhibits.maps.crowding.cells) {
        if (static_cast<std::size_t>(cell.floor) < exhibits.floors.size())
            weights[cell.floor] += cell.peak + cell.crowded;
    }
    used = weights.size();
    std::vector<std::pair<std::size_t, double>> ranked(weights.begin(), weights.end());
    std::ranges::stable_sort(ranked, [](const auto& a, const auto& b) { return a.second > b.second; });
    std::set<std::size_t> floors;
    for (std::size_t rank = 0; rank < std::min(used, kMostFloors); ++rank) floors.insert(ranked[rank].first);
    return floors;
}

std::string serviceMap(const PlanSheet& sheet, const CrowdingMap& map, std::size_t floor) {
    Key key;
    for (std::size_t level = 0; level < kServiceLimits.size(); ++level) {
        key.push_back(
            {kServiceColors[level], fmt::format("{}: up to {} people/m²", "ABCDE"[level], kServiceLimits[level])});
    }
    key.push_back({kServiceColors.back(), fmt::format("F: over {}", kServiceLimits.back())});
    key.push_back({std::string(PlanSheet::kGroundColor), "nobody came"});
    std::vector<PlanSheet::Cell> cells;
    for (const CrowdingCell& cell : map.cells) {
        const auto level = std::ranges::count_if(kServiceLimits, [&](float limit) { return cell.peak > limit; });
        if (cell.floor == static_cast<int>(floor)) cells.push_back({cell.square, static_cast<std::size_t>(level)});
    }
    return sheet.draw(
        {"Worst level of service", "The " + sheet.floorName(), sheet.cells(map.cellSize, cells, key), "", key});
}

/// Empty if the floor had none.
std::string lastingMap(const PlanSheet& sheet, const CrowdingMap& map, std::size_t floor, double seconds) {
    constexpr std::size_t kSteps = kLastingColors.size() - 1;
    constexpr float kBriefest = 0.5f;  // s; in a study, a mean can be less than one reading.
    float longest = 0;
    for (const CrowdingCell& cell : map.cells) longest = std::max(longest, cell.crowded);
    const double step = roundStep(std::max<double>(longest / (kSteps + 1), 1));
    Key key;
    for (std::size_t band = 0; band < kSteps; ++band) {
        const double from = step * static_cast<double>(band);
        key.push_back({kLastingColors[band], band + 1 < kSteps
                                                 ? fmt::format("{:g} to {:g} s at level F", from, from + step)
                                                 : fmt::format("over {:g} s at level F", from)});
    }
    key.push_back({kLastingColors.back(), fmt::format("over {:g}/m² for over {:.1f} s (IMO)", kCongestedDensity,
                                                      kSignificantShare * seconds)});
    std::vector<PlanSheet::Cell> cells;
    for (const CrowdingCell& cell : map.cells) {
        if (cell.floor != static_cast<int>(floor) || cell.crowded < kBriefest) continue;
        const auto band = std::min(static_cast<std::size_t>(std::ceil(cell.crowded / step)) - 1, kSteps - 1);
        cells.push_back({cell.square, cell.congested > kSignificantShare * seconds ? kSteps : band});
    }
    if (cells.empty()) return {};
    return sheet.draw(
        {"Lasting congestion", "The " + sheet.floorName(), sheet.cells(map.cellSize, cells, key), "", key});
}

void addCrowding(Page& page, Runs runs, const Exhibits& exhibits, int level) {
    const CrowdingMap& map = exhibits.maps.crowding;
    const double seconds = meanOver(runs, [](const Digest& run) { return run.evacuationSeconds(); }).value_or(0);
    std::size_t used = 0;
    const std::set<std::size_t> floors = floorsToShow(exhibits, used);
    page.heading("Density and congestion", level);
    page.note(fmt::format(
        "Density is read every second in a square of 2 x 2 m round each place, over the floor in that square. The "
        "level of "
        "service is Fruin's for walkways, of the densest 5 s.{}{}",
        runs.size() > 1 ? fmt::format(" Each place shows its mean over {} runs.", runs.size()) : "",
        used > floors.size() ? fmt::format(" These are the {} most crowded of {} floors.", floors.size(), used) : ""));
    bool lasting = false;
    for (const std::size_t floor : floors) {
        const PlanSheet sheet(exhibits.stage, exhibits.floors, floor);
        page.drawing(serviceMap(sheet, map, floor));
        const std::string svg = lastingMap(sheet, map, floor, seconds);
        if (!svg.empty()) page.drawing(svg);
        lasting = lasting || !svg.empty();
    }
    if (!lasting) page.paragraph("No place stayed at level F, so there is no map of lasting congestion.");
}

void addFlood(Page& page, Runs runs, const Exhibits& exhibits, int level) {
    const FloodMap& map = exhibits.maps.flood;
    std::set<std::size_t> wet;
    for (const FloodPeak& peak : map.peaks) {
        if (wet.size() < kMostFloors) wet.insert(floorAt(peak.bed, exhibits.floors));
    }
    page.heading("Flood hazard", level);
    page.note(
        fmt::format("The worst that each place saw{}. The class follows from the depth and the speed of the water.",
                    runs.size() > 1 ? " in any run" : ""));
    for (const std::size_t floor : wet) {
        const PlanSheet sheet(exhibits.stage, exhibits.floors, floor);
        for (const FloodQuantity quantity : {FloodQuantity::Hazard, FloodQuantity::Depth}) {
            page.drawing(floodPicture(map, quantity, sheet, ""));
        }
    }
}

}  // namespace

void addMaps(Page& page, Runs runs, const Exhibits& exhibits, int level) {
    if (!exhibits.maps.crowding.cells.empty()) addCrowding(page, runs, exhibits, level);
    if (!exhibits.maps.flood.peaks.empty()) addFlood(page, runs, exhibits, level);
}

}  // namespace throng
