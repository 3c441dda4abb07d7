#pragma once

#include "mesh_file.hpp"

namespace throng {

/// All use of Assimp is behind this. `bytes` are those of the scene's file. Throws InputError.
Model importModel(std::string bytes, const SceneSettings& settings, std::string_view kind);

}  // namespace throng
