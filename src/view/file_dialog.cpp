#include "file_dialog.hpp"

#include <fmt/core.h>

#include "throng/core/text_file.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

constexpr const char* kPopup = "file";

bool holdsRun(const fs::path& folder) {
    std::error_code unreadable;
    return fs::exists(folder / "recording.throng", unreadable);
}

fs::path home() {
    const char* folder = std::getenv("HOME");
    return folder != nullptr ? folder : "/";
}

}  // namespace

void FileDialog::enter(const fs::path& folder) {
    std::error_code failure;
    const fs::path whole = fs::canonical(folder, failure);
    fs::directory_iterator entry = failure ? fs::directory_iterator() : fs::directory_iterator(whole, failure);
    problem_ = failure ? fmt::format("Cannot read {}: {}", folder.string(), failure.message()) : "";
    if (failure) return;
    folder_ = whole;
    entries_.clear();
    for (; entry != fs::directory_iterator(); entry.increment(failure)) {
        const fs::path& path = entry->path();
        if (path.filename().string().starts_with('.')) continue;
        if (entry->is_directory(failure)) {
            entries_.push_back({!saving_ && holdsRun(path) ? Kind::Run : Kind::Folder, path.filename()});
        } else if (saving_ ? path.extension() == ".toml" : isOpenable(path)) {
            entries_.push_back({Kind::File, path.filename()});
        }
    }
    std::ranges::sort(entries_, {}, [](const Entry& one) { return std::pair(one.kind, inSmallLetters(one.name)); });
}

std::optional<fs::path> FileDialog::take(const std::string& name) {
    focus_ = true;
    if (name.empty()) return {};
    const fs::path path = name.starts_with("~/") ? home() / name.substr(2) : folder_ / name;
    std::error_code unreadable;
    if (!fs::is_directory(path, unreadable)) {
        if (fs::exists(saving_ ? path.parent_path() : path, unreadable)) return path;
        problem_ = fmt::format("There is no {}", (saving_ ? path.parent_path() : path).string());
        return {};
    }
    if (!saving_ && holdsRun(path) && name != "..") return path;
    enter(path);
    if (name == name_) name_.clear();
    return {};
}

std::optional<fs::path> FileDialog::showList() {
    std::optional<Entry> clicked;
    ImGui::BeginChild("list", {0, -2 * ImGui::GetFrameHeightWithSpacing()}, true);
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(entries_.size()));
    while (clipper.Step()) {
        for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
            const Entry& entry = entries_[row];
            const float left = ImGui::GetCursorPosX();
            ImGui::PushID(row);
            if (ImGui::Selectable("", entry.name == name_)) clicked = entry;
            ImGui::PopID();
            ImGui::SameLine(left);
            text(entry.kind == Kind::File ? entry.name : entry.name + "/");
            if (entry.kind != Kind::Run) continue;
            ImGui::SameLine();
            quietText("a finished run");
        }
    }
    if (entries_.empty()) quietText(saving_ ? "No scenarios here" : "No scenarios, runs or plans here");
    ImGui::EndChild();
    if (!clicked) return {};
    if (!saving_ || clicked->kind != Kind::File) return take(clicked->name);
    name_ = clicked->name;
    return {};
}

void FileDialog::show(Workbench& bench) {
    const std::optional<FileQuestion>& question = bench.fileQuestion();
    if (question && !open_) {
        saving_ = question->purpose == FileQuestion::Purpose::Save;
        name_ = question->name;
        focus_ = true;
        enter(question->folder);
        ImGui::OpenPopup(kPopup);
    }
    const Vec2 window = fromGui(ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowPos(toGui(window / 2.0f), ImGuiCond_Always, {0.5f, 0.5f});
    ImGui::SetNextWindowSize(toGui(glm::min(Vec2(ems(42), ems(30)), window - ems(2))));
    open_ = ImGui::BeginPopupModal(kPopup, nullptr, kFixedWindow & ~ImGuiWindowFlags_NoFocusOnAppearing);
    if (!open_) return;

    heading(saving_ ? "Save the scenario" : "Open a scenario, a run, a plan or a route plan");
    if (button("Up", "The folder that holds this one", 3.4f)) take("..");
    if (button("Home", "Your home folder", 4)) enter(home());
    text(tailOf(folder_.string(), ImGui::GetContentRegionAvail().x));
    std::optional<fs::path> chosen = showList();
    if (std::exchange(focus_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered = textBox("##name", name_, "A name, or a whole path",
                                 ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    if (button(saving_ ? "Save" : "Open", "Enter") || entered) chosen = take(name_);
    const bool cancelled = button("Cancel", "Esc") || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape));
    ImGui::PushStyleColor(ImGuiCol_Text, toGui(kChangedColor));
    text(tailOf(problem_, ImGui::GetContentRegionAvail().x));
    ImGui::PopStyleColor();
    if (chosen || cancelled || !question) {
        ImGui::CloseCurrentPopup();
        open_ = false;
        bench.answerFile(chosen);
    }
    ImGui::EndPopup();
}

}  // namespace throng
