#pragma once

#include "stairway.hpp"

namespace throng {

/// All of a plan's floor at one height, in the scene's coordinates.
struct Storey {
    double z = 0;
    Shape floor;
    Source source;
    std::vector<std::pair<const Stairway*, StairEnd>> ends;  ///< Of the stairs that meet it.
};

/// The plan and the scenario's floors, lowest first. Sets the scene's origin. Throws InputError.
std::vector<Storey> readStoreys(const Scenario& scenario, Scene& scene);

/// Joins each stair to its two floors, which give way where they would leave it no headroom, or it them. `stairs` must
/// then stay where they are. Throws InputError if one meets no floor, or another floor or stair is in its way.
void joinStoreys(std::vector<Stairway>& stairs, std::vector<Storey>& storeys, Shape::Point origin);

}  // namespace throng
