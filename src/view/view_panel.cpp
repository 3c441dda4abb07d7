#include "view_panel.hpp"

#include "looks_panel.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

constexpr std::array<std::string_view, kShotNames.size()> kShotHelps = {
    "The whole scene, at a slant (1)", "The whole scene, from above (2)", "Follows the densest part of the crowd (3)"};
constexpr std::array<std::string_view, kColoringNames.size()> kColoringHelps = {
    "The contact force on each part of a ragdoll, in N",
    "Each person's speed, in m/s",
    "Each group in its own clothes",
    "The warning band that each person has reached. It is no prediction of injury.",
    "Waiting, walking, fallen, swept away or safe",
    "Each person's errand in daily life"};
constexpr std::array<std::string_view, kWaterViewNames.size()> kWaterHelps = {"The water as it looks",
                                                                              "Its particles, by speed in m/s",
                                                                              "Its particles, by pressure in kPa",
                                                                              "A map of the greatest depth, in m",
                                                                              "A map of when the water came, in s",
                                                                              "A map of the flood's hazard to people"};

void showCameraAndColours(Showing& showing) {
    Director& director = showing.director();
    label("Camera");
    if (const auto shot = choice(kShotNames, director.shot(), kShotHelps)) director.choose(*shot);
    label("Colour");
    if (const auto coloring = choice<Coloring>(kColoringNames, showing.coloring(), kColoringHelps))
        showing.styling().coloring = coloring;
    if (showing.hasWater()) {
        label("Water");
        if (const auto view = choice<WaterView>(kWaterViewNames, showing.styling().water, kWaterHelps))
            showing.styling().water = *view;
    }

    label("Cut at");
    float height = director.cutHeight();
    const Box& bounds = director.bounds();
    ImGui::SetNextItemWidth(-ems(4.4f));
    if (ImGui::SliderFloat("##cut", &height, bounds.min.z + 0.1f, std::max(bounds.max.z, bounds.min.z + 1), "%.1f m",
                           ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoInput)) {
        director.fixCut(height);
    }
    tooltip("Walls, roofs and storeys above this height are taken off the picture. They still stand for the people.");
    ImGui::SameLine();
    bool automatic = !director.cutIsFixed();
    if (ImGui::Checkbox("auto", &automatic)) director.fixCut(automatic ? std::nullopt : std::optional(height));
    tooltip("Cut 1 m over the highest floor that anybody is on, and over the water.");
}

}  // namespace

void showViewPanel(Showing& showing, Preferences& preferences) {
    showCameraAndColours(showing);
    gap();
    showLooksPanel(showing.stage(), showing.exposure().storeys, showing.styling().looks,
                   showing.styling().automaticQuality);
    ImGui::Checkbox("Plots under the picture", &preferences.plots);
    tooltip("People remaining, flow, density and peak force (P)");
}

}  // namespace throng
