#pragma once

#include "workbench.hpp"

namespace throng {

/// The notice, and the progress of whatever is being done, at the bottom of this area.
void showMessages(Workbench& bench, Vec2 area);
void showQuestion(Workbench& bench);

}  // namespace throng
