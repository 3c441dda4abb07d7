#include "extent.hpp"

#include <fmt/core.h>

namespace throng {
namespace {

constexpr double kMostWidth = 2000;  // m; with the shift, single precision then resolves 0.1 mm.
constexpr double kMostHeight = 400;  // m; Recast counts 8,191 layers of 5 cm.
constexpr double kFarFromOrigin = 1000;
constexpr double kLeastUsualWidth = 2;
constexpr double kMostUsualWidth = 1000;
constexpr double kMostUsualHeight = 200;
constexpr double kMostUsualSlenderness = 4;  // Height over the shorter side.

/// The values of scene.scale that would make it a building. `scale` is the one that gave this size.
std::string scaleAdvice(glm::dvec2 size, double scale) {
    constexpr std::array<std::pair<double, std::string_view>, 8> kUnits = {{{1, ""},
                                                                            {0.001, " (millimetres)"},
                                                                            {0.01, " (centimetres)"},
                                                                            {0.0254, " (inches)"},
                                                                            {0.3048, " (feet)"},
                                                                            {10, ""},
                                                                            {100, ""},
                                                                            {1000, ""}}};
    constexpr double kLeastLikely = 4;
    constexpr double kMostLikely = 400;
    std::string options;
    for (const auto& [metres, name] : kUnits) {
        const glm::dvec2 other = size / scale * metres;
        const double width = std::max(other.x, other.y);
        if (metres == scale || !(width >= kLeastLikely && width <= kMostLikely)) continue;
        options += fmt::format("{}{:g}{} gives {:.3g} x {:.3g} m", options.empty() ? ": " : ", ", metres, name, other.x,
                               other.y);
    }
    const bool mayBeDegrees = std::max(size.x, size.y) / scale < 0.02;
    return fmt::format("if its unit is wrong, set scene.scale{}{}",
                       options.empty() ? " (0.001 for millimetres)" : options,
                       mayBeDegrees ? "; longitude and latitude must first be projected to metres, as in UTM" : "");
}

}  // namespace

void settleExtent(glm::dvec3 min, glm::dvec3 max, const Scenario& scenario, Scene& scene) {
    const glm::dvec3 size = max - min;
    const double width = std::max(size.x, size.y);
    const std::string measures =
        size.z > 0 ? fmt::format("the scene is {:.6g} x {:.6g} m and {:.6g} m high", size.x, size.y, size.z)
                   : fmt::format("the scene is {:.6g} x {:.6g} m", size.x, size.y);
    const std::string advice = scaleAdvice(size, scenario.scene.scale.value_or(scene.metresPerUnit));
    if (!(width <= kMostWidth && std::max(-min.z, max.z) <= kMostWidth && size.z <= kMostHeight)) {
        throw InputError(scenario.scene.source,
                         fmt::format("{0}; the limits are {1} m across, {2} m high and {1} m from z = 0; {3}", measures,
                                     kMostWidth, kMostHeight, advice));
    }
    const bool mayBeLaboratoryTank = scenario.flood.hasWater() && scenario.crowds.empty();
    if ((width < kLeastUsualWidth && !mayBeLaboratoryTank) || width > kMostUsualWidth || size.z > kMostUsualHeight) {
        scene.warnings.push_back(fmt::format("{}; {}", measures, advice));
    } else if (size.z > kMostUsualSlenderness * std::min(size.x, size.y)) {
        scene.warnings.push_back(measures + R"(; if it lies on its side, set scene.up to "y" or "z")");
    }

    const glm::dvec2 centre = (min + max) / 2.0;
    if (std::max(std::abs(centre.x), std::abs(centre.y)) > kFarFromOrigin) scene.origin = glm::round(centre);
}

void requireDrawnSize(glm::dvec2 size, const Drawing& drawing, const Source& source) {
    const double width = std::max(size.x, size.y);
    if (width >= kLeastUsualWidth && width <= kMostWidth) return;
    throw InputError(
        source, fmt::format("the plan is {:.6g} x {:.6g} m, and must be {} to {} m across; it declares {}, and {}",
                            size.x, size.y, kLeastUsualWidth, kMostWidth,
                            drawing.unit.empty() ? "no unit" : drawing.unit, scaleAdvice(size, drawing.metresPerUnit)));
}

}  // namespace throng
