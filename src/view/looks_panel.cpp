#include "looks_panel.hpp"

#include <fmt/core.h>

#include "trails.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

constexpr float kLowestWall = 0.1f;
constexpr float kHighestWall = 2.2f;  // Under any ceiling.
constexpr float kWidestSpread = 100;

void showOverlays(const Stage& stage, Looks& looks) {
    static constexpr std::array<std::string_view, 3> kHelps = {
        "Leave the floors unpainted.", "People per m² in the 2 × 2 m round each place, at this instant.",
        "Fruin's level of service for walkways, from A (up to 0.31 people/m²) to F (over 2.15), at this instant."};
    label("Floor map");
    if (const auto map = choice<CrowdMap>(kCrowdMapNames, looks.crowdMap, kHelps)) looks.crowdMap = *map;

    label("Show");
    const float spacing = ImGui::GetStyle().ItemSpacing.x;
    const float width = (ImGui::GetContentRegionAvail().x + spacing) / 3 - spacing;
    if (toggle("trails", looks.trails, width)) looks.trails = !looks.trails;
    tooltip(fmt::format("Where people walked in the last {:g} s.", Trails::kSeconds));
    ImGui::SameLine();
    ImGui::BeginDisabled(stage.navMesh.empty());
    if (toggle("navmesh", looks.navMesh, width)) looks.navMesh = !looks.navMesh;
    ImGui::EndDisabled();
    tooltip(stage.navMesh.empty() ? "This run has no navmesh." : "The polygons over which people find their way.");
    ImGui::SameLine();
    if (toggle("ragdolls", looks.physical, width)) looks.physical = !looks.physical;
    tooltip("Mark the people who have physical bodies. The others are discs, drawn as walking figures.");
}

void showStoreys(const Storeys& storeys, Looks& looks) {
    const auto nameOf = [&](std::optional<int> storey) {
        if (!storey) return fmt::format("all {}", storeys.count());
        const int known = std::clamp(*storey, 0, storeys.count() - 1);
        return fmt::format("{}, at {:.1f} m", known + 1, storeys.level(known));
    };
    label("Storey");
    ImGui::SetNextItemWidth(-1);
    if (ImGui::BeginCombo("##storey", nameOf(looks.storey).c_str())) {
        if (ImGui::Selectable(nameOf({}).c_str(), !looks.storey)) looks.storey.reset();
        for (int storey = storeys.count(); storey-- > 0;) {
            if (ImGui::Selectable(nameOf(storey).c_str(), looks.storey == storey)) looks.storey = storey;
        }
        ImGui::EndCombo();
    }
    tooltip("Show one storey alone, with the stairs that rise from it. They count from 1 at the bottom.");

    label("Spread");
    ImGui::SetNextItemWidth(-1);
    ImGui::BeginDisabled(looks.storey.has_value());
    ImGui::SliderFloat("##spread", &looks.spread, 0, kWidestSpread, "%.0f m",
                       ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_Logarithmic);
    ImGui::EndDisabled();
    tooltip("Lift each storey this many metres further off the one below, to see into all of them.");
}

void showQuality(Looks& looks, bool& automatic) {
    static constexpr std::array<std::string_view, 3> kHelps = {
        "Simple figures without shadows.", "Simpler figures and shadows.", "As in videos and stills."};
    label("Quality");
    if (const auto quality =
            choice<Quality>(kQualityNames, automatic ? std::nullopt : std::optional(looks.quality), kHelps)) {
        looks.quality = *quality;
        automatic = false;
    }
    label("");
    ImGui::Checkbox("automatic", &automatic);
    tooltip("Lower the quality while the window is slow. Videos and stills are always drawn at the best.");
}

}  // namespace

void showLooksPanel(const Stage& stage, const Storeys& storeys, Looks& looks, bool& automaticQuality) {
    ImGui::PushID("looks");
    heading("Overlays");
    showOverlays(stage, looks);
    gap();
    heading("Building");
    if (storeys.count() > 1) showStoreys(storeys, looks);
    label("Walls");
    ImGui::SetNextItemWidth(-1);
    ImGui::SliderFloat("##walls", &looks.wallHeight, kLowestWall, kHighestWall, "%.1f m", ImGuiSliderFlags_AlwaysClamp);
    tooltip("The height over the floor at which walls are cut, in metres. It changes only the picture.");
    gap();
    showQuality(looks, automaticQuality);
    ImGui::PopID();
}

}  // namespace throng
