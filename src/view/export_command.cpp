#include "export_command.hpp"

#include "throng/core/text_file.hpp"
#include "throng/results/files.hpp"
#include "throng/scenario/cameras.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

struct Arguments {
    /// As one word, so that no value can be taken for an option.
    template <class Value>
    void add(std::string_view option, const Value& value) {
        words.push_back(fmt::format("{}={}", option, value));
    }

    template <class Enum, std::size_t Count>
    void add(std::string_view option, const std::array<std::string_view, Count>& names, Enum value) {
        add(option, names.at(static_cast<std::size_t>(value)));
    }

    std::vector<std::string> words;
};

void addCamera(const Director& director, std::span<const CameraPose> cameras, bool still, const fs::path& folder,
               Arguments& arguments) {
    CameraPose present = poseOf(director.camera(), director.origin());
    const std::optional<Shot> shot = director.shot();
    const std::optional<std::uint32_t> followed = director.followed();
    // These fit the building to the picture, whose shape need not be the window's.
    if (shot && shot != Shot::Close) return arguments.add("--camera", kShotNames, *shot);
    if (!still && (shot || followed)) {
        arguments.add("--camera", kShotNames, Shot::Close);
        if (followed) arguments.add("--follow", *followed + 1);
        arguments.add("--heading", present.heading);
        arguments.add("--pitch", present.pitch);
        arguments.add("--distance", present.distance);
        return;
    }
    std::vector<CameraPose> poses;
    if (const std::optional<CameraPath>& path = director.path(); path && !still) {
        std::ranges::copy_if(cameras, std::back_inserter(poses),
                             [&](const CameraPose& pose) { return pose.name == path->name(); });
    }
    present.name = "window";
    if (poses.empty()) poses.push_back(present);
    replaceFile(folder / kCamerasFile, formatCameras(poses));
    arguments.add("--cameras", (folder / kCamerasFile).string());
    arguments.add("--camera", poses.front().name);
}

void addLooks(const View& view, Arguments& arguments) {
    arguments.add("--color", kColoringNames, view.coloring);
    arguments.add("--water", kWaterViewNames, view.water);
    arguments.add("--map", kCrowdMapNames, view.looks.crowdMap);
    std::string shown;
    for (const auto& [name, member] : kOverlays) {
        if (view.looks.*member) shown += fmt::format("{}{}", shown.empty() ? "" : ",", name);
    }
    if (!shown.empty()) arguments.add("--show", shown);
    if (view.looks.storey) arguments.add("--storey", *view.looks.storey + 1);
    arguments.add("--spread", view.looks.spread);
    arguments.add("--wall-height", view.looks.wallHeight);
    if (view.selected) arguments.add("--mark", *view.selected + 1);
    if (!view.routes) arguments.words.emplace_back("--no-plan");
}

void addLettering(const Lettering& lettering, Arguments& arguments) {
    if (!lettering.clock) arguments.words.emplace_back("--no-clock");
    if (!lettering.counter) arguments.words.emplace_back("--no-counter");
    if (!lettering.legend) arguments.words.emplace_back("--no-legend");
    if (!lettering.caption.empty()) arguments.add("--caption", lettering.caption);
}

void addRun(const Footage& footage, const fs::path& folder, Arguments& arguments) {
    if (!footage.runFolder.empty()) return arguments.words.push_back(fs::absolute(footage.runFolder));
    // A run is called after its scenario's file.
    const fs::path scenario = folder / "live" / (footage.title + ".toml");
    fs::create_directory(scenario.parent_path());
    footage.writeScenario(scenario);
    arguments.words.push_back(scenario);
    if (footage.routes.empty()) return;
    replaceFile(folder / "routes.json", footage.routes);
    arguments.add("--routes", (folder / "routes.json").string());
}

/// As a shell would read ~/.
fs::path pathOf(const std::string& typed) {
    const char* home = std::getenv("HOME");
    return typed.starts_with("~/") && home != nullptr ? fs::path(home) / typed.substr(2) : fs::path(typed);
}

}  // namespace

fs::path outputOf(const ExportSettings& settings, const Footage& footage) {
    fs::path name = settings.name.empty() ? footage.name : pathOf(settings.name);
    std::error_code absent;
    if (!settings.name.empty() && (!name.has_filename() || fs::is_directory(name, absent)))
        name /= footage.name.filename();
    const std::string ending = inSmallLetters(name.extension().string());
    if (!ending.empty() && std::ranges::count(kMediumNames, ending.substr(1)) > 0) name.replace_extension();
    return name += fmt::format(".{}", kMediumNames.at(static_cast<std::size_t>(settings.medium)));
}

std::vector<std::string> exportArguments(const ExportSettings& settings, const Footage& footage,
                                         std::span<const CameraPose> cameras, const Director& director,
                                         const View& view, const fs::path& folder) {
    const bool still = settings.medium == Medium::Png;
    Arguments arguments{{"--numbered", "--progress"}};
    addRun(footage, folder, arguments);
    arguments.add("--out", outputOf(settings, footage).string());
    arguments.add("--size", fmt::format("{}x{}", settings.size.x, settings.size.y));
    arguments.add("--time", settings.from);
    if (!still && settings.until) arguments.add("--until", *settings.until);
    if (!still) arguments.add("--speed", settings.speed);
    if (!settings.beside.empty()) arguments.add("--beside", pathOf(settings.beside).string());
    addCamera(director, cameras, still, folder, arguments);
    // A still has not seen what came before, on which the automatic cut depends.
    if (director.cutIsFixed() || (still && !director.shot())) arguments.add("--cut", director.cutHeight());
    addLooks(view, arguments);
    addLettering(settings.lettering, arguments);
    return arguments.words;
}

}  // namespace throng
