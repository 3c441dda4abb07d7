#include "editor.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>

#include "document.hpp"
#include "drafting_marks.hpp"
#include "item_form.hpp"
#include "widgets.hpp"
#include "window.hpp"

namespace throng {
namespace {

constexpr float kReach = 0.55f;  // Of the pointer, in heights of the font.
constexpr std::size_t kToolsInRow = 4;

constexpr std::array<std::string_view, kToolNames.size()> kToolHelps = {
    "Selects a shape, and moves it, its corners or its sides. Click again for the one under it",
    "Draws walls, as obstacles of the plan's wall height",
    "Draws a block that people walk round",
    "Draws an area in which people are out",
    "Draws an area full of people, at first 1 for each m²",
    "Draws uneven, littered or slippery ground",
    "Draws standing water, an inflow or a drain",
    "Draws a platform on which people are safe from water"};

constexpr std::array<std::string_view, 3> kWaterNames = {"standing", "inflow", "drain"};
constexpr std::array<std::string_view, 3> kWaterHelps = {
    "Water that is there when the run starts.",
    "Water that comes in: at first at 1 m/s, across the rectangle's long side in the direction of your drag.",
    "Takes water away."};
constexpr std::array kWaterKinds = {ItemKind::Pool, ItemKind::Inflow, ItemKind::Drain};

void showTools(Drafting& drafting) {
    const float spacing = ImGui::GetStyle().ItemSpacing.x;
    const float width = (ImGui::GetContentRegionAvail().x + spacing) / kToolsInRow - spacing;
    for (std::size_t index = 0; index < kToolNames.size(); ++index) {
        if (index % kToolsInRow > 0) ImGui::SameLine();
        const auto tool = static_cast<Tool>(index);
        if (toggle(std::string(kToolNames[index]), drafting.tool() == tool, width)) drafting.choose(tool);
        tooltip(fmt::format("{} ({}).", kToolHelps[index], index + 1));
    }
}

void showToolOptions(Tool tool, DraftingOptions& options) {
    if (tool == Tool::Wall) {
        constexpr double kThinnest = 0.05;
        constexpr double kThickest = 1;
        label("Thickness");
        ImGui::SetNextItemWidth(-1);
        ImGui::SliderScalar("##thickness", ImGuiDataType_Double, &options.wallThickness, &kThinnest, &kThickest,
                            "%.2f m", ImGuiSliderFlags_AlwaysClamp);
        tooltip("Of the walls that you draw next, in m.");
    }
    if (tool == Tool::Water) {
        const auto chosen =
            static_cast<std::size_t>(std::ranges::find(kWaterKinds, options.water) - kWaterKinds.begin());
        if (const auto pressed = choiceByIndex(kWaterNames, chosen, kWaterHelps))
            options.water = kWaterKinds.at(*pressed);
    }
}

void showSnapping(Drafting& drafting) {
    DraftingOptions& options = drafting.options();
    const auto nameOf = [](std::optional<double> step) {
        return !step ? "by zoom" : *step > 0 ? fmt::format("{} m", *step) : "no grid";
    };
    label("Snap to");
    ImGui::SetNextItemWidth(ems(10));
    const std::string shown = options.grid ? nameOf(options.grid) : fmt::format("{} m, by zoom", drafting.gridStep());
    if (ImGui::BeginCombo("##grid", shown.c_str(), ImGuiComboFlags_HeightLarge)) {
        for (const std::optional<double> step :
             std::initializer_list<std::optional<double>>{{}, 0.0, 0.05, 0.1, 0.25, 0.5, 1.0, 5.0}) {
            if (ImGui::Selectable(nameOf(step).c_str(), step == options.grid)) options.grid = step;
        }
        ImGui::EndCombo();
    }
    tooltip("The grid's step, in m. Hold Alt to draw freely.");
    ImGui::SameLine();
    ImGui::Checkbox("corners", &options.corners);
    tooltip("The corners of walls and shapes pull the pointer.");
}

void showStoreys(Drafting& drafting) {
    const DrawingBoard* board = drafting.board();
    if (board == nullptr || board->storeys().count() < 2) return;
    const auto nameOf = [&](int storey) {
        return fmt::format("{} of {}, at z = {} m", storey + 1, board->storeys().count(),
                           tomlNumber(board->levelOf(storey)));
    };
    label("Floor");
    ImGui::SetNextItemWidth(-1);
    if (ImGui::BeginCombo("##storey", nameOf(drafting.storey()).c_str(), ImGuiComboFlags_HeightLarge)) {
        for (int storey = board->storeys().count() - 1; storey >= 0; --storey) {
            if (ImGui::Selectable(nameOf(storey).c_str(), storey == drafting.storey())) drafting.chooseStorey(storey);
        }
        ImGui::EndCombo();
    }
    tooltip("The floor to draw on (Page Up, Page Down).");
}

}  // namespace

struct Editor::State {
    Drafting drafting;
    ItemForm form;
    Vec2 lastPixel{0};
    std::optional<int> lastStorey;
};

Editor::Editor() : state_(std::make_unique<State>()) {}
Editor::~Editor() = default;
Editor::Editor(Editor&&) noexcept = default;
Editor& Editor::operator=(Editor&&) noexcept = default;

bool Editor::interact(Document& document, const Stage& stage, const Camera& camera, const Looks& looks, Vec2 area) {
    Drafting& drafting = state_->drafting;
    drafting.follow(document, stage);
    if (looks.storey && looks.storey != state_->lastStorey) drafting.chooseStorey(*looks.storey);
    state_->lastStorey = drafting.storey();
    const Storeys& storeys = drafting.board()->storeys();
    const float level = storeys.level(drafting.storey());
    const Lens lens(camera, area, stage.origin, storeys.lifted({0, 0, level}, looks).z - level);

    const ImGuiIO& io = ImGui::GetIO();
    const Vec2 pixel = ImGui::IsMousePosValid() ? fromGui(io.MousePos) : state_->lastPixel;
    state_->lastPixel = pixel;
    const bool inArea = ImGui::IsMousePosValid() && pixel == glm::clamp(pixel, Vec2(0), area);
    // With Shift, the left button moves the camera.
    const Pointer pointer{
        pixel,       inArea && !io.WantCaptureMouse && !io.KeyShift,    io.MouseDown[ImGuiMouseButton_Left], io.KeyAlt,
        ems(kReach), ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)};
    const bool isUsing = drafting.point(pointer, lens, document);
    drawMarks(drafting, lens, pointer);
    return isUsing;
}

