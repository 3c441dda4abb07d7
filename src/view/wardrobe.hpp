#pragma once

#include <initializer_list>

#include "palette.hpp"

namespace throng {

/// Indices into kPartNames. The limbs are the left ones.
namespace part {
enum : int {
    Pelvis,
    Abdomen,
    LowerChest,
    Chest,
    Neck,
    Head,
    Collar,
    UpperArm,
    Forearm,
    Hand,
    Fingers,
    Thigh,
    Shin,
    Foot,
    Toes
};

constexpr int onSide(int left, int side) {
    return left + side * (Toes - Collar + 1);
}
static_assert(kPartNames[onSide(Toes, 1)] == "right_toes" && kPartNames[Thigh] == "left_thigh");
}  // namespace part

/// The colours of one figure, and the cut of its clothes.
struct Dress {
    std::array<Vec3, kPartCount> parts{};
    Vec3 hair{0};
    bool shortSleeves = false;
    bool coat = false;
    bool longHair = false;
    bool cap = false;
    const PartForces* loads = nullptr;  ///< Where the colours show them.

    /// For a shape that stands for several parts: the colour of the most loaded, so that no load is hidden. Else that
    /// of the first.
    Vec3 of(std::initializer_list<int> some) const;
};

/// Clothes of the cut that the person's group wears, with a top of the given colour. As `plainness` goes to 1, so does
/// all else: from far off a figure shows nothing but the colour that the legend explains.
Dress everydayDress(const Stage& stage, const GroupColors& groups, std::uint32_t id, Vec3 top, float plainness);

/// Each part in the colour of its load. Skin would be read as load, so whatever bears none is white or grey.
Dress loadedDress(const PartForces& loads, float plainness);
/// All in shades of one colour, where skin or hair could be taken for another of the legend.
Dress uniformDress(Vec3 color, float plainness);

}  // namespace throng
