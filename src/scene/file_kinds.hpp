#pragma once

#include <string>
#include <string_view>

#include "throng/core/error.hpp"

namespace throng {

/// In all of these, `kind` is a file's extension in small letters.
bool isMeshKind(std::string_view kind);

/// Throws InputError, which says how to convert the file where there is a way.
[[noreturn]] void refuseKind(std::string_view kind, const Source& source);

/// Throws InputError for a mesh file that is empty, cut short, past a limit, or of a variety that cannot be read.
void screenMesh(std::string_view bytes, std::string_view kind, const Source& source);

constexpr std::size_t kMostFaces = 2'000'000;

}  // namespace throng
