#pragma once

#include <string_view>

#include "value.hpp"

namespace throng {

/// Changes the document as if the file had said so, before any setting is checked. `assignment` is KEY=VALUE.
void applyOverride(Value& document, std::string_view assignment);

}  // namespace throng
