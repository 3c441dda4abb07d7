#include "run_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>

#include "flood_picture.hpp"
#include "output_file.hpp"
#include "sqlite_trajectories.hpp"
#include "throng/results/run_writer.hpp"
#include "throng/scenario/cameras.hpp"
#include "throng/state/clock.hpp"
#include "water_track.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

constexpr std::array kRunFiles = {kSummaryFile, kAgentsFile,   kForcesFile,       kLinesFile,    kProbesFile,
                                  kGaugesFile,  kFloodMapFile, kTrajectoriesFile, kScenarioFile, kRecordingFile,
                                  kReportFile,  kDigestFile,   kActivitiesFile,   kRoutesFile};
/// Holds a run until it is complete, if its own folder holds one that is.
constexpr std::string_view kDraftFolder = "unfinished";

/// A duration is only a cap, and is often far too long. So a run is refused only if this much of it would not fit, s.
constexpr double kUsualRun = 600;

[[noreturn]] void refuse(const fs::path& folder, std::string_view problem) {
    throw InputError(fmt::format("--out {}: {}", folder.string(), problem));
}

bool belongsToRun(const fs::directory_entry& entry, const fs::path& video) {
    if (entry.is_symlink() || !entry.is_regular_file()) return false;
    std::string name = entry.path().filename();
    if (name.ends_with(kPartialSuffix)) name.resize(name.size() - kPartialSuffix.size());
    std::error_code absent;
    return std::count(kRunFiles.begin(), kRunFiles.end(), name) > 0 || isSqliteTrajectories(name) ||
           isFloodPicture(name) || fs::equivalent(entry.path(), video, absent);
}

bool isDraft(const fs::directory_entry& entry) {
    if (entry.path().filename() != kDraftFolder || entry.is_symlink() || !entry.is_directory()) return false;
    return std::all_of(fs::directory_iterator(entry.path()), fs::directory_iterator(), isRunFile);
}

/// Names alone prove nothing: a user's own folder may well hold a scenario.toml.
bool summarySays(const fs::path& folder, std::string_view words) {
    std::string head(100, '\0');
    std::ifstream(folder / kSummaryFile).read(head.data(), std::ssize(head));
    return head.find(words) != std::string::npos;
}

bool holdsCompleteRun(const fs::path& folder) {
    return summarySays(folder, "\"complete\": true");
}

/// Returns the bytes that are freed before the run starts.
double checkContents(const fs::path& folder, const fs::path& video) {
    const bool earlierRun = summarySays(folder, kProductKey);
    double bytes = 0;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        if (earlierRun && (isDraft(entry) || entry.path().filename() == kCamerasFile)) continue;
        if (!earlierRun || !belongsToRun(entry, video)) {
            refuse(folder, fmt::format("it holds {}, which is not part of an earlier run; give a new or empty folder",
                                       entry.path().filename().string()));
        }
        bytes += static_cast<double>(entry.file_size());
    }
    return holdsCompleteRun(folder) ? 0 : bytes;
}

/// The most that there is in that time, m³.
double waterVolume(const FloodSettings& flood, double seconds) {
    // A drain is taken to match the inflows after this long, s.
    constexpr double kFillingSeconds = 60;
    double volume = 0;
    for (const Pool& pool : flood.pools) {
        const glm::dvec3 size = pool.box.max - pool.box.min;
        volume += size.x * size.y * size.z;
    }
    for (const Inflow& inflow : flood.inflows) {
        const glm::dvec3 size = inflow.box.max - inflow.box.min;
        const glm::dvec3 faces(size.y * size.z, size.x * size.z, size.x * size.y);
        const double open = std::max(std::min(inflow.stop.value_or(seconds), seconds) - inflow.start, 0.0);
        volume += glm::dot(faces, glm::abs(inflow.velocity)) *
                  (flood.drains.empty() ? open : std::min(open, kFillingSeconds));
    }
    return volume;
}

double waterBytesNeeded(const Scenario& scenario, double seconds) {
    // Rounded up from real runs.
    constexpr double kRecordedParticle = 6;
    constexpr double kGaugeRow = 45;
    constexpr double kMappedParticle = 15;

    const FloodSettings& flood = scenario.flood;
    if (!flood.hasWater()) return 0;
    const double particles =
        std::min<double>(waterVolume(flood, seconds) / std::pow(flood.spacing, 3), flood.particleLimit);
    const double rate = scenario.simulation.outputRate;
    const double frames = rate > 0 ? 1 + seconds * kStepsPerSecond / stepsPerWaterFrame(rate) : 0;
    return frames * std::min<double>(particles, kMostRecordedParticles) * kRecordedParticle +
           seconds * rate * static_cast<double>(flood.gauges.size()) * kGaugeRow + particles * kMappedParticle;
}

