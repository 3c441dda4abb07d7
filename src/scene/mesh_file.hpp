#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "throng/scenario/scenario.hpp"

namespace throng {

using Face = std::array<glm::dvec3, 3>;

/// In metres, with Z up.
struct Model {
    struct NamedStorey {
        double z = 0;
        std::string name;
    };

    std::vector<Face> faces;
    std::vector<NamedStorey> storeys;  ///< Those that an IFC declares.
    double rounding = 0;               ///< How far single precision may have moved a corner.
    bool upIsGuessed = false;          ///< By the kind of file or by the user, and not declared in it.
};

/// `kind` is the extension of the scene's file in small letters, such as ".obj". Throws InputError.
Model readMeshFile(const SceneSettings& settings, std::string_view kind);

}  // namespace throng
