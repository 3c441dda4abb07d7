#include "legends.hpp"

#include <fmt/core.h>

#include "renderer.hpp"
#include "throng/results/crowding.hpp"
#include "trails.hpp"

namespace throng {
namespace {

constexpr std::string_view kUneven = "non-linear";

Legend rampOf(const ColorScale& scale, std::string_view note) {
    Legend legend{Legend::Form::Ramp, std::string(scale.title), std::string(note)};
    for (const auto& [value, color] : scale.stops) legend.entries.push_back({fmt::format("{:g}", value), color});
    legend.entries.back().name += "+";
    return legend;
}

Legend statusLegend(const Stage& stage, const Frame& frame) {
    Legend legend{.title = "Status",
                  .entries = {{"waiting", statusColor(Status::Waiting)},
                              {"walking", statusColor(Status::Walking)},
                              {"no route", statusColor(Status::NoRoute)},
                              {"fallen", statusColor(Status::Fallen)}}};
    if (frame.water.spacing > 0) legend.entries.push_back({"swept away", statusColor(Status::SweptAway)});
    if (!stage.refuges.empty()) legend.entries.push_back({"safe", statusColor(Status::Safe)});
    return legend;
}

Legend peoplesLegend(const Stage& stage, const GroupColors& groups, const Frame& frame, Coloring coloring) {
    const bool discs = frame.ragdolls.size() < frame.people.size();
    Legend legend;
    switch (coloring) {
        case Coloring::Force:
            return rampOf(forceScale(), discs ? "blue: no data" : kUneven);
        case Coloring::Speed:
            return rampOf(speedScale(), kUneven);
        case Coloring::Status:
            return statusLegend(stage, frame);
        case Coloring::Group:
            legend = {.title = "Group", .note = groups.names().size() > GroupColors::kCount ? "colours repeat" : ""};
            for (const std::string& name : groups.names()) {
                legend.entries.push_back({name, GroupColors::ofGroup(legend.entries.size())});
            }
            break;
        case Coloring::Harm:
            legend = {.title = "Harm", .note = std::string(kHarmCaveat)};
            for (const std::string_view name : kHarmBandNames) {
                legend.entries.push_back({std::string(name), kHarmColors.at(legend.entries.size())});
            }
            if (discs) legend.entries.push_back({"disc", kUnmeasuredColor});
            break;
        case Coloring::Activity:
            legend.title = "Activity";
            for (const auto& [name, color] : kActivityBands) legend.entries.push_back({std::string(name), color});
            break;
    }
    return legend;
}

Legend floodLegend(const FloodMap& map, FloodQuantity quantity) {
    const FloodLegend flood(map, quantity);
    Legend legend{.title = std::string(flood.title()), .note = fmt::format("up to {:.1f} s", map.until)};
    if (quantity != FloodQuantity::Hazard) legend.form = Legend::Form::Steps;
    for (const FloodLegend::Band& band : flood.bands()) {
        if (!legend.entries.empty()) legend.limits.push_back(fmt::format("{:g}", band.from));
        legend.entries.push_back(
            {band.meaning.empty() ? "" : fmt::format("{} {}", band.label, band.meaning), rgb(band.color)});
    }
    return legend;
}

Legend serviceLegend() {
    Legend legend{Legend::Form::Steps, "Level of service (people/m²)", "Fruin"};
    for (const Vec3 color : kServiceColors) legend.entries.push_back({{"ABCDEF"[legend.entries.size()]}, color});
    for (const float limit : kServiceLimits) legend.limits.push_back(fmt::format("{:g}", limit));
    return legend;
}

Legend marksLegend(const Stage& stage, const Frame& frame, const View& view) {
    Legend legend;
    if (view.looks.physical) {
        legend.entries.push_back(
            {fmt::format("ragdolls: {} of {}", frame.ragdolls.size(), frame.people.size()), kPhysicalColor});
    }
    if (view.looks.trails && view.trails) {
        const std::uint32_t stride = view.trails->stride();
        const std::string whose = stride > 1 ? fmt::format(" of 1 in {}", stride) : "";
        legend.entries.push_back({fmt::format("trails{}, last {:g} s", whose, Trails::kSeconds), kTrailColor});
    }
    if (view.looks.navMesh && !stage.navMesh.empty()) legend.entries.push_back({"navmesh", kNavMeshColor});
    return legend;
}

}  // namespace

std::vector<Legend> legendsOf(const Stage& stage, const GroupColors& groups, const Frame& frame, const View& view) {
    std::vector<Legend> legends;
    const bool wet = frame.water.spacing > 0;
    if (!wet || !stage.people.empty()) legends.push_back(peoplesLegend(stage, groups, frame, view.coloring));
    if (view.looks.crowdMap == CrowdMap::Density) legends.push_back(rampOf(densityScale(), "in 2 × 2 m"));
    if (view.looks.crowdMap == CrowdMap::LevelOfService) legends.push_back(serviceLegend());
    if (wet && view.water == WaterView::Speed) legends.push_back(rampOf(waterSpeedScale(), kUneven));
    if (wet && view.water == WaterView::Pressure) legends.push_back(rampOf(pressureScale(), kUneven));
    if (const auto quantity = mappedBy(view.water); wet && quantity && view.map) {
        if (view.looks.crowdMap != CrowdMap::None) legends.back().note = "striped";
        legends.push_back(floodLegend(*view.map, *quantity));
    }
    if (Legend marks = marksLegend(stage, frame, view); !marks.entries.empty()) legends.push_back(std::move(marks));
    return legends;
}

}  // namespace throng
