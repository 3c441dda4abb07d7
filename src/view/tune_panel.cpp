#include "tune_panel.hpp"

#include <fmt/core.h>

#include <set>

#include "throng/core/log.hpp"
#include "throng/scenario/coefficients.hpp"
#include "throng/scenario/events.hpp"
#include "throng/scenario/groups.hpp"
#include "tuning.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

constexpr float kKeyWidth = 9.2f;

/// A drag acts all along, and typing only at its end. Returns whether the user has let go of a new value.
bool slide(const Coefficient& coefficient, float& value, const std::string& format) {
    ImGuiIO& io = ImGui::GetIO();
    ImGuiStorage& memory = *ImGui::GetStateStorage();
    const ImGuiID typedKey = ImGui::GetID("typed");
    const float typed = memory.GetFloat(typedKey, NAN);
    const bool wasTyping = !std::isnan(typed);
    if (wasTyping) std::ranges::replace(io.InputQueueCharacters, ImWchar{','}, ImWchar{'.'});
    float shown = wasTyping ? typed : value;
    ImGui::SliderFloat("##value", &shown, coefficient.min, coefficient.max, format.c_str(),
                       ImGuiSliderFlags_AlwaysClamp);
    if (!std::isfinite(shown)) shown = value;
    const bool typing = ImGui::IsItemActive() && (wasTyping || (ImGui::IsItemActivated() && io.KeyCtrl));
    memory.SetFloat(typedKey, typing ? shown : NAN);
    if (typing || (wasTyping && ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape)))) return false;
    value = shown;
    return ImGui::IsItemDeactivatedAfterEdit();
}

bool showCoefficient(const Coefficient& coefficient, float& value, float initial) {
    const std::string key(coefficient.key);
    ImGui::PushID(key.c_str());

    ImGui::BeginGroup();
    ImGui::PushStyleColor(ImGuiCol_Text, value == initial ? ImGui::GetColorU32(ImGuiCol_Text) : toGui(kChangedColor));
    label(key, kKeyWidth);
    ImGui::PopStyleColor();
    ImGui::SetNextItemWidth(-ImGui::GetFrameHeight() - ImGui::GetStyle().ItemSpacing.x);
    const std::string format = fmt::format("%.{}f {}",
                                           coefficient.max > 50  ? 0
                                           : coefficient.max > 1 ? 2
                                                                 : 3,
                                           coefficient.unit);
    bool decided = slide(coefficient, value, format);
    ImGui::EndGroup();
    tooltip(fmt::format("{}\n\nFrom {:g} to {:g} {}; the default is {:g}.\nCtrl+click to type a value.",
                        coefficient.meaning, coefficient.min, coefficient.max, coefficient.unit,
                        coefficient.defaultValue));

    ImGui::SameLine();
    ImGui::BeginDisabled(value == initial);
    if (toggle("↺", false, ImGui::GetFrameHeight())) {
        value = initial;
        decided = true;
    }
    tooltip(fmt::format("Back to {:g} {}", initial, coefficient.unit));
    ImGui::EndDisabled();
    ImGui::PopID();
    return decided;
}

void chooseGroup(const Stage& stage, const Tuning& tuning, std::string& group) {
    if (!ImGui::BeginCombo("##group", group.empty() ? "Everybody" : group.c_str(), ImGuiComboFlags_HeightLarge)) {
        return tooltip("Whose sliders these are. A value that is set for a group no longer follows everybody's.");
    }
    if (ImGui::Selectable("Everybody", group.empty())) group.clear();
    std::set<std::string_view> groups;
    for (const StagePerson& person : stage.people) groups.insert(person.group);
    for (const std::string_view name : groups) {
        const std::string one(name);
        ImGui::PushID(one.c_str());
        if (ImGui::Selectable("", group == one)) group = one;
        ImGui::PopID();
        ImGui::SameLine(ImGui::GetStyle().FramePadding.x);
        text(tuning.isSetApart(one) ? one + " •" : one);
    }
    ImGui::EndCombo();
}

void choosePreset(const SocialForce& initial, SocialForce& model) {
    if (!ImGui::BeginCombo("##preset", "Presets")) return tooltip("Set all the sliders at once");
    if (ImGui::Selectable("The scenario's")) model = initial;
    tooltip("Reset them all");
    for (const Preset& preset : presets()) {
        if (ImGui::Selectable(std::string(preset.name).c_str())) preset.apply(model = defaultSocialForce());
        tooltip(preset.meaning);
    }
    ImGui::EndCombo();
}

