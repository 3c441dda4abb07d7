#pragma once

#include <imgui.h>

#include <string>

#include "throng/core/geometry.hpp"

namespace throng {

inline ImVec2 toGui(Vec2 point) {
    return {point.x, point.y};
}

inline Vec2 fromGui(ImVec2 point) {
    return {point.x, point.y};
}

inline ImU32 toGui(Vec3 color, float opacity = 1) {
    return ImGui::ColorConvertFloat4ToU32({color.r, color.g, color.b, opacity});
}

/// A Dear ImGui context that draws with OpenGL. The panels have one and the picture's captions another.
class GuiContext {
public:
    /// Becomes the current one. Its fonts will have Latin-1 and the characters of `extraText` and `extraRanges`.
    explicit GuiContext(const std::string& extraText, const ImWchar* extraRanges = nullptr);
    ~GuiContext();
    GuiContext(const GuiContext&) = delete;
    GuiContext& operator=(const GuiContext&) = delete;

    void makeCurrent() const { ImGui::SetCurrentContext(context_); }
    /// Before the first frame. DejaVu Sans, or ImGui's own font where that is not installed.
    ImFont* addFont(float pixels, bool bold);

private:
    ImGuiContext* context_;
    ImVector<ImWchar> glyphs_;
};

}  // namespace throng