Looks Editor::adapted(Looks looks) const {
    const DrawingBoard* board = state_->drafting.board();
    if (board != nullptr && board->storeys().count() > 1) looks.storey = state_->drafting.storey();
    return looks;
}

void Editor::showPanel(Document& document) {
    Drafting& drafting = state_->drafting;
    drafting.follow(document);
    showTools(drafting);
    showToolOptions(drafting.tool(), drafting.options());
    showSnapping(drafting);
    showStoreys(drafting);
    gap();
    ImGui::BeginChild("settings");
    state_->form.show(drafting, document);
    ImGui::EndChild();
}

bool Editor::obey(const KeyPress& press, Document& document) {
    if (press.control) return false;
    Drafting& drafting = state_->drafting;
    drafting.follow(document);
    if (press.key >= GLFW_KEY_1 && press.key < GLFW_KEY_1 + std::ssize(kToolNames)) {
        drafting.choose(static_cast<Tool>(press.key - GLFW_KEY_1));
        return true;
    }
    switch (press.key) {
        case GLFW_KEY_DELETE:
            return drafting.takeBackCorner() || drafting.deleteCorner(document) || drafting.deleteSelected(document);
        case GLFW_KEY_BACKSPACE:
            return drafting.takeBackCorner();
        case GLFW_KEY_ENTER:
            return drafting.finish(document);
        case GLFW_KEY_ESCAPE:
            return drafting.escape();
        case GLFW_KEY_PAGE_UP:
        case GLFW_KEY_PAGE_DOWN:
            drafting.chooseStorey(drafting.storey() + (press.key == GLFW_KEY_PAGE_UP ? 1 : -1));
            return true;
        default:
            return false;
    }
}

void Editor::reject(const std::string& error) {
    state_->drafting.reject(error);
}

void Editor::observe(const Frame& frame, const Stage& stage) {
    state_->drafting.observe(frame, stage.origin);
}

void Editor::accept() {
    state_->drafting.accept();
}

}  // namespace throng
