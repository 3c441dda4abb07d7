#pragma once

#include <glm/mat3x3.hpp>
#include <optional>

#include "group_codes.hpp"
#include "throng/scenario/drawing.hpp"

/// What single entities look like, in the coordinates of the block that holds them. `body` stands at the first group
/// after the entity's type.
namespace throng::dxf {

/// On the layers that are read, with every block counted as often as it is inserted.
constexpr std::size_t kMostPoints = 200'000;

/// Of a point (x, y, 1).
using Placement = glm::dmat3;

struct Insert {
    std::string_view block;
    Placement placement{1};  ///< Of the first copy, after the block's base point has been taken away.
    int columns = 1;
    int rows = 1;
    glm::dvec2 columnStep{0};
    glm::dvec2 rowStep{0};
};

Insert insertOf(Groups body);

/// Nothing for a kind that is not understood. `tolerance` is how far a curve's straight pieces may stray.
std::optional<Stroke> strokeOf(std::string_view type, Groups body, double tolerance);

/// Of a TEXT or an MTEXT, without its formatting.
Label labelOf(Groups body, std::string_view codePage);

}  // namespace throng::dxf
