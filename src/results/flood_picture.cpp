#include "flood_picture.hpp"

#include <fmt/core.h>

#include <set>

#include "throng/results/plan_sheet.hpp"

namespace throng {

std::string floodPicture(const FloodMap& map, FloodQuantity quantity, const PlanSheet& sheet,
                         const std::string& title) {
    const FloodLegend legend(map, quantity);
    std::vector<PlanSheet::KeyRow> key;
    for (const FloodLegend::Band& band : legend.bands()) {
        key.push_back({fmt::format("#{:06x}", band.color),
                       band.meaning.empty() ? band.label : fmt::format("{} {}", band.label, band.meaning)});
    }
    key.push_back({std::string(PlanSheet::kGroundColor), "dry, or only a film"});
    std::vector<PlanSheet::Cell> cells;
    for (const FloodPeak& peak : map.peaks) {
        if (sheet.holds(peak.bed)) cells.push_back({peak.square, legend.bandOf(peak)});
    }
    return sheet.draw(
        {.title = std::string(legend.title()),
         .about = fmt::format("{}{}, from 0 to {:.1f} s, in cells of {:g} m", title.empty() ? "" : title + ": ",
                              sheet.floorName(), map.until, map.cellSize),
         .under = sheet.cells(map.cellSize, cells, key),
         .key = key});
}

std::vector<FloodPicture> floodPictures(const FloodMap& map, const Stage& stage, std::span<const FloorOutline> floors) {
    const FloorOutline ground;
    if (floors.empty()) floors = {&ground, 1};
    std::set<std::size_t> wet;
    for (const FloodPeak& peak : map.peaks) wet.insert(floorAt(peak.bed, floors));

    std::vector<FloodPicture> pictures;
    for (const std::size_t floor : wet) {
        const PlanSheet sheet(stage, floors, floor);
        const std::string suffix = floors.size() > 1 ? fmt::format("_floor_{}", floor) : "";
        for (std::size_t quantity = 0; quantity < kFloodQuantityNames.size(); ++quantity) {
            pictures.push_back({fmt::format("flood_{}{}.svg", kFloodQuantityNames[quantity], suffix),
                                floodPicture(map, static_cast<FloodQuantity>(quantity), sheet, stage.title)});
        }
    }
    return pictures;
}

bool isFloodPicture(std::string_view fileName) {
    constexpr std::string_view kExtension = ".svg";
    if (!fileName.ends_with(kExtension)) return false;
    fileName.remove_suffix(kExtension.size());
    const std::string_view unnumbered = fileName.substr(0, fileName.find_last_not_of("0123456789") + 1);
    return std::ranges::any_of(kFloodQuantityNames, [&](std::string_view name) {
        return unnumbered == fmt::format("flood_{}{}", name, unnumbered == fileName ? "" : "_floor_");
    });
}

}  // namespace throng
