#include "item_form.hpp"

#include <fmt/core.h>

#include <charconv>

#include "document.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

constexpr float kKeyWidth = 7.6f;
constexpr float kUnitWidth = 2.2f;
/// A longer value is better changed in the file.
constexpr std::size_t kLongestValue = 2000;
/// Not a setting of its own: it stands for the top of a box of water.
constexpr std::string_view kDepth = "depth";

std::string helpFor(const RowSetting& setting) {
    std::string help = fmt::format("{}\n\nTakes {}{}.", setting.meaning, setting.allowed,
                                   setting.unit.empty() ? "" : ", in " + setting.unit);
    if (!setting.fallback.empty()) help += fmt::format(" Left empty, it is {}.", setting.fallback);
    std::erase(help, '`');
    return help;
}

/// The top of the box, as TOML. Nothing unless `depth` is a number above 0.
std::optional<std::string> topFor(const std::string& depth, const PlanItem& item) {
    double metres = 0;
    const auto [end, error] = std::from_chars(depth.data(), depth.data() + depth.size(), metres);
    if (error != std::errc() || end != depth.data() + depth.size() || !(metres > 0)) return std::nullopt;
    return tomlNumber(tidy(item.z + metres));
}

/// Returns whether the item is to be deleted.
bool showTitle(const PlanItem& item) {
    bool pressed = false;
    const ImVec2 start = ImGui::GetCursorPos();
    const float width = ImGui::GetContentRegionAvail().x - ems(kButtonWidth);
    if (!item.table.empty() && item.table != "scene") {
        ImGui::SetCursorPosX(start.x + width);
        pressed = button("Delete", "Removes it from the scenario (Delete).");
        ImGui::SetCursorPos(start);
    }
    ImGui::BeginChild("title", {width - ems(0.4f), ImGui::GetFrameHeight() + ems(0.4f)}, false,
                      ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoInputs);
    ImGui::AlignTextToFramePadding();
    heading(item.name);
    ImGui::EndChild();
    return pressed;
}

}  // namespace

void ItemForm::addLine(const RowSetting& setting, const std::string& table, const Document& document) {
    const std::string key = table + "." + setting.key;
    const std::optional<std::string> value = document.source().get(key);
    if (value && value->size() > kLongestValue) return;
    std::string words = value ? setting.typedFor(*value) : "";
    // The box has one line, and WKT may have several.
    for (std::size_t at = 0; (at = words.find('\n', at)) != std::string::npos;)
        words.replace(at, words.find_first_not_of(" \t\r\n", at) - at, " ");
    lines_.push_back({setting, key, words, words});
}

void ItemForm::fill(const PlanItem& item, const Document& document) {
    item_ = item;
    revision_ = document.revision();
    lines_.clear();
    error_.clear();
    if (item.table.empty()) return;
    if (item.isWater()) {
        const RowSetting depth{.key = std::string(kDepth),
                               .required = true,
                               .allowed = "a number above 0",
                               .unit = "m",
                               .meaning = "From the bottom of the box to its top."};
        lines_.push_back({depth, item.table + ".box.5", tomlNumber(item.depth), tomlNumber(item.depth)});
    }
    const bool isListed = item.shapeKey == "positions";
    for (const RowSetting& setting : rowSettings(document.scenario(), item.section)) {
        // These belong to another way of giving the shape.
        const bool isForeign = item.kind == ItemKind::Plan
                                   ? setting.key != "wkt" && setting.key != "z" && setting.key != "wall_height"
                               : isListed ? setting.key == "area" || setting.key == "count" || setting.key == "rate"
                                          : setting.key == "positions";
        if (!isForeign) addLine(setting, item.table, document);
    }
    if (!item.isWater()) return;
    for (const RowSetting& setting : rowSettings(document.scenario(), "flood")) {
        if (setting.key == "spacing") addLine(setting, "flood", document);
    }
}

bool ItemForm::showLine(Line& line) {
    const RowSetting& setting = line.setting;
    const std::string help = helpFor(setting);
    ImGui::PushID(line.key.c_str());
    const float left = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    text(setting.key);
    tooltip(help);
    ImGui::SameLine(left + ems(kKeyWidth));
    ImGui::SetNextItemWidth(-ems(kUnitWidth));
    const bool isRefused = !error_.empty() && line.words != line.saved;
    ImGui::PushStyleColor(ImGuiCol_FrameBg, isRefused ? toGui(kFailureColor) : ImGui::GetColorU32(ImGuiCol_FrameBg));
    edited_ |=
        textBox("##value", line.words, setting.typedFor(setting.fallback).c_str(), ImGuiInputTextFlags_AutoSelectAll);
    ImGui::PopStyleColor();
    bool isEntered = ImGui::IsItemDeactivated();
    tooltip(help);
    ImGui::SameLine(0, ems(0.25f));
    if (setting.choices.empty()) {
        quietText(setting.unit);
    } else if (ImGui::BeginCombo(
                   "##choices", "",
                   ImGuiComboFlags_NoPreview | ImGuiComboFlags_PopupAlignLeft | ImGuiComboFlags_HeightLarge)) {
        for (const std::string& choice : setting.choices) {
            ImGui::PushID(&choice);
            if (ImGui::Selectable("##choice", choice == line.words)) {
                line.words = choice;
                edited_ = isEntered = true;
            }
            ImGui::SameLine(0, 0);
            text(choice);
            ImGui::PopID();
        }
        ImGui::EndCombo();
    }
    ImGui::PopID();
    return isEntered;
}

/// What was refused is tried again with the rest, since some settings are only allowed together.
void ItemForm::apply(Drafting& drafting, Document& document) {
    edited_ = false;
    if (!item_) return;
    ScenarioText::Row values;
    for (const Line& line : lines_) {
        if (line.words == line.saved) continue;
        const bool isEmpty = line.words.find_first_not_of(' ') == std::string::npos;
        std::optional<std::string> value = isEmpty ? "" : line.setting.valueOf(line.words);
        if (line.setting.key == kDepth) value = topFor(line.words, *item_);
        if (!value) {
            error_ = "depth must be a number above 0, such as 0.5";
            return;
        }
        values.emplace_back(line.key, *value);
    }
    error_ = drafting.change(document, *item_, values).value_or("");
}

void ItemForm::show(Drafting& drafting, Document& document) {
    const auto isCurrent = [&] {
        return item_ && drafting.selected() != nullptr && drafting.selected()->isSameAs(*item_);
    };
    if (revision_ != document.revision()) edited_ = false;
    // A click on the picture ends the typing and changes the selection at once.
    if (edited_ && !isCurrent()) apply(drafting, document);
    const PlanItem* item = drafting.selected();
    if (item == nullptr) {
        item_.reset();
        return hint("Select a shape to see its settings.");
    }
    if (!isCurrent() || revision_ != document.revision()) fill(*item, document);

    const bool isDeleted = showTitle(*item);
    if (item->isFixed()) hint(fmt::format("Its shape comes from {}, and is changed there.", item->file));
    bool isEntered = false;
    for (Line& line : lines_) {
        isEntered |= showLine(line);
        if (!error_.empty() && line.words != line.saved && !edited_) hint(error_);
    }
    if (edited_ && isEntered) apply(drafting, document);
    if (isDeleted) drafting.deleteSelected(document);
}

}  // namespace throng
