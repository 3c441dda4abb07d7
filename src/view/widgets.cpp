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
    if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) && !ImGui::IsAnyItemActive()) tooltipHere(words);
}

void tooltipHere(std::string_view words) {
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(ems(kTooltipWidth));
    text(words);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar();
}

std::string tailOf(std::string_view words, float pixels) {
    const auto widthOf = [](std::string_view part) {
        return ImGui::CalcTextSize(part.data(), part.data() + part.size()).x;
    };
    if (widthOf(words) <= pixels) return std::string(words);
    const auto continuesLetter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) == 0x80U; };
    while (!words.empty() && (widthOf(words) > pixels - widthOf("…") || continuesLetter(words[0])))
        words.remove_prefix(1);
    return "…" + std::string(words);
}

void applyStyle(float scale) {
    ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {6, 5};
    style.WindowBorderSize = 0;
    style.FrameRounding = style.GrabRounding = style.PopupRounding = 4;
    style.GrabMinSize = 8;
    style.ScaleAllSizes(scale);
    const auto paint = [&](unsigned hex, std::initializer_list<ImGuiCol> parts) {
        const Vec3 color = rgb(hex);
        for (const ImGuiCol part : parts) style.Colors[part] = {color.r, color.g, color.b, 1};
    };
    paint(0xe8edf3, {ImGuiCol_Text});
    paint(0x9aa7b7, {ImGuiCol_TextDisabled});
    paint(0x262e39, {ImGuiCol_WindowBg, ImGuiCol_ScrollbarBg});
    paint(0x12161c, {ImGuiCol_PopupBg});
    paint(0x171c23, {ImGuiCol_FrameBg});
    paint(0x3a4554, {ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_Separator});
    paint(0x4c5a6d, {ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered});
    paint(0x2f6fb5,
          {ImGuiCol_ButtonActive, ImGuiCol_SliderGrab, ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_PlotHistogram});
    style.Colors[ImGuiCol_ModalWindowDimBg] = {0, 0, 0, 0.55f};
    paint(0x5ea2ec, {ImGuiCol_SliderGrabActive, ImGuiCol_CheckMark});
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
