#include "widgets.hpp"

namespace throng {
namespace {

constexpr float kTooltipWidth = 22;
constexpr std::size_t kChoicesInRow = 3;

int makeRoom(ImGuiInputTextCallbackData* edit) {
    auto& words = *static_cast<std::string*>(edit->UserData);
    words.resize(edit->BufTextLen);
    edit->Buf = words.data();
    return 0;
}

}  // namespace

float ems(float count) {
    return std::round(count * ImGui::GetFontSize());
}

void text(std::string_view words) {
    ImGui::TextUnformatted(words.data(), words.data() + words.size());
}

void quietText(std::string_view words) {
    ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetColorU32(ImGuiCol_TextDisabled));
    text(words);
    ImGui::PopStyleColor();
}

void hint(std::string_view words) {
    ImGui::PushTextWrapPos(0);
    quietText(words);
    ImGui::PopTextWrapPos();
}

void heading(std::string_view words) {
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts.back());
    text(words);
    ImGui::PopFont();
    ImGui::Separator();
}

void label(std::string_view words, float width) {
    ImGui::AlignTextToFramePadding();
    text(words);
    ImGui::SameLine(ems(width));
}

void gap() {
    ImGui::Dummy({0, ems(0.3f)});
}

void tooltip(std::string_view words) {
    if (!ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyItemActive()) return;
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(ems(kTooltipWidth));
    text(words);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar();
}

bool button(const char* name, std::string_view help, float width) {
    const bool pressed = ImGui::Button(name, {ems(width), 0});
    tooltip(help);
    ImGui::SameLine();
    return pressed;
}

bool toggle(const std::string& name, bool on, float pixels) {
    ImGui::PushStyleColor(ImGuiCol_Button, ImGui::GetColorU32(on ? ImGuiCol_Header : ImGuiCol_Button));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, ImGui::GetColorU32(on ? ImGuiCol_Header : ImGuiCol_ButtonHovered));
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    const bool pressed = ImGui::Button(name.c_str(), {pixels, 0});
    ImGui::PopStyleVar();
    ImGui::PopStyleColor(2);
    return pressed;
}

std::optional<std::size_t> choiceByIndex(std::span<const std::string_view> names, std::optional<std::size_t> chosen,
                                         std::span<const std::string_view> helps) {
    const float spacing = ImGui::GetStyle().ItemSpacing.x;
    const float width = (ImGui::GetContentRegionAvail().x + spacing) / kChoicesInRow - spacing;
    std::optional<std::size_t> pressed;
    // Two choices in one panel may share a name.
    ImGui::PushID(names.data());
    ImGui::BeginGroup();
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (index % kChoicesInRow > 0) ImGui::SameLine();
        if (toggle(std::string(names[index]), index == chosen, width)) pressed = index;
        if (index < helps.size()) tooltip(helps[index]);
    }
    ImGui::EndGroup();
    ImGui::PopID();
    return pressed;
}

bool textBox(const char* name, std::string& words, const char* placeholder, ImGuiInputTextFlags flags) {
    return ImGui::InputTextWithHint(name, placeholder, words.data(), words.capacity() + 1,
                                    flags | ImGuiInputTextFlags_CallbackResize, makeRoom, &words);
}

}  // namespace throng
