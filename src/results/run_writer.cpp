#include "throng/results/run_writer.hpp"

#include "blocks.hpp"
#include "codec.hpp"
#include "flood_picture.hpp"
#include "output_file.hpp"
#include "resampler.hpp"
#include "run_folder.hpp"
#include "sqlite_trajectories.hpp"
#include "tables.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/state/clock.hpp"
#include "water_track.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

/// The files that grow with every frame.
class Streams {
public:
    Streams(const RunFolder& folder, const Stage& stage, std::span<const FloorOutline> floors, double rate)
        : origin_(stage.origin),
          trajectories_(folder / kTrajectoriesFile),
          databases_(folder, stage, floors, rate),
          recording_(folder / kRecordingFile),
          trajectoryFrames_(rate),
          recordedFrames_(std::min<double>(rate, kStepsPerSecond)),
          water_(rate) {
        trajectories_.append(trajectoryHeader(rate));
        recording_.append(recordingPreamble() + packBlock(BlockKind::Stage, 0, encodeStage(stage)));
    }

    void add(const Frame& whole) {
        recording_.append(water_.add(whole));
        // Without the water, which would be blended anew for every row.
        Frame frame{whole.time, whole.evacuated, whole.fallen, whole.people,     whole.ragdolls,
                    {},         whole.minds,     whole.alarm,  whole.closedExits};
        const Frame& before = previous_ ? *previous_ : frame;
        trajectoryFrames_.advance(before, frame, [this](const Frame& sample, std::int64_t number) {
            rows_.clear();
            appendTrajectoryRows(sample, number, origin_, rows_);
            trajectories_.append(rows_);
            databases_.add(sample, number);
        });
        recordedFrames_.advance(before, frame, [this](const Frame& sample, std::int64_t) { record(sample); });
        previous_ = std::move(frame);
    }

    /// A replay should end where the run did, whatever the rate.
    void finish(const Outcome& outcome) {
        recording_.append(water_.finish());
        if (previous_ && previous_->time > recordedFrames_.lastTime() + kSameInstant) record(*previous_);
        if (outcome.flood) {
            const FloodMap map = floodMapOf(outcome);
            recording_.append(packBlock(BlockKind::FloodMap, map.until, encodeFloodMap(map)));
        }
        databases_.finish();
    }

private:
    void record(const Frame& frame) { recording_.append(packBlock(BlockKind::People, frame.time, encodeFrame(frame))); }

    glm::dvec2 origin_;
    OutputFile trajectories_;
    SqliteTrajectories databases_;
    OutputFile recording_;
    Resampler trajectoryFrames_;
    Resampler recordedFrames_;
    WaterTrack water_;
    std::optional<Frame> previous_;
    std::string rows_;
};

}  // namespace

class RunWriter::Files {
public:
    Files(const fs::path& path, const fs::path& video) : folder(path, video) {}

    void writeTables(const Outcome& outcome, bool complete) const {
        const auto writeSummary = [&] {
            replaceFile(folder / kSummaryFile, summaryJson(outcome, exitNames, complete));
        };
        // The summary marks the folder as a run's, so it comes first; but it says "complete" only once the rest is.
        if (!complete) writeSummary();
        replaceFile(folder / kAgentsFile, agentsCsv(outcome, exitNames));
        replaceFile(folder / kForcesFile, forcesCsv(outcome));
        if (!outcome.lines.empty()) replaceFile(folder / kLinesFile, linesCsv(outcome));
        if (!outcome.probes.empty()) replaceFile(folder / kProbesFile, probesCsv(outcome));
        if (outcome.diary) replaceFile(folder / kActivitiesFile, activitiesCsv(*outcome.diary));
        if (outcome.flood) writeFlood(outcome);
        if (complete) writeSummary();
    }

    void writeFlood(const Outcome& outcome) const {
        const FloodMap map = floodMapOf(outcome);
        replaceFile(folder / kGaugesFile, gaugesCsv(outcome));
        replaceFile(folder / kFloodMapFile, floodMapCsv(map, stage.origin));
        for (const auto& [name, svg] : floodPictures(map, stage, outcome.floors)) replaceFile(folder / name, svg);
    }

    RunFolder folder;
    std::string scenarioText;  ///< With paths that hold for where the run ends up.
    Stage stage;               ///< Only with water, for its maps.
    std::vector<std::string> exitNames;
    std::optional<Streams> streams;  ///< None when the output rate is 0.
};

RunWriter::RunWriter(const fs::path& folder, const Scenario& scenario, const Stage& stage, const Outcome& start,
                     const fs::path& video) {
    checkRunFolder(folder, scenario, video);
    files_ = std::make_unique<Files>(folder, video);
    for (const Exit& exit : scenario.exits) files_->exitNames.push_back(exit.name);
    if (start.flood) files_->stage = stage;
    checkpoint(start);
    files_->scenarioText = formatScenario(scenario, folder);
    replaceFile(files_->folder / kScenarioFile, formatScenario(scenario, files_->folder.path()));
    const double rate = scenario.simulation.outputRate;
    if (rate > 0) files_->streams.emplace(files_->folder, stage, start.floors, rate);
}

RunWriter::~RunWriter() = default;

const fs::path& RunWriter::folder() const {
    return files_->folder.path();
}

bool RunWriter::wantsFrames() const {
    return files_->streams.has_value();
}

void RunWriter::add(const Frame& frame) {
    if (std::optional<Streams>& streams = files_->streams) streams->add(frame);
}

void RunWriter::checkpoint(const Outcome& outcome) {
    files_->writeTables(outcome, false);
}

void RunWriter::finish(const Outcome& outcome, bool complete) {
    if (std::optional<Streams>& streams = files_->streams) streams->finish(outcome);
    files_->writeTables(outcome, complete);
    if (!complete) return;
    replaceFile(files_->folder / kScenarioFile, files_->scenarioText);
    files_->folder.publish();
}

}  // namespace throng
