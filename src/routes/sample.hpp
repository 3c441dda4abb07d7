#pragma once

#include "trial.hpp"

namespace throng::routes {

/// Some of a simulation's people, spread evenly along the roads, who stand for all.
struct Sample {
    Sample(const Trial& trial, const Network& network);

    std::vector<std::size_t> ids;
    std::vector<Start> starts;  ///< Without a spot for those whom no plan of this zone leads.
    float weight = 1;           ///< The people that each stands for.
};

}  // namespace throng::routes
