#include "gui_context.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <unistd.h>

#include <stdexcept>

#include "gl.hpp"

namespace throng {

GuiContext::GuiContext(const std::string& extraText, const ImWchar* extraRanges) : context_(ImGui::CreateContext()) {
    makeCurrent();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    if (!ImGui_ImplOpenGL3_Init("#version 330 core")) {
        ImGui::DestroyContext(context_);
        throw std::runtime_error("cannot load libGL. " + std::string(kOpenGlAdvice));
    }
    ImFontGlyphRangesBuilder glyphs;
    glyphs.AddRanges(io.Fonts->GetGlyphRangesDefault());
    glyphs.AddText(extraText.c_str());
    if (extraRanges != nullptr) glyphs.AddRanges(extraRanges);
    glyphs.BuildRanges(&glyphs_);
}

GuiContext::~GuiContext() {
    makeCurrent();
    ImGui_ImplOpenGL3_Shutdown();
    ImGui::DestroyContext(context_);
}

ImFont* GuiContext::addFont(float pixels, bool bold) {
    makeCurrent();
    const char* file = bold ? "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"
                            : "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
    ImFontConfig config;
    config.SizePixels = std::round(pixels);
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    if (access(file, R_OK) != 0) return atlas.AddFontDefault(&config);
    return atlas.AddFontFromFileTTF(file, config.SizePixels, &config, glyphs_.Data);
}

}  // namespace throng
