#pragma once

#include <glm/vec2.hpp>
#include <span>
#include <vector>

/// Curves as runs of straight pieces. `tolerance` is how far those may stray, in the curve's own unit.
namespace throng::dxf {

using Points = std::vector<glm::dvec2>;

/// centre + major cos t + minor sin t, for t from `from` over `sweep`, with both ends.
Points ellipseArc(glm::dvec2 centre, glm::dvec2 major, glm::dvec2 minor, double from, double sweep, double tolerance);

/// The points between the ends of a polyline's arc. `bulge` is the tangent of a quarter of its anticlockwise angle.
Points bulgeArc(glm::dvec2 from, glm::dvec2 to, double bulge, double tolerance);

/// A NURBS curve; `weights` may be empty. Nothing unless the numbers of its parts agree.
Points spline(int degree, std::span<const glm::dvec2> controls, std::span<const double> knots,
              std::span<const double> weights);

}  // namespace throng::dxf
