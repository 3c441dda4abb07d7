#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "throng/state/daily_life.hpp"
#include "throng/state/figure.hpp"
#include "throng/state/harm.hpp"
#include "throng/state/status.hpp"
#include "throng/state/water.hpp"

namespace throng {

/// What one ragdoll's parts felt, N.
struct Loads {
    PartForces peak{};  ///< All contacts.
    PartForces mean{};  ///< All contacts, over the whole time as a ragdoll.
    float peakOffSoles = 0;
    int peakPart = -1;  ///< Where `peakOffSoles` was felt; -1 if nothing but the soles was ever touched.
    Harm harm;
    double seconds = 0;  ///< As a ragdoll.
};

struct PersonOutcome {
    std::string group;
    bool appeared = true;  ///< False while a later arrival has yet to come.
    float mass = 0;
    float desiredSpeed = 0;
    double startTime = 0;
    std::optional<int> exit;  ///< Index of the one they left by.
    std::optional<double> exitTime;
    double distance = 0;
    int falls = 0;
    Status status = Status::Waiting;
    std::optional<Loads> loads;  ///< Only for those who have been a ragdoll.
    float height = 0;
    std::optional<int> refuge;  ///< Index of the one they reached, at `exitTime`.
};

/// Of those who have been a ragdoll.
struct HarmCounts {
    std::array<int, kHarmBandNames.size()> inBand{};
    int trodden = 0;
    float peakChestLoad = 0;
};

HarmCounts countHarm(std::span<const PersonOutcome> people);

/// A person's first crossing of a line.
struct Crossing {
    std::uint32_t id = 0;  ///< From 0.
    double time = 0;
    int direction = 0;  ///< +1 from left to right, looking along the line from its start; -1 the other way.
};

struct LineRecord {
    std::string name;
    double length = 0;
    std::vector<Crossing> crossings;  ///< In order of time.
};

struct ProbeSample {
    double time = 0;
    int count = 0;
    float density = 0;  ///< People per m².
    float speed = 0;    ///< Their mean, seen from above; 0 when there is nobody.
};

struct ProbeRecord {
    std::string name;
    double area = 0;  ///< Of the floor inside it, m².
    std::vector<ProbeSample> samples;
};

/// One floor's walkable area, in the user's coordinates.
struct FloorOutline {
    double z = 0;
    std::string wkt;
};

/// A run's results so far.
struct Outcome {
    std::vector<PersonOutcome> people;  ///< By id.
    int repairs = 0;
    int mostRagdolls = 0;
    double simulatedSeconds = 0;
    double wallSeconds = 0;  ///< Stepping only.
    std::uint64_t stateHash = 0;
    std::vector<std::string> warnings;
    std::vector<LineRecord> lines;  ///< In the scenario's order, as are the probes.
    std::vector<ProbeRecord> probes;
    std::vector<FloorOutline> floors;  ///< From the lowest up.
    std::optional<FloodOutcome> flood;
    std::vector<std::string> refuges;  ///< Their names, in the scenario's order.
    std::string failure;               ///< Why the run could not go on; empty if it could.
    std::optional<Diary> diary;        ///< Only where people have errands.
    std::optional<double> alarm;       ///< When it sounded. Nobody appears after that.
};

struct TimeWindow {
    double from = 0;
    double to = 0;
};

/// People per second from the first crossing to the last, in both directions. It takes two at different times.
std::optional<double> flowOf(std::span<const Crossing> crossings);
/// From the crossing ranked 10 % to the one ranked 90 %.
std::optional<TimeWindow> steadyWindowOf(std::span<const Crossing> crossings);
/// The flow within that window.
std::optional<double> steadyFlowOf(std::span<const Crossing> crossings);

struct ProbeMeans {
    double density = 0;           ///< Over the samples.
    std::optional<double> speed;  ///< Over each person in each sample; nothing if nobody came.
};

ProbeMeans meansOf(std::span<const ProbeSample> samples, TimeWindow window);

}  // namespace throng
