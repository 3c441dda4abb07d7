#pragma once

#include <glm/vec2.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace throng {

struct Series {
    enum class Style { Dots, Line, JoinedDots, Guide, Walls };

    std::string label;  ///< Empty keeps it out of the legend.
    Style style = Style::JoinedDots;
    std::vector<glm::dvec2> points;  ///< One that is not finite lifts the pen.
};

struct Plot {
    std::string xLabel;  ///< With its unit.
    std::string yLabel;
    std::vector<Series> series;
    bool plan = false;  ///< Both axes have one scale, and need not include zero.
};

/// An <svg> element that needs no style sheet.
std::string svgOf(const Plot& plot);

}  // namespace throng
