#include "exhibits.hpp"

#include <fmt/core.h>

#include "throng/view/render.hpp"

namespace throng {

void addStillsOf(const std::filesystem::path& runFolder, const Digest& digest, Exhibits& exhibits) {
    if (!std::filesystem::exists(runFolder / "recording.throng")) {
        exhibits.whyNoStills = "simulation.output_rate = 0 records nothing to draw.";
        return;
    }
    const bool crowded = digest.peakDensity > 0;
    const double start = digest.flood.peaks.empty() ? 0 : digest.seconds / 3;
    const double later = crowded ? digest.busiestTime : digest.seconds;
    try {
        exhibits.stills = {
            {fmt::format("The whole scene at {:.0f} s", start), renderJpeg(runFolder, start, "overview")},
            {fmt::format("{}, at {:.0f} s", crowded ? "The densest moment" : "The end", later),
             renderJpeg(runFolder, later, crowded ? "close" : "overview")}};
    } catch (const std::runtime_error& error) {
        exhibits.whyNoStills = error.what();
    }
}

}  // namespace throng
