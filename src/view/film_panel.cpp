#include "film_panel.hpp"

#include <set>
#include <utility>

#include "export_command.hpp"
#include "export_job.hpp"
#include "reel.hpp"
#include "throng/scenario/cameras.hpp"
#include "throng/state/clock.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

constexpr std::array<std::string_view, 3> kMediumLabels = {"MP4", "GIF", "PNG"};
constexpr std::array<std::string_view, 3> kMediumHelps = {
    "A video of 30 pictures a second, which plays almost anywhere",
    "A loop of 20 pictures a second, in 256 colours. Keep it short and small", "One picture, of the instant on show"};

constexpr std::array<Size, 7> kSizes = {
    {{640, 360}, {960, 540}, {1280, 720}, {1920, 1080}, {2560, 1440}, {3840, 2160}, {1080, 1080}}};
constexpr std::array kSpeeds = {0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 15.0, 30.0, 60.0};

std::string wordsFor(Size size) {
    return fmt::format("{} × {}", size.x, size.y);
}

std::string wordsFor(double speed) {
    return speed == 1 ? "real time" : fmt::format("{:g} × real time", speed);
}

template <class Value, std::size_t Count>
void menu(const char* name, const std::array<Value, Count>& values, Value& chosen, std::string_view help) {
    ImGui::SetNextItemWidth(-1);
    if (!ImGui::BeginCombo(name, wordsFor(chosen).c_str(), ImGuiComboFlags_HeightLarge)) return tooltip(help);
    for (const Value& value : values) {
        if (ImGui::Selectable(wordsFor(value).c_str(), value == chosen)) chosen = value;
    }
    ImGui::EndCombo();
}

/// For users' words, which are no label, since ImGui would give ## a meaning there.
bool menuItem(const std::string& words, bool chosen) {
    ImGui::PushID(words.c_str());
    const bool pressed = ImGui::Selectable("##item", chosen);
    ImGui::PopID();
    ImGui::SameLine(0, 0);
    text(words);
    return pressed;
}

void textRow(const char* name, std::string& words, const std::string& placeholder, std::string_view help) {
    label(name);
    ImGui::SetNextItemWidth(-1);
    textBox(fmt::format("##{}", name).c_str(), words, placeholder.c_str());
    tooltip(help);
}

/// Of a button that shares the rest of the row with `count` - 1 others, in pixels.
float shareOfRow(int count) {
    const float spacing = ImGui::GetStyle().ItemSpacing.x;
    return std::floor((ImGui::GetContentRegionAvail().x + spacing) / static_cast<float>(count) - spacing);
}

/// With a button for the time on show. Returns whether it was changed.
bool timeRow(const char* name, double& time, double now, double end, std::string_view help) {
    constexpr float kNowWidth = 3.4f;
    constexpr double kStart = 0;
    ImGui::PushID(name);
    label(name);
    ImGui::SetNextItemWidth(-ems(kNowWidth) - ImGui::GetStyle().ItemSpacing.x);
    bool changed = ImGui::SliderScalar("##time", ImGuiDataType_Double, &time, &kStart, &end, "%.1f s");
    tooltip(help);
    ImGui::SameLine();
    if (ImGui::Button("now", {-1, 0})) {
        time = now;
        changed = true;
    }
    tooltip("Take the time on show");
    ImGui::PopID();
    time = std::max(time, kStart);
    return changed;
}

/// How many different instants a named camera has.
std::size_t keyframesOf(std::span<const CameraPose> poses, const std::string& name) {
    std::set<double> times;
    for (const CameraPose& pose : poses) {
        if (pose.name == name) times.insert(pose.time);
    }
    return times.size();
}

}  // namespace

class FilmPanel::Desk {
public:
    Desk(std::function<void()> wake, std::filesystem::path program)
        : wake_(std::move(wake)), program_(std::move(program)) {}

    void show(const Footage& footage, Director& director, const View& current, double now, double end) {
        adopt(footage);
        ImGui::PushID("film");
        heading("Cameras");
        showCameras(director);
        showSaving(footage, director, now);
        gap();
        heading("Export");
        showSettings(footage, now, end);
        showLettering(footage);
        gap();
        if (job) {
            showProgress();
        } else {
            showStart(footage, director, current, now, end);
        }
        ImGui::PopID();
    }

