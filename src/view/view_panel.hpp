#pragma once

#include "preferences.hpp"
#include "showing.hpp"

namespace throng {

void showViewPanel(Showing& showing, Preferences& preferences);

}  // namespace throng
