#include "messages.hpp"

#include <fmt/core.h>

#include "routes_panel.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

/// A quicker load would only make its box flash, s.
constexpr double kLoadShownAfter = 0.3;

/// Boxes, each over the last.
class Stack {
public:
    explicit Stack(Vec2 area) : foot_(area.x / 2, area.y - ems(1)), width_(area.x) {}

    /// Returns whether its button was pressed.
    bool message(const std::string& words, Vec3 color, const char* answer) {
        begin(answer, toGui(color));
        ImGui::PushTextWrapPos(std::min(width_ - ems(10), ems(55)));
        ImGui::AlignTextToFramePadding();
        text(words);
        ImGui::PopTextWrapPos();
        ImGui::SameLine(0, ems(1));
        return end(answer);
    }

    bool progress(const char* name, const std::string& words, float share, const char* answer) {
        begin(name, ImGui::GetColorU32(ImGuiCol_PopupBg));
        const float width = std::min(ems(26), width_ - ems(9));
        text(tailOf(words, width + ems(4)));
        ImGui::PushStyleColor(ImGuiCol_FrameBg, ImGui::GetColorU32(ImGuiCol_Button));
        ImGui::ProgressBar(share, {width, 0});
        ImGui::PopStyleColor();
        ImGui::SameLine();
        return end(answer);
    }

private:
    void begin(const char* name, ImU32 color) const {
        ImGui::SetNextWindowPos(toGui(foot_), ImGuiCond_Always, {0.5f, 1});
        ImGui::PushStyleColor(ImGuiCol_WindowBg, color);
        ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, ems(0.4f));
        ImGui::Begin(name, nullptr, kFixedWindow | ImGuiWindowFlags_AlwaysAutoResize);
        ImGui::PopStyleVar();
        ImGui::PopStyleColor();
    }

    bool end(const char* answer) {
        const bool pressed = answer != nullptr && ImGui::Button(answer);
        foot_.y -= ImGui::GetWindowHeight() + ems(0.4f);
        ImGui::End();
        return pressed;
    }

    Vec2 foot_;
    float width_;
};

void showTasks(Workbench& bench, Stack& stack) {
    if (const auto [title, seconds] = bench.loading(); seconds > kLoadShownAfter) {
        const auto [share, doing] = bench.loader()->progress();
        if (stack.progress("load", fmt::format("{}: {}", title, doing), share, "Cancel")) bench.cancelLoad();
    }
    if (FilmPanel& film = bench.filmPanel(); film.busy()) {
        if (stack.progress("export", "Exporting: " + film.status(), film.progress(), "Cancel")) film.cancel();
    }
    Showing* showing = bench.showing();
    if (showing == nullptr || showing->live() == nullptr) return;
    if (Routing& routing = showing->routing(); routing.isOptimising()) {
        const OptimiserProgress& now = routing.news().progress;
        if (stack.progress("optimiser", "Optimising: " + statusOf(now), static_cast<float>(now.shareDone), "Stop"))
            routing.stop();
    }
    if (const std::optional<float> share = showing->live()->catchingUp()) {
        stack.progress("past", "Simulating again, up to your change", *share, nullptr);
    }
}

}  // namespace

void showMessages(Workbench& bench, Vec2 area) {
    Stack stack(area);
    showTasks(bench, stack);
    if (const std::optional<Notice> notice = bench.notice()) {
        if (stack.message(notice->text, notice->failure ? kFailureColor : kSuccessColor, "OK")) bench.dismissNotice();
    }
    if (bench.isStuck() && stack.message("The run on show is from before the last edit.", kFailureColor, "Undo it")) {
        bench.undo();
    }
}

void showQuestion(Workbench& bench) {
    constexpr const char* kPopup = "question";
    const std::optional<Question>& question = bench.question();
    if (question && !ImGui::IsPopupOpen(kPopup)) ImGui::OpenPopup(kPopup);
    const Vec2 window = fromGui(ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowPos(toGui(window / 2.0f), ImGuiCond_Always, {0.5f, 0.5f});
    ImGui::SetNextWindowSize({ems(34), 0});
    if (!ImGui::BeginPopupModal(kPopup, nullptr, kFixedWindow & ~ImGuiWindowFlags_NoFocusOnAppearing)) return;
    if (!question) {
        ImGui::CloseCurrentPopup();
        return ImGui::EndPopup();
    }
    gap();
    ImGui::PushTextWrapPos(0);
    text(question->text);
    ImGui::PopTextWrapPos();
    gap();
    std::optional<std::size_t> chosen;
    for (std::size_t index = 0; index < question->answers.size(); ++index) {
        const std::string& name = question->answers[index].name;
        if (toggle(name, index == 0, ImGui::CalcTextSize(name.c_str()).x + ems(1.6f))) chosen = index;
        tooltip(index == 0 ? "Enter, or 1" : std::to_string(index + 1));
        ImGui::SameLine();
    }
    const bool cancelled = button("Cancel", "Esc");
    ImGui::NewLine();
    ImGui::EndPopup();
    if (chosen || cancelled) bench.answer(chosen);
}

}  // namespace throng
