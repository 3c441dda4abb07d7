#pragma once

#include "trial.hpp"

namespace throng::routes {

/// The paper's local adjustment (section 6.3), for squares of floor in place of people: one whose people were out later
/// than a neighbour's, by more than the walk between them, takes the neighbour's way. Returns false if there is none.
bool adjustLocally(const Trial& trial, const NavMesh& mesh, RoutePlan& plan);

}  // namespace throng::routes
