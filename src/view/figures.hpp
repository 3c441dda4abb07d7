#pragma once

#include <vector>

#include "floor_shade.hpp"
#include "skeleton.hpp"
#include "wardrobe.hpp"

namespace throng {

/// Red, green, blue and a spare byte.
using Paint = std::array<std::uint8_t, 4>;
Paint paintOf(Vec3 color);

/// A sphere that grows as it is swept along a line, stretched sideways, in up to three bands of colour.
struct Solid {
    Solid(Vec3 start, float startRadius, Vec3 end, float endRadius, Vec3 color);

    /// Makes it `factor` times as wide along a unit vector.
    Solid& widen(Vec3 side, float factor);
    /// The second colour begins at the share `first` of the way along it, and the third at `second`.
    Solid& band(float first, Vec3 secondColor, float second, Vec3 thirdColor);
    Solid& band(float first, Vec3 secondColor) { return band(first, secondColor, first + 1, secondColor); }

    Vec3 from;
    float fromRadius;
    Vec3 to;
    float toRadius;
    Vec3 stretch{0};  ///< Its squared length is the gain in width.
    float blend = 0;  ///< The width of the bands' edges, in widths of the second band.
    /// The second band lies where dot(grain, point - from) + offset is from 0 to 1.
    Vec3 grain{0};
    float offset = -1;
    std::array<Paint, 3> paints;
};

/// Levels of detail. A speck is no figure, but one point.
enum class Detail { Speck, Outline, Limbs, Full };
/// How many solids each takes, about.
constexpr std::array<std::size_t, 4> kSolidsOfDetail = {0, 2, 10, 23};

void addFigure(const Skeleton& body, const Dress& dress, Detail detail, std::vector<Solid>& solids);

/// In the sun, on the level of `floor`: of the trunk alone, or of every limb.
void addShadow(const Skeleton& body, float floor, bool limbs, std::vector<Shade>& shades);
/// Under the body, where it hides the sky.
void addOcclusion(const Skeleton& body, float floor, std::vector<Shade>& shades);

}  // namespace throng