void showSliders(Showing& showing, std::string& group) {
    LiveRun& live = *showing.live();
    if (std::ranges::count(groupNames(live.scenario().groups), group) == 0) group.clear();
    const Tuning tuning(live.scenario(), live.interventions(), live.presentStep());
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x * 0.6f);
    chooseGroup(showing.stage(), tuning, group);
    const SocialForce initial = tuning.initial(group);
    SocialForce model = tuning.current(group);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    choosePreset(initial, model);
    for (const Coefficient& row : socialForceCoefficients()) {
        if (!showCoefficient(row, model.*row.member, initial.*row.member)) continue;
        // In the form that --set takes, so that a value worth keeping can be copied.
        logInfo(fmt::format("social_force.{}{}={} from {:.1f} s", group.empty() ? "" : group + ".", row.key,
                            model.*row.member, showing.frame().time));
    }
    if (const Event change = tuning.change(group, model); tunes(change)) showing.intervene(change);
}

void showAlarm(Showing& showing) {
    const std::optional<double> alarm = showing.frame().alarm;
    const std::string name = alarm ? fmt::format("Alarm at {:.1f} s", *alarm) : "Sound the alarm";
    ImGui::BeginDisabled(alarm.has_value());
    ImGui::PushStyleColor(ImGuiCol_Button, toGui(kRecordColor));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, toGui(kRecordColor * 1.15f));
    if (ImGui::Button((name + "###alarm").c_str(), {-1, 0})) showing.soundAlarm();
    ImGui::PopStyleColor(2);
    ImGui::EndDisabled();
    tooltip("After their delay, people drop their errands and leave (A)");
}

void showExits(LiveRun& live) {
    ImGui::SetNextItemWidth(-1);
    if (!ImGui::BeginCombo("##exit", "Close an exit"))
        return tooltip("It takes nobody from now on, and its people look for another");
    const std::vector<Event> past = live.interventions().between(0, live.presentStep());
    const std::vector<Exit>& exits = live.scenario().exits;
    for (int exit = 0; exit < std::ssize(exits); ++exit) {
        const bool closed = std::ranges::count(past, std::optional(exit), &Event::closeExit) > 0;
        ImGui::PushID(exit);
        if (ImGui::Selectable("", false, closed ? ImGuiSelectableFlags_Disabled : 0))
            live.intervene({.closeExit = exit});
        ImGui::PopID();
        ImGui::SameLine(ImGui::GetStyle().FramePadding.x);
        closed ? quietText(exits[exit].name + " (closed)") : text(exits[exit].name);
    }
    ImGui::EndCombo();
}

}  // namespace

void showTunePanel(Workbench& bench, std::string& group) {
    Showing& showing = *bench.showing();
    LiveRun& live = *showing.live();
    if (showing.stage().people.empty()) return hint("There are no people to tune. The Edit tab adds a crowd.");
    if (live.scenario().simulation.steering == Steering::SocialForce) {
        showSliders(showing, group);
    } else {
        hint("The sliders are for steering by social forces, and this scenario steers in another way.");
    }
    gap();
    heading("During the run");
    ImGui::BeginDisabled(showing.transport().ended());
    if (showing.canSoundAlarm()) showAlarm(showing);
    if (!live.scenario().exits.empty()) showExits(live);
    ImGui::EndDisabled();

    const float width = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
    ImGui::BeginDisabled(live.interventions().own().empty());
    if (toggle("Save changes", false, width)) bench.save();
    tooltip("Write your sliders, shoves and closed exits into the scenario, so that the run can be repeated (Ctrl+S)");
    ImGui::SameLine();
    if (toggle("Discard", false, width)) {
        live.forgetInterventions();
        showing.transport().restart();
    }
    tooltip("Forget them, and run the scenario as it is");
    ImGui::EndDisabled();
    if (const std::size_t count = live.interventions().scripted().size(); count > 0) {
        if (ImGui::Button(fmt::format("Remove the scenario's events ({})###events", count).c_str(), {-1, 0}))
            bench.removeEvents();
        tooltip("Those that it holds already, which the timeline marks. Undo brings them back.");
    }
    if (showing.transport().ended()) {
        hint("The run has ended. A slider starts it again.");
    } else if (live.presentStep() < live.knownStep()) {
        hint("A change at this earlier time replaces what came after it.");
    }
}

}  // namespace throng
