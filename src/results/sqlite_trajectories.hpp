#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "run_folder.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// Whether a file with this name is one of those below, or the journal that a killed run left beside one.
bool isSqliteTrajectories(std::string_view name);

/// Trajectories in JuPedSim's format, version 2. It has no heights, so each floor gets a file, once someone is on it.
class SqliteTrajectories {
public:
    SqliteTrajectories(const RunFolder& folder, const Stage& stage, std::span<const FloorOutline> floors, double rate);
    ~SqliteTrajectories();

    /// Frames are numbered from 0, without gaps.
    void add(const Frame& frame, std::int64_t number);
    void finish();

private:
    class FloorFile;

    void flush(bool last);

    std::vector<std::unique_ptr<FloorFile>> files_;
    std::vector<double> tops_;  ///< Half way from each floor to the next one up.
    glm::dvec2 origin_;
    double rate_;
    std::int64_t frames_ = 0;
    std::int64_t flushedFrames_ = 0;
};

}  // namespace throng
