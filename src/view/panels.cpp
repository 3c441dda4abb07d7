#include "panels.hpp"

#include <fmt/core.h>

#include "bindings.hpp"
#include "messages.hpp"
#include "person_marks.hpp"
#include "person_panel.hpp"
#include "plots.hpp"
#include "routes_panel.hpp"
#include "throng/state/clock.hpp"
#include "timeline.hpp"
#include "tune_panel.hpp"
#include "view_panel.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

constexpr float kPlotsHeight = 8.4f;
/// Under this height of the window, the plots would crowd the picture out.
constexpr float kLeastHeightForPlots = 30;

struct TabButton {
    const char* name;
    std::string_view help;
};
constexpr auto kTabs = std::to_array<TabButton>({{"Tune", "The model's sliders, the alarm and the exits (F2)"},
                                                 {"View", "Cameras, colours, overlays and storeys (F3)"},
                                                 {"Person", "The selected person's way, forces and loads (F4)"},
                                                 {"Edit", "Draw walls, obstacles, exits, crowds and water (F5)"},
                                                 {"Routes", "Find and show the routes to signpost (F6)"},
                                                 {"Film", "Named cameras, videos and pictures (F7)"}});

void beginPanel(const char* name, Vec2 corner, Vec2 size) {
    ImGui::SetNextWindowPos(toGui(corner));
    ImGui::SetNextWindowSize(toGui(size));
    ImGui::Begin(name, nullptr,
                 kFixedWindow | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse |
                     ImGuiWindowFlags_NoBringToFrontOnFocus);
}

void showReplayHint(Workbench& bench) {
    hint("This is the replay of a finished run, which cannot be changed.");
    const std::filesystem::path run = bench.footage().runFolder;
    const std::filesystem::path scenario = (run.extension() == ".throng" ? run.parent_path() : run) / "scenario.toml";
    if (ImGui::Button("Open its scenario", {-1, 0})) bench.open(scenario);
    tooltip("Simulate it live, to tune it or edit it");
}

}  // namespace

std::optional<Vec2> Panels::show() {
    if (std::exchange(openings_, bench_.openings()) != bench_.openings()) {
        group_.clear();
        if (tab_ == Tab::Edit) tab_ = Tab::Tune;
        // A new room, or a plan by itself, has yet to be made into a scenario.
        if (bench_.document() != nullptr && !bench_.document()->hasFile()) choose(Tab::Edit);
    }
    const Vec2 window = fromGui(ImGui::GetIO().DisplaySize);
    std::optional<Vec2> picture;
    if (!showsGallery()) {
        picture = hidden_ ? window : showAroundPicture(*bench_.showing());
    } else if (gallery_.show(bench_)) {
        toggleGallery();
    }
    // The editor's prompt has the bottom line.
    showMessages(bench_, picture.value_or(window) - Vec2(0, picture && isEditing() ? ems(1.4f) : 0));
    if (help_) help_ = showBindings();
    fileDialog_.show(bench_);
    showQuestion(bench_);
    return picture;
}

Vec2 Panels::showAroundPicture(Showing& showing) {
    const Vec2 window = fromGui(ImGui::GetIO().DisplaySize);
    const Preferences& preferences = bench_.preferences();
    const float barHeight = ImGui::GetFrameHeight() + 2 * ImGui::GetStyle().WindowPadding.y;
    const bool plots =
        preferences.plots && !isEditing() && !showing.stage().people.empty() && window.y >= ems(kLeastHeightForPlots);
    const Vec2 taken(std::min(ems(preferences.sideWidth), window.x / 2), barHeight + (plots ? ems(kPlotsHeight) : 0));
    const Vec2 picture = 2.0f * glm::floor(glm::max(window - taken, 2.0f) / 2.0f);
    const float barTop = plots ? window.y - barHeight : picture.y;

    beginPanel("side", {picture.x, 0}, {window.x - picture.x, barTop});
    showFileButtons();
    showTab(showing);
    showSplitter({picture.x, 0}, barTop);
    ImGui::End();
    if (plots) {
        beginPanel("plots", {0, picture.y}, {picture.x, barTop - picture.y});
        showPlots(showing);
        ImGui::End();
    }
    beginPanel("bar", {0, barTop}, {window.x, window.y - barTop});
    showTimeline(bench_);
    ImGui::End();
    return picture;
}

