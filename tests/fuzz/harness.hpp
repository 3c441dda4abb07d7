#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// A fuzz target passes if its reader returns, or refuses the input with InputError. scripts/fuzz runs them.
namespace throng::fuzz {

/// Each target defines it.
void read(std::string_view bytes);

/// A file with these bytes, in a folder that holds nothing else but the files of earlier calls.
std::filesystem::path fileWith(std::string_view bytes, const std::string& name);

}  // namespace throng::fuzz
