#pragma once

#include "throng/scenario/drawing.hpp"

namespace throng {

/// An exit or a start area, as a drawing has it.
struct DrawnArea {
    std::vector<glm::dvec2> outline;
    std::vector<std::string> texts;  ///< Those that stand in it.

    bool contains(glm::dvec2 point) const;
    std::string wkt() const;
};

/// Each closed outline of the layers with that role, also one made of separate lines. A line that closes nothing, as
/// across a doorway, gives a strip along it. Throws InputError if there are too many.
std::vector<DrawnArea> drawnAreas(const PlanDrawing& plan, LayerRole role, const std::vector<Label>& labels);

}  // namespace throng
