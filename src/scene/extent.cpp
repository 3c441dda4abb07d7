#include "extent.hpp"

#include <fmt/core.h>

namespace throng {
namespace {

constexpr double kMostWidth = 2000;  // m; with the shift, single precision then resolves 0.1 mm.
constexpr double kMostHeight = 400;  // m; Recast counts 8,191 layers of 5 cm.
constexpr double kFarFromOrigin = 1000;
constexpr double kLeastUsualWidth = 2;
constexpr double kMostUsualWidth = 1000;
constexpr double kMostUsualSlenderness = 4;  // Height over the shorter side.

}  // namespace

void settleExtent(glm::dvec3 min, glm::dvec3 max, const Scenario& scenario, Scene& scene) {
    const glm::dvec3 size = max - min;
    const double width = std::max(size.x, size.y);
    const std::string measures =
        size.z > 0 ? fmt::format("the scene is {:.6g} x {:.6g} m and {:.6g} m high", size.x, size.y, size.z)
                   : fmt::format("the scene is {:.6g} x {:.6g} m", size.x, size.y);
    const std::string_view advice = "if it is not drawn in metres, set scene.scale (0.001 for millimetres)";
    if (!(width <= kMostWidth && std::max(-min.z, max.z) <= kMostWidth && size.z <= kMostHeight)) {
        throw InputError(scenario.scene.source,
                         fmt::format("{0}; the limits are {1} m across, {2} m high and {1} m from z = 0; {3}", measures,
                                     kMostWidth, kMostHeight, advice));
    }
    const bool mayBeLaboratoryTank = scenario.flood.hasWater() && scenario.crowds.empty();
    if ((width < kLeastUsualWidth && !mayBeLaboratoryTank) || width > kMostUsualWidth) {
        scene.warnings.push_back(fmt::format("{}; {}", measures, advice));
    } else if (size.z > kMostUsualSlenderness * std::min(size.x, size.y)) {
        scene.warnings.push_back(measures + R"(; if it lies on its side, set scene.up to "y" or "z")");
    }

    const glm::dvec2 centre = (min + max) / 2.0;
    if (std::max(std::abs(centre.x), std::abs(centre.y)) > kFarFromOrigin) scene.origin = glm::round(centre);
}

}  // namespace throng
