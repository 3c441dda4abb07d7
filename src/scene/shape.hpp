#pragma once

#include <array>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/scenario/scenario.hpp"

struct GEOSGeom_t;

namespace throng {

/// Polygons with holes, seen from above. All use of GEOS is behind this class.
class Shape {
public:
    using Point = glm::dvec2;
    using Ring = std::vector<Point>;  ///< The last point joins the first.

    struct Bounds {
        Point min;
        Point max;
    };

    /// Overlapping members are united. Throws InputError unless the text is valid polygons with some area.
    static Shape fromWkt(std::string_view text, const Source& source);
    /// In the scene's coordinates. Throws InputError.
    static Shape fromArea(const Area& area, Point origin);
    static Shape fromRing(const Ring& ring);
    static Shape fromBounds(const Bounds& bounds);
    /// A band of this width, which ends where the line does.
    static Shape alongLine(std::span<const Point> line, double width);
    /// What the lines enclose together. An outline within another is a hole.
    static Shape enclosedBy(std::span<const Ring> lines);
    static Shape unionOf(std::span<const Shape> shapes);

    /// Each point p becomes p * scale + shift.
    Shape transformed(double scale, Point shift) const;
    /// With sharp corners.
    Shape grown(double distance) const;
    Shape without(const Shape& other) const;
    Shape within(const Bounds& bounds) const;
    Shape within(const Shape& other) const;
    bool overlaps(const Shape& other) const;

    std::string wkt() const;
    double area() const;
    Bounds bounds() const;
    /// Each has the inside on its left: outlines run anticlockwise and holes clockwise.
    std::vector<Ring> rings() const;
    /// Those that do not hang together.
    std::vector<Shape> parts() const;
    /// Anticlockwise.
    std::vector<std::array<Point, 3>> triangles() const;

private:
    /// Takes ownership. Throws if it is null, which is how GEOS reports a failure.
    explicit Shape(GEOSGeom_t* geometry);
    Shape polygonsOnly() const;

    std::shared_ptr<GEOSGeom_t> geometry_;
};

/// Positive for a ring that runs anticlockwise.
double signedArea(std::span<const Shape::Point> ring);

}  // namespace throng
