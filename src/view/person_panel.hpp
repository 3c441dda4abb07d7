#pragma once

#include "showing.hpp"

namespace throng {

/// `shove` is the force of its button, N.
void showPersonPanel(Showing& showing, float& shove);

}  // namespace throng
