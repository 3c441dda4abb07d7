#pragma once

#include <array>
#include <string>
#include <variant>

#include "throng/core/error.hpp"

namespace throng {

/// The part of one floor inside a shape.
struct Area {
    std::variant<std::array<double, 4>, std::string> shape;  ///< xmin, ymin, xmax, ymax; or WKT.
    double z{};                                              ///< Picks the floor whose height is nearest.
    Source source;
};

}  // namespace throng
