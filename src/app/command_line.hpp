#pragma once

#include <string>
#include <vector>

namespace throng {

/// Carries out the command. `arguments` leave out the program's name. Throws InputError for bad ones.
void execute(std::vector<std::string> arguments);

}  // namespace throng
