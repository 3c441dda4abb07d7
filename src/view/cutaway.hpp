#pragma once

#include <optional>
#include <span>
#include <vector>

#include "throng/state/stage.hpp"

namespace throng {

/// Whatever is this far below the cut may have a floor over it, m.
constexpr float kStoreyHeight = 2.2f;

/// A building with everything above some height taken off.
struct Cutaway {
    std::vector<Triangle> below;
    std::vector<Triangle> caps;  ///< Level with the cut, closing the walls that it went through.
};

/// The floors, steps and ramps that stay over a cut, up to a height of their own.
struct Walkways {
    float height;
    /// Tells them from a model's ceilings, sills and beams. If it is empty, all that could be walked on stays.
    std::span<const Triangle> navMesh;
};

Cutaway cutAway(std::span<const Triangle> triangles, float height, const std::optional<Walkways>& walkways = {});
/// Their parts over `low` and up to `high`.
std::vector<Triangle> between(std::span<const Triangle> triangles, float low, float high);
/// Where they cross a height.
std::vector<Segment> sectionAt(std::span<const Triangle> triangles, float height);

/// The floor of a scene with nobody in it, if its walls are so close and high that they would hide the water.
std::optional<Box> tankOf(const Stage& stage);
/// As if it were glass: of its outer walls, this leaves only the insides of those that face the eye.
/// `side` is -1, 0 or 1 in x and in y, as the eye is before, within or beyond the tank.
std::vector<Triangle> openTank(std::span<const Triangle> triangles, const Box& tank, glm::ivec2 side);

Box boundsOf(std::span<const Triangle> triangles);
/// A floor, or the terrain on one.
bool isTrodden(const Triangle& triangle);
/// As seen from above, m².
float planAreaOf(const Triangle& triangle);
bool isLevel(const Triangle& triangle);
/// Unit length, or zero for a triangle without area.
Vec3 normalOf(const Triangle& triangle);

}  // namespace throng
