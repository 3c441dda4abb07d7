#pragma once

#include <filesystem>
#include <string_view>

#include "throng/results/files.hpp"

namespace throng {

constexpr std::string_view kAgentsFile = "agents.csv";
constexpr std::string_view kForcesFile = "forces.csv";
constexpr std::string_view kLinesFile = "lines.csv";
constexpr std::string_view kProbesFile = "probes.csv";
constexpr std::string_view kActivitiesFile = "activities.csv";
constexpr std::string_view kGaugesFile = "gauges.csv";
constexpr std::string_view kFloodMapFile = "flood_map.csv";
constexpr std::string_view kTrajectoriesFile = "trajectories.txt";
constexpr std::string_view kScenarioFile = "scenario.toml";
constexpr std::string_view kRecordingFile = "recording.throng";

/// The key in summary.json by which a folder is known to be a run's.
constexpr std::string_view kProductKey = "throng_version";

/// Its summary says so: the run was interrupted, has failed or is still going on.
bool holdsUnfinishedRun(const std::filesystem::path& folder);

/// A folder that has passed checkRunFolder(), made if need be and kept from other runs while this object lives.
class RunFolder {
public:
    /// An earlier run that is complete stays as it is, and the new one is written in a folder within. Any other is
    /// removed, with `video` if that is among its files; its summary stays until it is replaced, so that the folder is
    /// known as a run's at every moment.
    RunFolder(std::filesystem::path path, std::filesystem::path video);
    ~RunFolder();
    RunFolder(const RunFolder&) = delete;
    RunFolder& operator=(const RunFolder&) = delete;

    /// Where the run's files are now.
    const std::filesystem::path& path() const { return current_; }
    std::filesystem::path operator/(std::string_view name) const { return current_ / name; }
    /// Puts the run in the earlier one's place.
    void publish();

private:
    void removeEarlierRun() const;

    std::filesystem::path path_;
    std::filesystem::path current_;
    std::filesystem::path video_;
    int lock_ = -1;
};

}  // namespace throng
