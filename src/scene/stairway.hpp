#pragma once

#include "shape.hpp"
#include "throng/scene/scene.hpp"

namespace throng {

/// The least height between two surfaces of a plan that lie over each other, m.
constexpr double kPlanHeadroom = 2;
/// Of the walls beside a stair and round its well, m.
constexpr double kParapetHeight = 1.2;

enum class StairEnd { Bottom, Top };

/// A straight flight of steps or a ramp, in the scene's coordinates.
class Stairway {
public:
    /// `stair` must outlive it. Throws InputError unless it rises, and gently enough to walk.
    Stairway(const Stair& stair, Shape::Point origin);

    double height(StairEnd end) const { return end == StairEnd::Bottom ? bottom_ : top_; }
    /// Moves an end to the exact height of the floor that it meets.
    void settle(StairEnd end, double z) { (end == StairEnd::Bottom ? bottom_ : top_) = z; }
    const Source& source(StairEnd end) const;
    /// Such as "the top at (26, 5, 3)", in the user's coordinates.
    std::string describe(StairEnd end) const;

    /// Seen from above, the part between two heights; it may be empty.
    Shape footprint(double low = -kInfinity, double high = kInfinity) const;
    /// As wide as the stair, between two distances out from an end.
    Shape beyond(StairEnd end, double near, double far) const;
    /// A small square just out from the middle of an end.
    Shape doorstep(StairEnd end) const;
    /// What must be added to a floor for all of an end to lie on it: a sill, and a triangle if they meet askew.
    Shape threshold(StairEnd end, const Shape& floor) const;
    /// Whether the two come nearer than the headroom anywhere that they overlap.
    bool collidesWith(const Stairway& other) const;

    /// Takes out of a floor's edges whatever lies along an end.
    void open(StairEnd end, std::vector<std::array<Shape::Point, 2>>& edges) const;
    /// Its treads, risers and side walls, the edges along its sides, and its flight.
    void addTo(Scene& scene) const;

private:
    /// `along` runs from the bottom, and `across` to the left of the middle.
    Shape::Point at(double along, double across) const;
    /// The inverse of at().
    Shape::Point local(Shape::Point point) const;
    double heightAt(double along) const { return bottom_ + (top_ - bottom_) * along / length_; }
    Shape rectangle(double from, double to, double halfWidth) const;

    const Stair* stair_;
    Shape::Point start_;
    Shape::Point ahead_{0};
    double length_;
    double halfWidth_;
    double bottom_;
    double top_;
};

}  // namespace throng
