#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "throng/scenario/scenario.hpp"

namespace throng {

using Face = std::array<glm::dvec3, 3>;

/// The triangles of the scene's file in metres, with Z up. `kind` is its extension in small letters, such as ".obj".
/// Throws InputError.
std::vector<Face> readMeshFile(const SceneSettings& settings, std::string_view kind);

}  // namespace throng
