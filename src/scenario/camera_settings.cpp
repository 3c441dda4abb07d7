// The settings of named cameras.
#include <fmt/core.h>

#include "life_settings.hpp"
#include "limits.hpp"
#include "settings.hpp"
#include "throng/core/text_file.hpp"
#include "throng/scenario/cameras.hpp"

namespace throng {
namespace {

using namespace field;

Field cameraName(std::string& target) {
    Field field = name(target);
    field.read = [read = field.read, &target](const Entry& entry) {
        read(entry);
        if (contains({"overview", "top", "close"}, target))
            entry.refuse("a built-in camera has this name; choose another");
    };
    return field;
}

}  // namespace

// clang-format off
Settings settingsOf(CameraPose& to) {
    return {
        {"name", kRequired, traced(cameraName(to.name), to.source),
         "For `render --camera`. Tables with one name are the keyframes of a path."},
        {"time", "0", number(to.time, kTime),
         "When the path is here. Of two keyframes with one time, the later in the file counts."},
        {"target", "[0, 0, 0]", vector(to.target, kCoordinate), "The point in the middle of the picture."},
        {"heading", "90", number(to.heading, {-360, 360, "°"}),
         "Of the line of sight: 0 looks along x, and 90 along y."},
        {"pitch", "50", number(to.pitch, {1, 90, "°"}), "Below the horizon. At 90 the picture is like a plan."},
        {"distance", "15", number(to.distance, {0.1, 1e6, "m"}),
         "From the target. The picture's height spans about half as much there."},
        {"follow", kOptional, count(to.follow, kMostPeople),
         "A person's id, as in `agents.csv`. From when they appear, they are the target."},
    };
}
// clang-format on

std::vector<CameraPose> readCameras(const std::filesystem::path& file) {
    return parseCameras(readTextFile(file), file);
}

std::string formatCameras(std::span<const CameraPose> poses) {
    std::string text = fmt::format("version = {}\n", kScenarioVersion);
    for (const CameraPose& pose : poses) text += "\n" + formatCamera(pose);
    return text;
}

}  // namespace throng