    void start(Take take, const Footage& footage, const Director& director, const View& current, double now,
               double end) {
        if (job) return refuse("One export is running already. Wait for it, or cancel it.");
        adopt(footage);
        ExportSettings settings = settingsFor(take, footage, now, end);
        if (settings.medium != Medium::Png && settings.until && *settings.until <= settings.from) {
            return refuse(fmt::format("Cannot export: the video would end at {:.1f} s, and it starts at {:.1f} s.",
                                      *settings.until, settings.from));
        }
        try {
            auto made = std::make_unique<ExportJob>(wake_);
            std::vector<std::string> command =
                exportArguments(settings, footage, cameras_, director, current, made->folder());
            command.insert(command.begin(), {program_, "render"});
            made->start(std::move(command));
            job = std::move(made);
        } catch (const std::exception& error) {
            refuse(fmt::format("Cannot export: {}", error.what()));
        }
    }

    std::unique_ptr<ExportJob> job;
    std::optional<Notice> notice;

private:
    void refuse(std::string why) { notice = {std::move(why), true}; }

    /// What was chosen for one run does not suit the next.
    void adopt(const Footage& footage) {
        const bool another = !name_ || *name_ != footage.name || run_ != footage.runFolder;
        if (another) {
            name_ = footage.name;
            run_ = footage.runFolder;
            settings_.from = 0;
            settings_.until.reset();
            cameras_.clear();
        }
        try {
            if (run_.empty()) cameras_ = footage.cameras;
            if (!run_.empty() && another) cameras_ = camerasOfRun(run_);
        } catch (const std::exception& error) {
            refuse(fmt::format("Cannot read the cameras: {}", error.what()));
        }
    }

    ExportSettings settingsFor(Take take, const Footage& footage, double now, double end) const {
        ExportSettings settings = settings_;
        if (take == Take::Still) {
            settings.medium = Medium::Png;
            settings.from = now;
            return settings;
        }
        if (settings.medium == Medium::Png) settings.medium = Medium::Mp4;
        if (goesToTheEnd(footage, end)) {
            settings.until.reset();
        } else if (!settings.until && footage.runFolder.empty()) {
            settings.until = end;
        }
        return settings;
    }

    /// Of a live run, beyond what has been seen. One that has not begun has nothing else to film.
    bool goesToTheEnd(const Footage& footage, double end) const {
        return footage.runFolder.empty() && (wholeRun_ || end < kStepSeconds / 2);
    }

    void showCameras(Director& director) {
        const std::optional<CameraPath>& path = director.path();
        const std::optional<Shot> shot = director.shot();
        const std::optional<std::uint32_t> followed = director.followed();
        const std::string present = path       ? path->name()
                                    : shot     ? std::string(kShotNames.at(static_cast<std::size_t>(*shot)))
                                    : followed ? fmt::format("following person {}", *followed + 1)
                                               : "moved by hand";
        label("Camera");
        ImGui::SetNextItemWidth(-1);
        if (!ImGui::BeginCombo("##camera", present.c_str(), ImGuiComboFlags_HeightLarge))
            return tooltip("An export is filmed with the window's camera, colours and overlays");
        for (std::size_t index = 0; index < kShotNames.size(); ++index) {
            if (ImGui::Selectable(kShotNames[index].data(), kShotNames[index] == present))
                director.choose(static_cast<Shot>(index));
        }
        for (const std::string& name : namesOf(cameras_)) {
            if (menuItem(name, name == present)) {
                director.take(CameraPath(cameras_, name, director.origin()));
                cameraName_ = name;
            }
            if (const std::size_t count = keyframesOf(cameras_, name); count > 1) {
                ImGui::SameLine();
                text(fmt::format("({} keyframes)", count));
            }
        }
        ImGui::EndCombo();
    }

    std::string freeName() const {
        for (int number = 1;; ++number) {
            if (std::string name = fmt::format("camera {}", number); keyframesOf(cameras_, name) == 0) return name;
        }
    }

