#include "bindings.hpp"

#include <GLFW/glfw3.h>

#include "widgets.hpp"

namespace throng {
namespace {

/// What a key may act on. Only the rows that are `always` on do so while there is no `showing`.
struct Hands {
    Workbench& bench;
    Panels& panels;
    const KeyPress& press;

    Showing& showing() const { return *bench.showing(); }
    Transport& transport() const { return showing().transport(); }
    Director& director() const { return showing().director(); }
};

struct Binding {
    std::string_view input;  ///< With no effect, it is a heading.
    std::string_view effect;
    std::vector<int> keys;
    void (*act)(const Hands&) = nullptr;
    bool always = false;

    bool takes(const KeyPress& press) const {
        return input.starts_with("Ctrl") == press.control && std::ranges::count(keys, press.key) > 0;
    }
};

int directionOf(const Hands& hands) {
    const int key = hands.press.key;
    return key == GLFW_KEY_LEFT || key == GLFW_KEY_MINUS || key == GLFW_KEY_LEFT_BRACKET ? -1 : 1;
}

void changeSpeed(const Hands& hands) {
    const std::ptrdiff_t index = std::ranges::find(kSpeeds, hands.transport().speed()) - kSpeeds.begin();
    hands.transport().setSpeed(kSpeeds[std::clamp<std::ptrdiff_t>(index + directionOf(hands), 0, kSpeeds.size() - 1)]);
}

void changeZoom(const Hands& hands) {
    float& zoom = hands.bench.preferences().zoom;
    zoom = std::clamp(zoom + 0.25f * static_cast<float>(directionOf(hands)), kLeastZoom, kMostZoom);
}

/// The shots, and then the named cameras.
void cycleCameras(const Hands& hands) {
    Director& director = hands.director();
    const std::vector<CameraPose> poses = hands.bench.cameras();
    const std::vector<std::string> names = namesOf(poses);
    const std::ptrdiff_t shots = std::ssize(kShotNames);
    const std::ptrdiff_t count = shots + std::ssize(names);
    std::ptrdiff_t index = static_cast<std::ptrdiff_t>(director.shot().value_or(Shot::Overview));
    if (const auto& path = director.path()) index = shots + (std::ranges::find(names, path->name()) - names.begin());
    index = (index + count + directionOf(hands)) % count;
    if (index < shots) return director.choose(static_cast<Shot>(index));
    director.take(CameraPath(poses, names[index - shots], director.origin()));
}

void backOut(const Hands& hands) {
    if (hands.panels.showsHelp()) return hands.panels.toggleHelp();
    if (hands.bench.loader() != nullptr) return hands.bench.cancelLoad();
    if (hands.bench.notice()) return hands.bench.dismissNotice();
    if (hands.bench.showing() == nullptr) return;
    if (hands.panels.showsGallery()) return hands.panels.toggleGallery();
    if (hands.director().followed()) return hands.director().place(hands.director().camera());
    hands.showing().deselect();
}

void toggleVideo(const Hands& hands) {
    if (hands.bench.filmPanel().busy()) return hands.bench.filmPanel().cancel();
    hands.bench.film(FilmPanel::Take::Video);
}

template <class Enum, std::size_t count>
Enum after(Enum value, const std::array<std::string_view, count>& /*names*/) {
    return static_cast<Enum>((static_cast<std::size_t>(value) + 1) % count);
}

// clang-format off
const std::vector<Binding> kForTheRun = {
    {"Mouse"},
    {"Left drag", "Orbit"},
    {"Right drag", "Pan; also middle, or Shift + left"},
    {"Wheel", "Zoom towards the cursor"},
    {"Click", "Select a person"},
    {"Ctrl + right drag", "Shove them that way"},
    {"Time"},
    {"Space", "Play or pause", {GLFW_KEY_SPACE}, [](const Hands& h) { h.showing().togglePlay(); }},
    {"Left, Right", "One step back or on", {GLFW_KEY_LEFT, GLFW_KEY_RIGHT}, [](const Hands& h) { h.transport().nudge(directionOf(h)); }},
    {"+, -", "Faster, slower", {GLFW_KEY_EQUAL, GLFW_KEY_MINUS}, changeSpeed},
    {"R, Backspace", "Restart, keeping the sliders", {GLFW_KEY_R, GLFW_KEY_BACKSPACE}, [](const Hands& h) { h.transport().restart(); }},
    {"A", "Sound the alarm", {GLFW_KEY_A}, [](const Hands& h) { h.showing().soundAlarm(); }},
    {"O", "Start or stop the route optimiser", {GLFW_KEY_O}, [](const Hands& h) { h.showing().toggleOptimiser(); }},
    {"View"},
    {"Home", "The whole scene", {GLFW_KEY_HOME}, [](const Hands& h) { h.director().choose(h.panels.isEditing() ? Shot::Top : Shot::Overview); }},
    {"1, 2, 3", "Overview, top, close", {GLFW_KEY_1, GLFW_KEY_2, GLFW_KEY_3}, [](const Hands& h) { h.director().choose(static_cast<Shot>(h.press.key - GLFW_KEY_1)); }},
    {"[, ]", "The camera before, or the next", {GLFW_KEY_LEFT_BRACKET, GLFW_KEY_RIGHT_BRACKET}, cycleCameras},
    {"F", "Follow the selected person", {GLFW_KEY_F}, [](const Hands& h) { h.showing().toggleFollowing(); }},
    {"C", "The next colouring", {GLFW_KEY_C}, [](const Hands& h) { h.showing().styling().coloring = after(h.showing().coloring(), kColoringNames); }},
    {"W", "The next view of the water", {GLFW_KEY_W}, [](const Hands& h) { h.showing().styling().water = after(h.showing().styling().water, kWaterViewNames); }},
};

const std::vector<Binding> kForTheWindow = {
    {"Files"},
    {"G", "The gallery of examples", {GLFW_KEY_G}, [](const Hands& h) { h.panels.toggleGallery(); }, true},
    {"Ctrl + O", "Open", {GLFW_KEY_O}, [](const Hands& h) { h.bench.chooseFile(); }, true},
    {"Ctrl + N", "A new room", {GLFW_KEY_N}, [](const Hands& h) { h.bench.openBlank(); }, true},
    {"Ctrl + L", "Reload, keeping the camera", {GLFW_KEY_L}, [](const Hands& h) { h.bench.reload(); }},
    {"Ctrl + S", "Save; with Shift, save as", {GLFW_KEY_S}, [](const Hands& h) { h.press.shift ? h.bench.saveAs() : h.bench.save(); }},
    {"V", "Record a video, or cancel", {GLFW_KEY_V}, toggleVideo},
    {"Ctrl + P", "Save a picture", {GLFW_KEY_P}, [](const Hands& h) { h.bench.film(FilmPanel::Take::Still); }},
    {"Editing"},
    {"1 to 8", "The tools, in the Edit tab"},
    {"Delete", "Remove what is selected"},
    {"Alt", "Draw without snapping"},
    {"Ctrl + Z, Y", "Undo, redo", {GLFW_KEY_Z, GLFW_KEY_Y}, [](const Hands& h) { h.press.key == GLFW_KEY_Y || h.press.shift ? h.bench.redo() : h.bench.undo(); }},
    {"Window"},
    {"F1", "This list", {GLFW_KEY_F1}, [](const Hands& h) { h.panels.toggleHelp(); }, true},
    {"F2 to F7", "The tabs", {GLFW_KEY_F2, GLFW_KEY_F3, GLFW_KEY_F4, GLFW_KEY_F5, GLFW_KEY_F6, GLFW_KEY_F7}, [](const Hands& h) { h.panels.choose(static_cast<Tab>(h.press.key - GLFW_KEY_F2)); }},
    {"P", "Show or hide the plots", {GLFW_KEY_P}, [](const Hands& h) { h.bench.preferences().plots ^= true; }},
    {"Tab", "Show or hide the panels", {GLFW_KEY_TAB}, [](const Hands& h) { h.panels.toggleHidden(); }},
    {"Ctrl + plus, minus", "Larger, smaller panels", {GLFW_KEY_EQUAL, GLFW_KEY_MINUS}, changeZoom, true},
    {"Esc", "Cancel, dismiss or let go", {GLFW_KEY_ESCAPE}, backOut, true},
    {"Ctrl + Q", "Quit", {GLFW_KEY_Q}, [](const Hands& h) { h.bench.quit(); }, true},
};
// clang-format on

void answerByKey(const KeyPress& press, Workbench& bench, std::size_t answers) {
    if (press.key == GLFW_KEY_ESCAPE) bench.answer({});
    if (press.key == GLFW_KEY_ENTER) bench.answer(0);
    if (const auto index = static_cast<std::size_t>(press.key - GLFW_KEY_1); index < answers) bench.answer(index);
}

void showColumn(const std::vector<Binding>& bindings) {
    ImGui::BeginGroup();
    for (const Binding& binding : bindings) {
        if (binding.effect.empty()) {
            gap();
            ImGui::PushFont(ImGui::GetIO().Fonts->Fonts.back());
            text(binding.input);
            ImGui::PopFont();
            continue;
        }
        text(binding.input);
        ImGui::SameLine(ems(9));
        quietText(binding.effect);
    }
    ImGui::EndGroup();
}

}  // namespace

void obey(const KeyPress& press, Workbench& bench, Panels& panels) {
    if (press.repeat && press.key != GLFW_KEY_LEFT && press.key != GLFW_KEY_RIGHT) return;
    if (const auto& question = bench.question()) return answerByKey(press, bench, question->answers.size());
    if (bench.fileQuestion()) {
        if (press.key == GLFW_KEY_ESCAPE) bench.answerFile({});
        return;
    }
    if (panels.isEditing() && !panels.showsHelp() && bench.editor().obey(press, *bench.document())) return;
    for (const std::vector<Binding>* bindings : {&kForTheRun, &kForTheWindow}) {
        for (const Binding& binding : *bindings) {
            if (binding.takes(press) && (binding.always || !panels.showsGallery())) binding.act({bench, panels, press});
        }
    }
}

bool showBindings() {
    ImGui::SetNextWindowPos(toGui(fromGui(ImGui::GetIO().DisplaySize) / 2.0f), ImGuiCond_Always, {0.5f, 0.5f});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, ImGui::GetColorU32(ImGuiCol_PopupBg));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, ems(0.4f));
    ImGui::Begin("keys", nullptr, kFixedWindow | ImGuiWindowFlags_AlwaysAutoResize);
    showColumn(kForTheRun);
    ImGui::SameLine(0, ems(2));
    showColumn(kForTheWindow);
    gap();
    const bool closed = ImGui::Button("Close");
    ImGui::End();
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
    return !closed;
}

}  // namespace throng
