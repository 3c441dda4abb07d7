#include "grip.hpp"

namespace throng {
namespace {

using Point = Outline::Point;

constexpr double kWallThickness = 0.2;  // m

/// The nearest corner or side.
std::optional<Grip> nearest(Grip::Part part, const PlanItem& item, const Lens& lens, Vec2 pixel, float reach) {
    std::optional<Grip> best;
    for (std::size_t ring = 0; ring < item.outline.rings.size(); ++ring) {
        const Outline::Ring& points = item.outline.rings[ring];
        for (std::size_t corner = 0; corner < points.size(); ++corner) {
            const Point end = points[part == Grip::Part::Side ? (corner + 1) % points.size() : corner];
            const std::optional<Segment> line = lens.lineOf(points[corner], end, item.z);
            const float distance = line ? glm::distance(closestPoint(*line, pixel), pixel) : kInfinity;
            if (distance >= reach) continue;
            best = {part, ring, corner};
            reach = distance;
        }
    }
    return best;
}

/// Twice the area over the perimeter: for a long shape, its width.
double thicknessOf(const Outline& outline) {
    double perimeter = 0;
    const Outline::Ring& ring = outline.rings.front();
    for (std::size_t index = 0; index < ring.size(); ++index)
        perimeter += glm::distance(ring[index], ring[(index + 1) % ring.size()]);
    return 2 * outline.area() / perimeter;
}

}  // namespace

std::optional<Grip> gripAt(const PlanItem& item, bool selected, const Lens& lens, Vec2 pixel, float reach) {
    const std::optional<Point> point = lens.pointAt(pixel, item.z);
    if (!point) return std::nullopt;
    const double metres = reach * lens.metresPerPixel(*point, item.z);
    const auto [min, max] = item.outline.bounds();
    // Generous, since a slanting view shortens the floor.
    if (glm::distance(glm::clamp(*point, min, max), *point) > 8 * metres + kWallThickness) return std::nullopt;

    const bool isOpen = selected && !item.isFixed();
    const bool hasSides = item.outline.form != Outline::Form::Points;
    // The handles of a small shape must leave room to take it by its middle.
    const bool isTaken = hasSides && item.kind != ItemKind::Plan &&
                         glm::distance(*point, (min + max) / 2.0) < glm::distance(min, max) / 4;
    const std::optional<Grip> corner = nearest(Grip::Part::Corner, item, lens, pixel, reach);
    if (corner && isOpen && !isTaken) return corner;
    if (!hasSides) return corner ? std::optional(Grip{}) : std::nullopt;

    // A plan's wall stands outside its outline.
    if (item.kind == ItemKind::Plan && !item.outline.contains(*point))
        reach += static_cast<float>(reach * kWallThickness / metres);
    const std::optional<Grip> side = nearest(Grip::Part::Side, item, lens, pixel, reach);
    if (item.kind == ItemKind::Plan) return side;
    if (side && isOpen && thicknessOf(item.outline) > 2.5 * metres) return side;
    return side || item.outline.contains(*point) ? std::optional(Grip{}) : std::nullopt;
}

Point anchorOf(const Outline& outline, const Grip& grip) {
    return outline.rings[grip.ring][grip.corner];
}

Outline dragged(const Outline& outline, const Grip& grip, Point shift) {
    if (grip.part == Grip::Part::Whole) return outline.moved(shift);
    Outline result = outline;
    Outline::Ring& ring = result.rings[grip.ring];
    Point& first = ring[grip.corner];
    Point& second = ring[(grip.corner + 1) % ring.size()];
    if (grip.part == Grip::Part::Side && first != second) {
        const Point along = glm::normalize(second - first);
        const Point square(-along.y, along.x);
        shift = square * glm::dot(shift, square);
    }
    const auto move = [&](Point& point) { point = Outline{Outline::Form::Points, {{point}}}.moved(shift).rings[0][0]; };
    move(first);
    if (grip.part == Grip::Part::Side) move(second);
    const bool isRectangle = outline.form == Outline::Form::Rectangle;
    return isRectangle ? Outline::rectangle(first, ring[(grip.corner + 2) % ring.size()]) : result;
}

}  // namespace throng
