#pragma once

#include "throng/report/pages.hpp"

namespace throng {

/// From the recording in a run's folder. Where they cannot be made, it notes why: a report is worth having without.
void addStillsOf(const std::filesystem::path& runFolder, const Digest& digest, Exhibits& exhibits);

}  // namespace throng
