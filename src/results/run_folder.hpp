#pragma once

#include <filesystem>
#include <string_view>

namespace throng {

constexpr std::string_view kSummaryFile = "summary.json";
constexpr std::string_view kAgentsFile = "agents.csv";
constexpr std::string_view kForcesFile = "forces.csv";
constexpr std::string_view kLinesFile = "lines.csv";
constexpr std::string_view kProbesFile = "probes.csv";
constexpr std::string_view kGaugesFile = "gauges.csv";
constexpr std::string_view kFloodMapFile = "flood_map.csv";
constexpr std::string_view kTrajectoriesFile = "trajectories.txt";
constexpr std::string_view kScenarioFile = "scenario.toml";
constexpr std::string_view kRecordingFile = "recording.throng";

/// The key in summary.json by which a folder is known to be a run's.
constexpr std::string_view kProductKey = "throng_version";

/// A folder that has passed checkRunFolder(), made if need be and kept from other runs while this object lives.
class RunFolder {
public:
    /// Removes an earlier run's files, and `video` if it is among them. The summary stays until it is replaced, so
    /// that the folder is known as a run's at every moment.
    RunFolder(std::filesystem::path path, const std::filesystem::path& video);
    ~RunFolder();
    RunFolder(const RunFolder&) = delete;
    RunFolder& operator=(const RunFolder&) = delete;

    std::filesystem::path operator/(std::string_view name) const { return path_ / name; }

private:
    std::filesystem::path path_;
    int lock_ = -1;
};

}  // namespace throng
