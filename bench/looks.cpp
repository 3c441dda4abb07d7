// How fast runs replay at 1280 x 720. Usage: bench_looks RUN_FOLDER...; bench/looks makes the runs of docs/looks.md.
#include <fmt/core.h>

#include <chrono>
#include <ctime>

#include "cutaway.hpp"
#include "headless_context.hpp"
#include "quality_governor.hpp"
#include "renderer.hpp"
#include "throng/results/recording.hpp"

namespace throng {
namespace {

constexpr Size kSize{1280, 720};
constexpr int kWarmUp = 20;
constexpr int kPictures = 45;
constexpr double kPicturesASecond = 15;

struct Trial {
    std::string_view name;
    bool close;
    bool turning;
};

/// At the automatic quality, unless one is given. The time includes reading each frame and copying each picture out.
void replay(Recording& recording, const Trial& trial, std::optional<Quality> fixed) {
    using Clock = std::chrono::steady_clock;
    Renderer renderer(recording.stage());
    QualityGovernor governor;
    Frame frame;
    Image image;
    const double first = std::max(recording.duration() - kPictures / kPicturesASecond, 0.0);
    recording.frameAt(first, frame);
    Box crowd;
    for (const PersonFrame& person : frame.people) crowd.include(person.position);
    Box building = boundsOf(recording.stage().triangles);
    building.max.z = crowd.max.z + kAdultHeight;
    View view{kSize, fitted({.heading = 1.72f}, building, kSize), crowd.max.z + 1, naturalColoring(frame)};
    if (trial.close) view.camera = {(crowd.min + crowd.max) / 2.0f + Vec3(0, 0, 1), 1.72f, 0.66f, 11};

    Clock::time_point began;
    std::clock_t used = 0;
    for (int picture = -kWarmUp; picture < kPictures; ++picture) {
        if (picture == 0) std::tie(began, used) = std::pair(Clock::now(), std::clock());
        recording.frameAt(first + std::abs(picture) / kPicturesASecond, frame);
        view.looks.quality = fixed.value_or(governor.quality());
        if (trial.turning) view.camera.heading += 0.004f;
        const Clock::time_point start = Clock::now();
        renderer.draw(frame, view);
        renderer.read(image);
        governor.note(std::chrono::duration<double>(Clock::now() - start).count());
    }
    fmt::print("| {} | {} | {} | {}{} | {:.0f} | {:.1f} |\n", frame.ragdolls.size(),
               frame.people.size() - frame.ragdolls.size(), trial.name,
               fixed ? "" : "automatic: ", kQualityNames.at(static_cast<std::size_t>(view.looks.quality)),
               1000.0 * static_cast<double>(std::clock() - used) / CLOCKS_PER_SEC / kPictures,
               kPictures / std::chrono::duration<double>(Clock::now() - began).count());
}

}  // namespace
}  // namespace throng

int main(int count, char** arguments) {
    using namespace throng;
    try {
        const HeadlessContext context;
        fmt::print("{}\n", reinterpret_cast<const char*>(glGetString(GL_RENDERER)));
        fmt::print("| Ragdolls | Discs | Camera | Quality | Processor ms a picture | Pictures a second |\n");
        for (int index = 1; index < count; ++index) {
            Recording recording(arguments[index]);
            for (const Trial trial : {Trial{"whole, still", false, false}, Trial{"whole, turning", false, true},
                                      Trial{"close, turning", true, true}}) {
                replay(recording, trial, {});
                replay(recording, trial, Quality::Best);
            }
        }
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 1;
    }
}
