#include "gallery.hpp"

#include <fmt/core.h>
#include <stb_image.h>

#include "throng/core/installation.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

constexpr float kCardWidth = 14;
constexpr float kSideWidth = 17;
constexpr float kSummaryLines = 3;
constexpr Vec3 kCardColor = rgb(0x171c23);

std::unique_ptr<GlObject> textureOf(const std::filesystem::path& file) {
    Size size;
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load(file.c_str(), &size.x, &size.y, nullptr, STBI_rgb_alpha), stbi_image_free);
    if (!pixels) return nullptr;
    auto texture = std::make_unique<GlObject>(glGenTextures, glDeleteTextures);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, texture->name());
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.x, size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels.get());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
        glTexParameteri(GL_TEXTURE_2D, axis, GL_CLAMP_TO_EDGE);
    return texture;
}

/// The first sentence, or as many of its words as fit.
std::string gistOf(const std::string& summary, float width) {
    const auto fits = [width](const std::string& words) {
        return ImGui::CalcTextSize(words.c_str(), nullptr, false, width).y <= ems(kSummaryLines) + 1;
    };
    std::string gist = summary.substr(0, std::min(summary.find(". "), summary.size()) + 1);
    while (!fits(gist) && gist.rfind(' ') != std::string::npos) gist = gist.substr(0, gist.rfind(' ')) + "…";
    return gist;
}

void showRecent(Workbench& bench) {
    if (bench.preferences().recent.empty()) return;
    gap();
    heading("Recent");
    for (const std::filesystem::path& path : std::vector(bench.preferences().recent)) {
        const Vec2 corner = fromGui(ImGui::GetCursorScreenPos());
        const float width = ImGui::GetContentRegionAvail().x;
        ImGui::PushID(path.c_str());
        if (ImGui::Selectable("", false, 0, {0, ems(2.3f)})) bench.open(path);
        ImGui::PopID();
        tooltip(path.string());
        ImDrawList& list = *ImGui::GetWindowDrawList();
        list.AddText(toGui(corner), ImGui::GetColorU32(ImGuiCol_Text), tailOf(path.filename().string(), width).c_str());
        list.AddText(toGui(corner + Vec2(0, ems(1.1f))), ImGui::GetColorU32(ImGuiCol_TextDisabled),
                     tailOf(path.parent_path().string(), width).c_str());
    }
}

}  // namespace

bool Gallery::show(Workbench& bench) {
    if (!std::exchange(loaded_, true)) {
        for (const Example& example : findExamples(shippedFile("assets"))) {
            cards_.push_back({example, textureOf(example.thumbnail)});
        }
    }
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
    ImGui::Begin("gallery", nullptr, kFixedWindow | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::BeginChild("files", {ems(kSideWidth), 0});
    heading("throng");
    hint("Choose an example, or drop a scenario, a run or a plan on this window. F1 lists the keys.");
    gap();
    if (ImGui::Button("Open", {-1, 0})) bench.chooseFile();
    tooltip("A scenario, a finished run, or a plan or model of a building (Ctrl+O)");
    if (ImGui::Button("New room", {-1, 0})) bench.openBlank();
    tooltip("A room with an exit and a few people, to draw on (Ctrl+N)");
    const bool back = bench.showing() != nullptr && ImGui::Button("Back to the scene", {-1, 0});
    showRecent(bench);
    ImGui::EndChild();
    ImGui::SameLine(0, ems(1.5f));
    ImGui::BeginChild("examples", {0, 0}, false, ImGuiWindowFlags_AlwaysVerticalScrollbar);
    showCards(bench);
    ImGui::EndChild();
    ImGui::End();
    return back;
}

void Gallery::showCards(Workbench& bench) {
    if (cards_.empty()) hint("The examples are not installed.");
    const float spacing = ems(0.7f);
    const float room = ImGui::GetContentRegionAvail().x;
    const int columns = std::max(1, static_cast<int>(room / (ems(kCardWidth) + spacing)));
    const float width = std::floor(room / static_cast<float>(columns) - spacing);
    std::string_view subject;
    int column = 0;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {spacing, spacing});
    for (const Card& card : cards_) {
        if (std::exchange(subject, card.example.subject) != card.example.subject) {
            heading(subject);
            column = 0;
        }
        if (column++ % columns != 0) ImGui::SameLine();
        if (showCard(card, width)) bench.open(card.example.file);
    }
    ImGui::PopStyleVar();
}

bool Gallery::showCard(const Card& card, float width) {
    const float margin = ems(0.5f);
    const Vec2 corner = fromGui(ImGui::GetCursorScreenPos());
    const Vec2 picture(width, std::round(width * 9 / 16));
    const Vec2 size = picture + Vec2(0, ems(kSummaryLines + 1.2f) + 2 * margin);
    const bool clicked = ImGui::InvisibleButton(card.example.file.c_str(), toGui(size));
    const bool hovered = ImGui::IsItemHovered();
    tooltip(card.example.summary);
    if (!ImGui::IsItemVisible()) return clicked;

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float rounding = ImGui::GetStyle().FrameRounding;
    list.AddRectFilled(toGui(corner), toGui(corner + size),
                       hovered ? ImGui::GetColorU32(ImGuiCol_Button) : toGui(kCardColor), rounding);
    if (card.picture) {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui names textures by pointers.
        auto* texture = reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(card.picture->name()));
        list.AddImageRounded(texture, toGui(corner), toGui(corner + picture), {0, 0}, {1, 1}, IM_COL32_WHITE, rounding,
                             ImDrawFlags_RoundCornersTop);
    }
    const Vec2 words = corner + Vec2(margin, picture.y + margin);
    list.AddText(ImGui::GetIO().Fonts->Fonts.back(), 0, toGui(words), ImGui::GetColorU32(ImGuiCol_Text),
                 card.example.file.stem().c_str());
    list.AddText(nullptr, 0, toGui(words + Vec2(0, ems(1.2f))), ImGui::GetColorU32(ImGuiCol_TextDisabled),
                 gistOf(card.example.summary, width - 2 * margin).c_str(), nullptr, width - 2 * margin);
    return clicked;
}

}  // namespace throng
