#include "person_panel.hpp"

#include <fmt/core.h>

#include "body_map.hpp"
#include "person_marks.hpp"
#include "selection.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

void row(std::string_view name, std::string_view value) {
    quietText(name);
    ImGui::SameLine(ems(kLabelWidth));
    ImGui::PushTextWrapPos(0);
    text(value);
    ImGui::PopTextWrapPos();
}

void showMind(const Portrait& portrait) {
    for (std::size_t need = 0; portrait.needs && need < kNeedCount; ++need) {
        const float level = (*portrait.needs)[need];
        label(kNeedNames[need]);
        ImGui::PushStyleColor(ImGuiCol_PlotHistogram,
                              level < 1 ? ImGui::GetColorU32(ImGuiCol_Header) : toGui(kRecordColor));
        ImGui::ProgressBar(std::min(level, 1.0f), {-1, 0}, fmt::format("{:.2f}", level).c_str());
        ImGui::PopStyleColor();
        tooltip("A need is acted on from 1.");
    }
    for (std::size_t depth = 0; depth < portrait.goals.size(); ++depth) {
        row(depth == 0 ? "Goal" : "then", portrait.goals[depth]);
    }
}

void showState(Showing& showing, const PersonFrame& person) {
    const Stage& stage = showing.stage();
    const StagePerson& who = stage.people.at(person.id);
    row("Body", fmt::format("{}, {:.2f} m, {:.0f} kg", person.ragdoll >= 0 ? "ragdoll" : "disc", who.physique.height,
                            who.physique.mass));
    row("Speed", fmt::format("{:.2f} m/s", glm::length(person.velocity)));
    if (person.harm != HarmBand::None) {
        row("Harm", kHarmBandNames.at(static_cast<std::size_t>(person.harm)));
        tooltip(kHarmCaveat);
    }
    const std::optional<Motive> motive = showing.live() != nullptr ? showing.live()->motiveOf(person.id) : std::nullopt;
    if (!motive || motive->exit < 0) return;
    const auto exit = static_cast<std::size_t>(motive->exit);
    row("Bound for",
        exit < stage.exits.size() ? stage.exits[exit].name : stage.refuges.at(exit - stage.exits.size()).name);
    tooltip(
        "The dashed line is the shortest way there. A route plan or water may lead them another way. The solid line "
        "is where they have been.");
}

void showActions(Showing& showing, const PersonFrame& person, float& shove) {
    if (toggle("Follow", showing.director().followed() == person.id, ems(kButtonWidth))) showing.toggleFollowing();
    tooltip("Keep the camera on them (F)");
    if (showing.live() == nullptr) return;
    ImGui::SameLine();
    ImGui::BeginDisabled(!showing.canShove());
    if (button("Shove",
               "From behind, for 0.2 s. Ctrl + right drag on the picture shoves any way. A disc feels nothing.")) {
        showing.shove(directionOf(person.facing) * shove);
    }
    ImGui::SetNextItemWidth(-1);
    ImGui::SliderFloat("##shove", &shove, 0, 2000, "%.0f N", ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoInput);
    tooltip("The force of the shove");
    ImGui::EndDisabled();
}

void showForces(Showing& showing, std::uint32_t id) {
    gap();
    heading("Social forces");
    const LiveRun* live = showing.live();
    if (live == nullptr) return hint("A recording does not hold them. Open the run's scenario to see them.");
    if (live->scenario().simulation.steering != Steering::SocialForce)
        return hint("This scenario steers without them.");
    const Motive motive = live->motiveOf(id).value_or(Motive{});
    for (const ForceArrow& arrow : kForceArrows) {
        const Vec2 corner = fromGui(ImGui::GetCursorScreenPos());
        ImGui::BeginGroup();
        ImGui::Dummy({ems(1.2f), ems(1)});
        ImGui::SameLine();
        text(arrow.name);
        ImGui::SameLine(ems(8));
        text(fmt::format("{:.2f} m/s²", glm::length(motive.*arrow.force)));
        ImGui::EndGroup();
        tooltip(fmt::format("{}. An arrow of {:g} m is 1 m/s².", arrow.meaning, kArrowScale));
        ImGui::GetWindowDrawList()->AddRectFilled(toGui(corner + Vec2(0, ems(0.35f))),
                                                  toGui(corner + Vec2(ems(1.2f), ems(0.7f))), toGui(arrow.color));
    }
}

}  // namespace

void showPersonPanel(Showing& showing, float& shove) {
    const std::optional<std::uint32_t> id = showing.selected();
    if (!id) return hint("Click somebody in the picture, to see their way, their forces and the loads on their body.");
    const Portrait portrait = portraitOf(*id, showing.stage(), showing.frame());
    heading(portrait.title);
    row("Doing", portrait.doing);
    if (const PersonFrame* person = personIn(showing.frame(), *id)) {
        showState(showing, *person);
        showMind(portrait);
        showActions(showing, *person, shove);
        showForces(showing, *id);
    }
    gap();
    heading("Loads on the body (N)");
    showBodyMap(showing, showing.playback().trackOf(*id));
}

}  // namespace throng
