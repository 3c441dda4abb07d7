#include "boxes.hpp"

#include <fmt/core.h>

namespace throng::flood {

Box boxInScene(const WaterBox& box, const Solids& solids, glm::dvec2 origin, float spacing) {
    const auto refuseIfThin = [&](glm::dvec3 size, std::string_view which) {
        constexpr double kRounding = 0.999;
        for (int axis = 0; axis < 3; ++axis) {
            if (size[axis] >= kRounding * spacing) continue;
            throw InputError(box.source,
                             fmt::format("{} is {:.3g} m along {}, which is thinner than the spacing of {:g} "
                                         "m; make it thicker, or flood.spacing smaller",
                                         which, size[axis], "xyz"[axis], spacing));
        }
    };
    refuseIfThin(box.max - box.min, "the box");
    const Box& bounds = solids.bounds();
    const Box inside{glm::max(inScene(box.min, origin), bounds.min),
                     glm::min(inScene(box.max, origin), Vec3(Vec2(bounds.max), kInfinity))};
    if (glm::any(glm::lessThanEqual(inside.max, inside.min))) refuseAsOutside(box, solids, origin);
    refuseIfThin(inside.max - inside.min, "the part of the box that is in the scene");
    return inside;
}

bool canHoldWater(const Solids& solids, Vec3 point) {
    return solids.floorUnder(point) && !solids.encloses(point);
}

/// The additive sequence on the generalised golden ratio.
Vec3 sampleOf(const Box& box, int index) {
    constexpr glm::dvec3 kStep(0.8191725133961645, 0.6710436067037893, 0.5497004779019703);
    return glm::mix(box.min, box.max, Vec3(glm::fract(0.5 + kStep * static_cast<double>(index))));
}

void refuseAsOutside(const WaterBox& box, const Solids& solids, glm::dvec2 origin) {
    const glm::dvec3 low = glm::dvec3(solids.bounds().min) + glm::dvec3(origin, 0);
    const glm::dvec3 high = glm::dvec3(solids.bounds().max) + glm::dvec3(origin, 0);
    throw InputError(box.source,
                     fmt::format("the box is outside the scene or inside a solid; it must be over a floor. The "
                                 "scene reaches from ({:.2f}, {:.2f}, {:.2f}) to ({:.2f}, {:.2f}, {:.2f})",
                                 low.x, low.y, low.z, high.x, high.y, high.z));
}

}  // namespace throng::flood