void Panels::showFileButtons() {
    const Document* document = bench_.document();
    const float square = ImGui::GetFrameHeight() + ems(0.2f);
    const float width = (ImGui::GetContentRegionAvail().x - 3 * square - 5 * ImGui::GetStyle().ItemSpacing.x) / 3;
    const auto pressed = [](const char* name, float pixels, bool enabled, const std::string& help) {
        ImGui::BeginDisabled(!enabled);
        const bool clicked = toggle(name, false, pixels);
        ImGui::EndDisabled();
        tooltip(help);
        ImGui::SameLine();
        return clicked;
    };
    if (pressed("Examples", width, true, "The gallery, and your recent files (G)")) toggleGallery();
    if (pressed("Open", width, true, "A scenario, a run, a plan or a route plan (Ctrl+O). You can also drop one here."))
        bench_.chooseFile();
    if (pressed(bench_.hasUnsaved() ? "Save •###save" : "Save###save", width, document != nullptr,
                "Save the scenario, with the sliders' values (Ctrl+S; with Shift, under another name)"))
        bench_.save();
    const bool canUndo = document != nullptr && document->canUndo();
    const bool canRedo = document != nullptr && document->canRedo();
    if (pressed("↶", square, canUndo, fmt::format("Undo (Ctrl+Z)\n{}", canUndo ? document->undoLabel() : "")))
        bench_.undo();
    if (pressed("↷", square, canRedo, fmt::format("Redo (Ctrl+Y)\n{}", canRedo ? document->redoLabel() : "")))
        bench_.redo();
    if (pressed("?", square, true, "The keys and the mouse (F1)")) toggleHelp();
    ImGui::NewLine();
}

void Panels::showTab(Showing& showing) {
    const float width = (ImGui::GetContentRegionAvail().x + ems(0.15f)) / kTabs.size() - ems(0.15f);
    for (std::size_t index = 0; index < kTabs.size(); ++index) {
        if (index > 0) ImGui::SameLine(0, ems(0.15f));
        if (toggle(kTabs[index].name, tab_ == static_cast<Tab>(index), width)) choose(static_cast<Tab>(index));
        tooltip(kTabs[index].help);
    }
    ImGui::Separator();
    ImGui::BeginChild(kTabs.at(static_cast<std::size_t>(tab_)).name);
    if ((tab_ == Tab::Tune || tab_ == Tab::Edit) && bench_.document() == nullptr) {
        showReplayHint(bench_);
    } else if (tab_ == Tab::Tune) {
        showTunePanel(bench_, group_);
    } else if (tab_ == Tab::View) {
        showViewPanel(showing, bench_.preferences());
    } else if (tab_ == Tab::Person) {
        showPersonPanel(showing, shove_);
    } else if (tab_ == Tab::Edit) {
        bench_.editor().showPanel(*bench_.document());
    } else if (tab_ == Tab::Routes) {
        showRoutesPanel(showing);
    } else {
        bench_.filmPanel().show(bench_.footage(), showing.director(), showing.view(), showing.frame().time,
                                timeOf(showing.transport().knownStep()));
    }
    ImGui::EndChild();
}

/// The side panel's left margin can be dragged.
void Panels::showSplitter(Vec2 corner, float height) {
    const float margin = ImGui::GetStyle().WindowPadding.x;
    ImGui::PushClipRect(toGui(corner), toGui(corner + Vec2(margin, height)), false);
    ImGui::SetCursorScreenPos(toGui(corner));
    ImGui::InvisibleButton("splitter", {margin / 2, height});
    ImGui::PopClipRect();
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    if (!ImGui::IsItemActive() || !ImGui::IsMouseDragging(ImGuiMouseButton_Left)) return;
    const float width = (ImGui::GetIO().DisplaySize.x - ImGui::GetMousePos().x) / ImGui::GetFontSize();
    bench_.preferences().sideWidth = std::clamp(width, kLeastSideWidth, kMostSideWidth);
}

void Panels::showOverlays(Vec2 picture) {
    Showing& showing = *bench_.showing();
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.PushClipRect({0, 0}, toGui(picture));
    if (isEditing()) {
        Editor& editor = bench_.editor();
        Looks& looks = showing.styling().looks;
        editor.observe(showing.frame(), showing.stage());
        editorHasMouse_ = editor.interact(*bench_.document(), showing.stage(), showing.view().camera, looks, picture);
        looks = editor.adapted(looks);
    } else {
        showShares(showing, picture);
        showPersonMarks(showing, picture);
    }
    list.PopClipRect();
}

void Panels::choose(Tab tab) {
    const Tab before = std::exchange(tab_, tab);
    Showing* showing = bench_.showing();
    if (showing == nullptr || bench_.document() == nullptr || before == tab) return;
    Director& director = showing->director();
    if (before == Tab::Edit) showing->styling().looks.storey = storeyBeforeEditing_;
    if (tab == Tab::Edit) {
        storeyBeforeEditing_ = showing->styling().looks.storey;
        showing->transport().pause();
        shotBeforeEditing_ = director.shot();
        director.choose(Shot::Top);
    } else if (before == Tab::Edit && director.shot() == Shot::Top) {
        director.choose(shotBeforeEditing_.value_or(Shot::Overview));
    }
}

void Panels::toggleGallery() {
    galleryAt_ = showsGallery() ? std::nullopt : std::optional(bench_.openings());
    if (galleryAt_ && bench_.showing() != nullptr) bench_.showing()->transport().pause();
}

}  // namespace throng
