#pragma once

#include "style/repertoire.hpp"
#include "throng/core/random.hpp"

namespace throng::style {

struct PosePair {
    GaitStyle style;
    Pose neutral;
    Pose styled;
    Pose neutralAtRest;  ///< Standing, with the mean upper body of the pose's cycle.
    Pose styledAtRest;
};

/// Every neutral pose with the nearest styled one of its gait value, and every styled pose with the nearest neutral
/// one. Walks go with walks, and runs with runs.
std::vector<PosePair> matchPairs(const Gaits& neutral, const Gaits& styled, GaitStyle style);

/// Shortens the stride of some pairs, down to standing; jitters the neutral pose; and turns both roots alike.
PosePair augmented(PosePair pair, Random& random);

struct Examples {
    std::vector<DenoiserInput> inputs;
    std::vector<PoseCode> clean;
};

using PairsByStyle = std::array<std::vector<PosePair>, kStyleCount>;

/// As many of each style, at random diffusion steps.
Examples drawExamples(const PairsByStyle& pairs, int count, Random& random);

}  // namespace throng::style