/// If nobody leaves in that time.
double bytesNeeded(const Scenario& scenario, double seconds) {
    // For one person, rounded up from real runs.
    constexpr double kTrajectoryRow = 45 + 65;  // As text, and in SQLite.
    constexpr double kRecordedDisc = 15;
    constexpr double kRecordedRagdoll = 170;
    constexpr double kAgentRow = 100;
    constexpr double kForceRows = 35 * kPartCount;
    constexpr double kMeasuredRow = 50;

    const double people = countPeople(scenario);
    const BodyKind body = bodyKindOf(scenario);
    const double ragdolls = body == BodyKind::Auto      ? scenario.simulation.ragdollBudget
                            : body == BodyKind::Ragdoll ? people
                                                        : 0;
    const double rate = scenario.simulation.outputRate;
    const double perFrame = ragdolls * kRecordedRagdoll + (people - ragdolls) * kRecordedDisc;
    const double perSecond = rate * people * kTrajectoryRow + std::min<double>(rate, kStepsPerSecond) * perFrame;
    const double measuredRows = people * static_cast<double>(scenario.lines.size()) +
                                seconds / kDecisionSeconds * static_cast<double>(scenario.probes.size());
    return measuredRows * kMeasuredRow + people * (kAgentRow + (ragdolls > 0 ? kForceRows : 0)) + seconds * perSecond +
           waterBytesNeeded(scenario, seconds);
}

std::string formatBytes(double bytes) {
    return bytes < 1e9 ? fmt::format("{:.1f} MB", bytes / 1e6) : fmt::format("{:.1f} GB", bytes / 1e9);
}

std::string shortageOf(const Scenario& scenario, double room) {
    return fmt::format(
        "if the run lasts all {} s, the results take about {}, and the disk has {} free; lower "
        "simulation.output_rate (0 writes only the tables) or simulation.duration, or use another disk",
        scenario.simulation.duration, formatBytes(bytesNeeded(scenario, scenario.simulation.duration)),
        formatBytes(room));
}

}  // namespace

bool isRunFile(const fs::directory_entry& entry) {
    return belongsToRun(entry, {});
}

bool holdsUnfinishedRun(const fs::path& folder) {
    return summarySays(folder, "\"complete\": false");
}

fs::path requireWritableFolder(const fs::path& folder) try {
    if (folder.empty()) refuse("\"\"", "must name a folder");
    fs::path existing = fs::absolute(folder);
    while (!fs::exists(fs::symlink_status(existing))) existing = existing.parent_path();
    if (!fs::is_directory(existing)) refuse(folder, existing.string() + " is not a folder; give a new or empty folder");
    if (access(existing.c_str(), W_OK | X_OK) != 0) {
        refuse(folder, fmt::format("cannot write in {}: {}", existing.string(), std::strerror(errno)));
    }
    return existing;
} catch (const fs::filesystem_error& error) {
    refuse(folder, error.code().message());
}

std::optional<std::string> checkRunFolder(const fs::path& folder, const Scenario& scenario, const fs::path& video) try {
    const fs::path existing = requireWritableFolder(folder);
    // Such as new/../old, which does not exist until `new` has been made.
    const fs::path target = fs::weakly_canonical(fs::absolute(folder));
    const double freed = fs::exists(target) ? checkContents(target, video) : 0;
    const double room = freed + static_cast<double>(fs::space(existing).available);
    const double duration = scenario.simulation.duration;
    if (bytesNeeded(scenario, std::min(duration, kUsualRun)) > room) refuse(folder, shortageOf(scenario, room));
    if (bytesNeeded(scenario, duration) > room) return shortageOf(scenario, room);
    return std::nullopt;
} catch (const fs::filesystem_error& error) {
    refuse(folder, error.code().message());
}

RunFolder::RunFolder(fs::path path, fs::path video)
    : path_(std::move(path)), current_(path_), video_(std::move(video)) {
    std::error_code error;
    fs::create_directories(path_, error);
    if (error) refuse(path_, "cannot make the folder: " + error.message());

    // Where the file system has no locks, the run goes ahead without one.
    lock_ = open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        close(lock_);
        refuse(path_, "another run is writing to it; give each run its own folder");
    }
    fs::remove_all(path_ / kDraftFolder);
    if (holdsCompleteRun(path_)) {
        current_ = path_ / kDraftFolder;
        fs::create_directory(current_);
    } else {
        removeEarlierRun();
    }
}

void RunFolder::removeEarlierRun() const {
    for (const fs::directory_entry& entry : fs::directory_iterator(path_)) {
        if (belongsToRun(entry, video_) && entry.path().filename() != kSummaryFile) fs::remove(entry.path());
    }
}

void RunFolder::publish() {
    if (current_ == path_) return;
    removeEarlierRun();
    const std::vector<fs::path> files(fs::directory_iterator(current_), {});
    for (const fs::path& file : files) fs::rename(file, path_ / file.filename());
    fs::remove(current_);
    current_ = path_;
}

RunFolder::~RunFolder() {
    close(lock_);
}

}  // namespace throng
