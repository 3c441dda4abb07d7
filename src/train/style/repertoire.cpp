#include "style/repertoire.hpp"

#include <fmt/core.h>

#include "mocap/catalogue.hpp"
#include "style/limp.hpp"
#include "throng/core/error.hpp"

namespace throng::style {
namespace {

constexpr std::size_t kCyclesPerHeldOut = 4;

void readCycles(const std::filesystem::path& motions, std::string_view role, PoseCycles& training,
                PoseCycles& heldOut) {
    const PoseCycles cycles = poseCyclesOf(mocap::readMotions(motions, role));
    if (cycles.size() < 2) {
        throw InputError(
            fmt::format("--motions {}: the clips for \"{}\" hold {} steady, straight gait cycles; training "
                        "needs at least 2",
                        motions.string(), role, cycles.size()));
    }
    for (std::size_t index = 0; index < cycles.size(); ++index) {
        (index % kCyclesPerHeldOut == 1 ? heldOut : training).push_back(cycles[index]);
    }
}

/// Nobody runs in these styles' clips. They are assumed to run plainly, with the stoop and the nod of their walk.
PoseCycles runsInPosture(const Gaits& neutral, const PoseCycles& walks) {
    const Pose plain = meanPose(neutral.walks);
    const Pose styled = meanPose(walks);
    PoseCycles runs = neutral.runs;
    for (PoseCycle& cycle : runs) {
        for (Pose& pose : cycle) {
            for (const int index : {link::Trunk, link::Head}) pose[index] += styled[index] - plain[index];
        }
    }
    return runs;
}

Gaits limpingGaits(Gaits gaits) {
    for (PoseCycle& cycle : gaits.walks) cycle = limping(cycle);
    for (PoseCycle& cycle : gaits.runs) cycle = limping(cycle);
    return gaits;
}

}  // namespace

SplitRepertoire readRepertoire(const std::filesystem::path& motions) {
    SplitRepertoire split;
    readCycles(motions, "walk", split.training.neutral.walks, split.heldOut.neutral.walks);
    readCycles(motions, "run", split.training.neutral.runs, split.heldOut.neutral.runs);
    for (int index = 0; index < kStyleCount; ++index) {
        Gaits& training = split.training.styled[index];
        Gaits& heldOut = split.heldOut.styled[index];
        if (kStyles[index] == GaitStyle::Disabled) {
            training = limpingGaits(split.training.neutral);
            heldOut = limpingGaits(split.heldOut.neutral);
        } else {
            readCycles(motions, kGaitStyleNames[static_cast<int>(kStyles[index])], training.walks, heldOut.walks);
            training.runs = runsInPosture(split.training.neutral, training.walks);
            heldOut.runs = runsInPosture(split.heldOut.neutral, heldOut.walks);
        }
    }
    return split;
}

}  // namespace throng::style
