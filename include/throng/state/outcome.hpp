#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "throng/state/figure.hpp"
#include "throng/state/status.hpp"

namespace throng {

/// What one ragdoll's parts felt, N.
struct Loads {
    PartForces peak{};  ///< All contacts.
    PartForces mean{};  ///< All contacts, over the whole time as a ragdoll.
    float peakOffSoles = 0;
    int peakPart = -1;  ///< Where `peakOffSoles` was felt; -1 if nothing but the soles was ever touched.
};

struct PersonOutcome {
    std::string group;
    float mass = 0;
    float desiredSpeed = 0;
    double startTime = 0;
    std::optional<int> exit;  ///< Index of the one they left by.
    std::optional<double> exitTime;
    double distance = 0;
    int falls = 0;
    Status status = Status::Waiting;
    std::optional<Loads> loads;  ///< Ragdolls only.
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
};

}  // namespace throng
