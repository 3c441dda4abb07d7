#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "throng/results/crowding.hpp"
#include "throng/results/flood_map.hpp"
#include "throng/results/summary.hpp"

namespace throng {

/// Times and counts, in order of time.
using Curve = std::vector<glm::dvec2>;

struct ExitUse {
    std::string name;
    bool refuge = false;
    int count = 0;
    std::optional<double> first;
    std::optional<double> last;
    std::optional<double> flow;  ///< People per second, from the one ranked 10 % to the one ranked 90 %.
    Curve taken;
};

struct GroupTimes {
    std::string name;
    int people = 0;
    int out = 0;
    int fallen = 0;
    double meanStart = 0;
    double meanDistance = 0;
    std::optional<double> meanTime;  ///< These two are of those who got out.
    std::optional<double> lastTime;
};

/// All that a report says of one run.
struct Digest {
    bool complete = false;
    double seconds = 0;
    std::string stateHash;
    Summary summary;
    std::optional<double> halfOut;    ///< When half of the people were out,
    std::optional<double> mostOut;    ///< and 95 %.
    std::map<std::string, int> left;  ///< Those who remain, by their status.
    Curve inside;
    std::vector<ExitUse> exits;  ///< And after them the refuges.
    std::vector<GroupTimes> groups;
    int ragdolls = 0;  ///< How many ever were one. The loads are theirs.
    HarmCounts harm;
    double peakForce = 0;
    std::string peakPart;
    double busiestTime = 0;
    double peakDensity = 0;
    double longestCongestion = 0;  ///< At any one place, s.
    std::vector<std::string> warnings;
    CrowdingMap crowding;
    FloodMap flood;

    /// How long the evacuation went on: from the alarm, if one sounded.
    double evacuationSeconds() const { return seconds - (summary.alarm ? summary.alarm->time : 0); }
};

Digest digestOf(const Outcome& outcome, const Stage& stage, const CrowdWatch& watch, bool complete);

std::string digestJson(const Digest& digest);
/// Nothing if it is damaged. Throws InputError if it is from a newer version.
std::optional<Digest> parseDigest(std::string_view json, const std::string& file);

/// The numbers, nulls and state hash of a summary.json, in its order, under keys such as "exits.west". It leaves out
/// what differs between two runs of one seed. Nothing if it is damaged.
using Figures = std::vector<std::pair<std::string, std::string>>;
std::optional<Figures> parseFigures(std::string_view json);

}  // namespace throng
