#pragma once

#include <span>
#include <string>

#include "throng/results/flood_map.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/outcome.hpp"

/// The text files of a run, as docs/results.md describes them.
namespace throng {

std::string summaryJson(const Outcome& outcome, std::span<const std::string> exitNames, bool complete);
std::string agentsCsv(const Outcome& outcome, std::span<const std::string> exitNames);
std::string forcesCsv(const Outcome& outcome);
std::string linesCsv(const Outcome& outcome);
std::string probesCsv(const Outcome& outcome);
std::string activitiesCsv(const Diary& diary);
std::string gaugesCsv(const Outcome& outcome);
std::string floodMapCsv(const FloodMap& map, glm::dvec2 origin);

std::string trajectoryHeader(double rate);
/// `origin` is the stage's.
void appendTrajectoryRows(const Frame& frame, std::int64_t frameNumber, glm::dvec2 origin, std::string& text);

}  // namespace throng
