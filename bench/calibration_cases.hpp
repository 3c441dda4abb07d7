#pragma once

#include <functional>

#include "support/experiments.hpp"

namespace throng::bench {

struct Case {
    std::string name;
    bool fitted;
    trial::Figures real;
    std::function<trial::Figures(const SocialForce&, std::uint64_t seed)> run;  ///< Safe from any thread.
    std::function<float(const trial::Figures&)> miss;                           ///< In tolerances.
};

/// The laboratory runs in `folder`, doors of several widths, and single file.
std::vector<Case> calibrationCases(const std::filesystem::path& folder);

}  // namespace throng::bench