    void showSaving(const Footage& footage, Director& director, double now) {
        textRow("Name", cameraName_, freeName(), "Of the camera to save. `throng render --camera` takes it too");
        label("");
        const float width = shareOfRow(2);
        if (toggle("Save view", false, width)) save(footage, director, std::nullopt);
        tooltip("Keep this view under the name. If it follows somebody, so will the camera");
        ImGui::SameLine();
        if (toggle("Add keyframe", false, width)) save(footage, director, now);
        tooltip(
            "The camera of this name will be here at the time on show. Go to another time, move the view and add "
            "another: it glides from one to the next");
    }

    void save(const Footage& footage, Director& director, std::optional<double> time) {
        CameraPose pose = poseOf(director.camera(), director.origin());
        pose.name = cameraName_.empty() ? freeName() : cameraName_;
        if (const std::optional<std::uint32_t> followed = director.followed()) pose.follow = *followed + 1;
        if (std::ranges::count(kShotNames, pose.name) > 0)
            return refuse(fmt::format("A built-in camera is called {}. Choose another name.", pose.name));
        if (!time && keyframesOf(cameras_, pose.name) > 1)
            return refuse(fmt::format("{} is a path. Add a keyframe to it, or choose another name.", pose.name));
        // At the time of the view that it replaces, if any.
        const auto earlier = std::ranges::find(cameras_, pose.name, &CameraPose::name);
        pose.time = time ? std::round(*time * 1000) / 1000 : earlier != cameras_.end() ? earlier->time : 0;
        try {
            if (run_.empty()) {
                footage.addCamera(pose);
                cameras_.push_back(pose);
            } else {
                addCameraToRun(run_, pose);
                cameras_ = camerasOfRun(run_);
            }
        } catch (const std::exception& error) {
            return refuse(fmt::format("Cannot save the camera: {}", error.what()));
        }
        // So that playing previews the path, and an export takes it.
        if (time) director.take(CameraPath(cameras_, pose.name, director.origin()));
        cameraName_ = time ? pose.name : "";
        notice = {fmt::format("Added {}{} to {}", time ? fmt::format("a keyframe at {:.1f} s of ", *time) : "",
                              pose.name, run_.empty() ? "the scenario" : fmt::format("the run's {}", kCamerasFile))};
    }

    void showSettings(const Footage& footage, double now, double end) {
        label("Format");
        if (const auto medium = choice<Medium>(kMediumLabels, settings_.medium, kMediumHelps))
            settings_.medium = *medium;
        label("Size");
        menu("##size", kSizes, settings_.size, "In pixels. The writing grows with the picture");
        ImGui::BeginDisabled(settings_.medium == Medium::Png);
        label("Speed");
        menu("##speed", kSpeeds, settings_.speed, "Simulated seconds in each second of the video");
        timeRow("From", settings_.from, now, end, "Where the video starts, s. Ctrl and a click lets you type it");
        bool toTheEnd = goesToTheEnd(footage, end);
        ImGui::BeginDisabled(toTheEnd);
        double until = settings_.until.value_or(end);
        if (timeRow("Until", until, now, end, "Where the video ends, s. Ctrl and a click lets you type it"))
            settings_.until = std::abs(until - end) < kStepSeconds ? std::nullopt : std::optional(until);
        ImGui::EndDisabled();
        if (footage.runFolder.empty()) {
            label("");
            if (ImGui::Checkbox("to the end of the run", &toTheEnd)) wholeRun_ = toTheEnd;
            tooltip("Also what you have not seen yet. The export runs the scenario again, with all that you did in it");
        }
        ImGui::EndDisabled();
    }

    void showLettering(const Footage& footage) {
        Lettering& lettering = settings_.lettering;
        label("Write");
        const float width = shareOfRow(3);
        const auto flip = [width](const char* name, bool& on, std::string_view help) {
            if (toggle(name, on, width)) on = !on;
            tooltip(help);
        };
        flip("clock", lettering.clock, "The simulated time");
        ImGui::SameLine();
        flip("counter", lettering.counter, "How many are out, and how many fell");
        ImGui::SameLine();
        flip("legend", lettering.legend, "What the colours stand for");
        textRow("Caption", lettering.caption, "none", "A line to write on the picture");
        showBeside();
        textRow("File", settings_.name, footage.name.filename(),
                "A name or a folder. The file gets the next free number, so nothing is overwritten");
    }

