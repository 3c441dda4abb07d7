#pragma once

#include <string>

namespace throng::bench {

/// The adult as a MuJoCo model, standing on a floor: our links, capsules, masses, joint limits and muscles.
std::string mujocoModel();

}  // namespace throng::bench
