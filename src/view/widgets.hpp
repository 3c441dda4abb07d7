#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "gui_context.hpp"
#include "palette.hpp"

/// The pieces from which the panels are built. Widths are in heights of the font, so they follow the display's scale.
namespace throng {

constexpr float kLabelWidth = 5;
constexpr float kButtonWidth = 4.8f;

constexpr Vec3 kRecordColor = rgb(0xb8352f);
constexpr Vec3 kChangedColor = rgb(0xfdcf5a);
constexpr Vec3 kSuccessColor = rgb(0x14543c);
constexpr Vec3 kFailureColor = rgb(0x7a2420);

/// For a window that the user can neither move nor size.
constexpr ImGuiWindowFlags kFixedWindow = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                          ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing;

/// In pixels.
float ems(float count);

void text(std::string_view words);
void quietText(std::string_view words);
/// Quiet, and wrapped to the panel.
void hint(std::string_view words);
void heading(std::string_view words);
/// What comes next stands beside it.
void label(std::string_view words, float width = kLabelWidth);
/// Between two groups of controls.
void gap();
/// For the last item.
void tooltip(std::string_view words);

/// At the mouse.
void tooltipHere(std::string_view words);
/// Cut at the front, with dots, to fit this many pixels: for a path.
std::string tailOf(std::string_view words, float pixels);
/// Sets the colours and the spacings, for fonts of this scale.
void applyStyle(float scale);

/// What comes next stands beside it.
bool button(const char* name, std::string_view help, float width = kButtonWidth);
/// A button that is lit while `on`. Its width is in pixels.
bool toggle(const std::string& name, bool on, float pixels);

/// Rows of buttons, one of which may be lit. Returns the one pressed. `helps` are their tooltips, if any.
std::optional<std::size_t> choiceByIndex(std::span<const std::string_view> names, std::optional<std::size_t> chosen,
                                         std::span<const std::string_view> helps = {});

template <class Enum>
std::optional<Enum> choice(std::span<const std::string_view> names, std::optional<Enum> chosen,
                           std::span<const std::string_view> helps = {}) {
    const auto lit = chosen ? std::optional(static_cast<std::size_t>(*chosen)) : std::nullopt;
    const std::optional<std::size_t> pressed = choiceByIndex(names, lit, helps);
    return pressed ? std::optional(static_cast<Enum>(*pressed)) : std::nullopt;
}

/// Returns whether it was changed.
bool textBox(const char* name, std::string& words, const char* placeholder = "", ImGuiInputTextFlags flags = 0);

}  // namespace throng
