#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "throng/scenario/scenario.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// The plan that a run followed, if any.
constexpr std::string_view kRoutesFile = "routes.json";

/// Throws InputError unless `folder` is new, empty or an earlier run's, and the scenario's files would fit in it.
/// Writes nothing. `video` is one that the run will make: an earlier run's folder may hold it too.
/// Returns a warning if the files would fill the disk only in an unusually long run.
std::optional<std::string> checkRunFolder(const std::filesystem::path& folder, const Scenario& scenario,
                                          const std::filesystem::path& video = {});

/// By its name alone.
bool isRunFile(const std::filesystem::directory_entry& entry);

/// Writes a run's folder as the run goes, so that its files can be read whenever the process ends.
class RunWriter {
public:
    /// Calls checkRunFolder(). An earlier run is replaced: if it is complete, only once this one is. `start` is the
    /// outcome before the first step.
    RunWriter(const std::filesystem::path& folder, const Scenario& scenario, const Stage& stage, const Outcome& start,
              const std::filesystem::path& video = {});
    ~RunWriter();

    /// Where the files are now. That is a folder within the given one while an earlier run is being kept.
    const std::filesystem::path& folder() const;
    /// False when add() would do nothing, so that no frames need be captured.
    bool wantsFrames() const;
    /// Give it every step's frame in order, from time 0.
    void add(const Frame& frame);
    /// Brings the summary and the tables up to date, marked as incomplete.
    void checkpoint(const Outcome& outcome);
    /// Ends the recording and writes the tables. `complete` is false for a run that was interrupted.
    void finish(const Outcome& outcome, bool complete = true);

private:
    class Files;
    std::unique_ptr<Files> files_;
};

}  // namespace throng
