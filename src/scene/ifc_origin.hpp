#pragma once

#include <glm/vec2.hpp>
#include <string>

namespace throng {

/// Assimp places each element in single precision, which at map coordinates moves walls by up to half a metre. This
/// rewrites an IFC whose site lies far off so that it lies near the origin, and returns what it took away from x and y,
/// in the file's unit.
glm::dvec2 moveIfcToOrigin(std::string& text);

}  // namespace throng
