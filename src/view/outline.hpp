#pragma once

#include <array>
#include <glm/vec2.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace throng {

/// A shape seen from above, in metres in the user's own coordinates.
struct Outline {
    using Point = glm::dvec2;
    using Ring = std::vector<Point>;  ///< The last point joins the first.
    enum class Form { Rectangle, Polygon, Points };

    Form form = Form::Polygon;
    std::vector<Ring> rings;

    bool operator==(const Outline&) const = default;

    /// Its corners run anticlockwise from the least.
    static Outline rectangle(Point corner, Point opposite);
    /// Every ring as it is written. Bad WKT gives what can be made out.
    static Outline ofWkt(std::string_view wkt, double scale = 1);
    /// A band that ends where the line does: a rectangle if that runs along an axis.
    static Outline band(Point from, Point to, double width);

    /// The least and the greatest corner.
    std::array<Point, 2> bounds() const;
    Point middle() const;
    /// m², without the holes.
    double area() const;
    bool contains(Point point) const;
    Outline moved(Point by) const;

    /// A box, or a WKT polygon of the first ring, as TOML.
    std::string toml() const;
};

/// Rounded to 0.1 mm, which keeps the traces of arithmetic out of the file.
double tidy(double metres);
Outline::Point tidy(Outline::Point point);

/// `written` is the TOML from which `before` was read. Only the numbers that differ in `after` are rewritten. Throws
/// InputError if the three do not match.
std::string rewritten(std::string_view written, const Outline& before, const Outline& after, double scale = 1);
/// For a polygon, in the same way. The new corner comes after the one that is named.
std::string withCorner(std::string_view written, const Outline& outline, std::size_t ring, std::size_t corner,
                       Outline::Point point);
std::string withoutCorner(std::string_view written, const Outline& outline, std::size_t ring, std::size_t corner);

}  // namespace throng
