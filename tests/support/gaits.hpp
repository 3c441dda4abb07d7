#pragma once

#include "support/trials.hpp"

/// What ragdolls do, measured from their frames alone.
namespace throng::trial {

/// `count` ragdolls of one group walk side by side for 30 s, too far apart to notice each other.
Scenario lanes(const std::string& group, int count, const Overrides& overrides = {});

/// One person's, after 10 s of run-up.
struct Gait {
    float asked = 0;
    float walked = 0;

    float cadence = 0;          ///< Strides a second.
    std::vector<float> slides;  ///< How far the part of the sole that was on the floor moved, in each stance, m.
    int falls = 0;
};

std::vector<Gait> gaitsOf(const Scenario& scenario);

/// How far the two halves of the joints come apart in a run.
struct JointGaps {
    float widest = 0;         ///< m
    double shareOver2Cm = 0;  ///< Of all bodies in all steps, those with such a joint.
};

JointGaps jointGapsOf(const Scenario& scenario);

}  // namespace throng::trial
