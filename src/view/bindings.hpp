#pragma once

#include "input_queue.hpp"
#include "panels.hpp"

namespace throng {

void obey(const KeyPress& press, Workbench& bench, Panels& panels);
/// The list of the keys and the mouse. Returns whether it stays open.
bool showBindings();

}  // namespace throng