    void showBeside() {
        label("Beside");
        ImGui::SetNextItemWidth(-ImGui::GetFrameHeight());
        textBox("##beside", settings_.beside, "no second run");
        tooltip("A run's folder or a scenario file, to show in the right half at the same instants");
        ImGui::SameLine(0, 0);
        if (!ImGui::BeginCombo("##runs", "", ImGuiComboFlags_NoPreview | ImGuiComboFlags_PopupAlignLeft))
            return tooltip("The runs next to this one, in the current folder and in out/");
        if (ImGui::IsWindowAppearing()) neighbours_ = runsNear(run_);
        if (ImGui::Selectable("no second run")) settings_.beside.clear();
        for (const std::string& run : neighbours_) {
            if (menuItem(run, run == settings_.beside)) settings_.beside = run;
        }
        ImGui::EndCombo();
    }

    void showStart(const Footage& footage, const Director& director, const View& current, double now, double end) {
        const Take take = settings_.medium == Medium::Png ? Take::Still : Take::Video;
        const ExportSettings settings = settingsFor(take, footage, now, end);
        ImGui::PushStyleColor(ImGuiCol_Button, toGui(kRecordColor));
        const bool pressed = ImGui::Button(take == Take::Still ? "Export picture" : "Export video", {-1, 0});
        ImGui::PopStyleColor();
        tooltip("At the best quality, with no picture dropped. You can go on working meanwhile");
        const std::filesystem::path file = outputOf(settings, footage);
        const double seconds = std::max(settings.until.value_or(end) - settings.from, 0.0) / settings.speed;
        const std::string what = take == Take::Still          ? fmt::format("The instant {:.1f} s", now)
                                 : goesToTheEnd(footage, end) ? "To the end of the run"
                                                              : fmt::format("{:.1f} s of video", seconds);
        hint(fmt::format("{}, as {}-N{}", what, file.stem().string(), file.extension().string()));
        if (pressed) start(take, footage, director, current, now, end);
    }

    void showProgress() const {
        ImGui::PushStyleColor(ImGuiCol_PlotHistogram, ImGui::GetColorU32(ImGuiCol_Header));
        ImGui::ProgressBar(job->progress(), {-1, 0}, job->status().c_str());
        ImGui::PopStyleColor();
        // Not where the button to export was, lest a double click cancel.
        if (ImGui::Button("Cancel", {-1, 0})) job->cancel();
        tooltip("Stop the export. Nothing is written");
    }

    std::function<void()> wake_;
    std::filesystem::path program_;
    std::optional<std::filesystem::path> name_;  ///< Of the footage that the next three belong to.
    std::filesystem::path run_;
    std::vector<CameraPose> cameras_;
    ExportSettings settings_;
    bool wholeRun_ = false;
    std::string cameraName_;
    std::vector<std::string> neighbours_;
};

FilmPanel::FilmPanel(std::function<void()> wake, std::filesystem::path program)
    : desk_(std::make_unique<Desk>(std::move(wake), std::move(program))) {}

FilmPanel::~FilmPanel() = default;

void FilmPanel::show(const Footage& footage, Director& director, const View& current, double now, double end) {
    desk_->show(footage, director, current, now, end);
}

void FilmPanel::start(Take take, const Footage& footage, const Director& director, const View& current, double now,
                      double end) {
    desk_->start(take, footage, director, current, now, end);
}

void FilmPanel::cancel() {
    if (desk_->job) desk_->job->cancel();
}

bool FilmPanel::busy() const {
    return desk_->job != nullptr;
}

float FilmPanel::progress() const {
    return desk_->job ? desk_->job->progress() : 0;
}

std::string FilmPanel::status() const {
    return desk_->job ? desk_->job->status() : "";
}

std::optional<FilmPanel::Notice> FilmPanel::takeNotice() {
    if (desk_->notice) return std::exchange(desk_->notice, std::nullopt);
    std::optional<ExportJob::Ending> ending = desk_->job ? desk_->job->takeEnding() : std::nullopt;
    if (!ending) return std::nullopt;
    desk_->job.reset();
    return Notice{std::move(ending->text), ending->failure};
}

}  // namespace throng
