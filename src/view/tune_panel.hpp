#pragma once

#include "workbench.hpp"

namespace throng {

/// For a live run. `group` is whose sliders are shown, and empty for everybody.
void showTunePanel(Workbench& bench, std::string& group);

}  // namespace throng
