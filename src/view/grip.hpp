#pragma once

#include <optional>

#include "drawing_board.hpp"
#include "plan_items.hpp"

namespace throng {

/// The part by which a shape is dragged.
struct Grip {
    enum class Part { Whole, Corner, Side };

    Part part = Part::Whole;
    std::size_t ring = 0;
    std::size_t corner = 0;  ///< A side runs from this one to the next.
};

/// What of the item is within `reach` pixels of `pixel`. Only one that is selected offers its corners and sides, but
/// for a plan, which has nothing but its walls.
std::optional<Grip> gripAt(const PlanItem& item, bool selected, const Lens& lens, Vec2 pixel, float reach);

/// The point that leads the drag.
Outline::Point anchorOf(const Outline& outline, const Grip& grip);
/// With the anchor shifted. A rectangle stays one, and a side moves square to itself.
Outline dragged(const Outline& outline, const Grip& grip, Outline::Point shift);

}  // namespace throng
