#pragma once

#include "solids.hpp"
#include "throng/scenario/scenario.hpp"

/// The user's boxes, in the scene.
namespace throng::flood {

inline Vec3 inScene(glm::dvec3 point, glm::dvec2 origin) {
    return point - glm::dvec3(origin, 0);
}

inline bool contains(const Box& box, Vec3 point) {
    return overlap(box, {point, point});
}

/// The part over the scene's bounds. Throws InputError if there is none, or if it is thinner than the spacing.
Box boxInScene(const WaterBox& box, const Solids& solids, glm::dvec2 origin, float spacing);

/// Over a floor, and not inside a solid.
bool canHoldWater(const Solids& solids, Vec3 point);

/// Points spread evenly over a box, in no rows.
Vec3 sampleOf(const Box& box, int index);

[[noreturn]] void refuseAsOutside(const WaterBox& box, const Solids& solids, glm::dvec2 origin);

}  // namespace throng::flood
