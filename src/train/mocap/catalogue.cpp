#include "mocap/catalogue.hpp"

#include <fmt/core.h>

#include "throng/core/error.hpp"

namespace throng::mocap {
namespace {

struct Entry {
    std::string_view role;
    std::string_view name;
    std::string_view plainWalk;  ///< By the same actor, in the same folder.
    /// Of the frames that are in style. Without a plain walk, those before them serve as the upright pose.
    std::size_t begin = 0;
    std::size_t end = std::numeric_limits<std::size_t>::max();
};

/// The gaits are acted, and which group each stands for is model-labelled.
const std::vector<Entry>& catalogue() {
    // clang-format off
    static const std::vector<Entry> entries = {
        {"walk", "02_01_walk"}, {"walk", "02_02_walk"}, {"walk", "16_15_walk"}, {"walk", "16_16_walk"},
        {"walk", "16_21_walk"}, {"walk", "16_22_walk"}, {"walk", "16_31_walk"}, {"walk", "16_32_walk"},
        {"walk", "16_47_walk"}, {"walk", "16_58_walk"}, {"walk", "35_01_walk"}, {"walk", "35_02_walk"},
        {"walk", "35_03_walk"}, {"walk", "91_36_walk"}, {"walk", "137_29_normal_walk"}, {"walk", "Male1_B3_Walk"},
        {"walk", "07_04_slow_walk"}, {"walk", "07_05_slow_walk"}, {"walk", "91_10_slow_walk"},
        {"walk", "91_27_slow_walk"},
        {"run", "02_03_jog"}, {"run", "16_35_jog"}, {"run", "16_36_jog"}, {"run", "35_17_jog"}, {"run", "35_18_jog"},
        {"run", "35_22_jog"}, {"run", "09_01_run"}, {"run", "09_02_run"}, {"run", "09_03_run"}, {"run", "09_04_run"},
        {"run", "16_45_run"}, {"run", "16_46_run"}, {"run", "16_55_run"}, {"run", "16_56_run"}, {"run", "127_06_run"},
        {"run", "127_07_run"}, {"run", "127_08_run"}, {"run", "Male1_C03_Run"},
        // The ranges are from 100STYLE's Frame_Cuts.csv.
        {"young", "Elated_FW", "", 482, 4956},
        {"middle_aged", "Angry_FW", "", 569, 4407},
        {"elderly", "137_33_old_man_walk", "137_29_normal_walk"},
        // The actor holds the head up between these ranges.
        {"patient", "91_13_sad_walk", "91_36_walk", 0, 1400}, {"patient", "91_13_sad_walk", "91_36_walk", 2010}};
    // clang-format on
    return entries;
}

std::vector<std::filesystem::path> clipsIn(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    try {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
            if (entry.path().extension() == ".bvh") files.push_back(entry.path());
        }
    } catch (const std::filesystem::filesystem_error& error) {
        throw InputError(fmt::format("--motions {}: must be a folder of BVH clips that can be read: {}",
                                     folder.string(), error.code().message()));
    }
    std::ranges::sort(files);
    return files;
}

Motion readPart(const std::filesystem::path& file, const Entry& entry) {
    Motion motion = landmarksOf(readBvh(file));
    std::vector<Landmarks>& frames = motion.frames;
    frames.resize(std::min(entry.end, frames.size()));
    const auto begin = frames.begin() + std::min(entry.begin, frames.size());
    motion.upright.assign(frames.begin(), begin);
    frames.erase(frames.begin(), begin);
    if (entry.role == "walk") motion.upright = frames;
    if (!entry.plainWalk.empty()) {
        motion.upright = landmarksOf(readBvh(file.parent_path() / fmt::format("{}.bvh", entry.plainWalk))).frames;
    }
    return motion;
}

}  // namespace

std::vector<Motion> readMotions(const std::filesystem::path& folder, std::string_view role) {
    std::vector<Motion> motions;
    for (const std::filesystem::path& file : clipsIn(folder)) {
        if (file.parent_path().filename() == role) {
            motions.push_back(readPart(file, {role}));
            continue;
        }
        for (const Entry& entry : catalogue()) {
            if (entry.role == role && entry.name == file.stem()) motions.push_back(readPart(file, entry));
        }
    }
    if (!motions.empty()) return motions;
    throw InputError(fmt::format("--motions {0}: has no clip for \"{1}\"; add {2}.bvh, or your own in a folder {1}/",
                                 folder.string(), role, std::ranges::find(catalogue(), role, &Entry::role)->name));
}

}  // namespace throng::mocap
