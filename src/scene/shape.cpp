#include "shape.hpp"

#define GEOS_USE_ONLY_R_API
#include <fmt/core.h>
#include <geos_c.h>

#include <cctype>

#include "wkt_file.hpp"

namespace throng {
namespace {

constexpr int kMostNesting = 16;          // GEOS's reader recurses at each bracket.
constexpr double kMostCoordinate = 1e11;  // Map coordinates in millimetres stay below this.
constexpr int kMostPointsAtOnce = 500;    // GEOS's triangulation takes quadratic time.
constexpr int kMostSplits = 24;
/// Results are rounded to this, m. In floating point, GEOS can lose a whole piece where two edges nearly coincide.
constexpr double kGrid = 1e-6;
constexpr std::string_view kExpected =
    "expected a POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION of them, such as POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))";

struct Context {
    GEOSContextHandle_t handle = GEOS_init_r();
    std::string lastError;

    Context() {
        GEOSContext_setErrorMessageHandler_r(
            handle, [](const char* message, void* text) { *static_cast<std::string*>(text) = message; }, &lastError);
    }
    ~Context() { GEOS_finish_r(handle); }
};

Context& context() {
    thread_local Context instance;
    return instance;
}

GEOSContextHandle_t geos() {
    return context().handle;
}

/// The members of a geometry that are not collections themselves, nor empty.
void collectParts(const GEOSGeometry* geometry, std::vector<const GEOSGeometry*>& parts) {
    if (GEOSisEmpty_r(geos(), geometry) != 0) return;
    if (GEOSGeomTypeId_r(geos(), geometry) < GEOS_MULTIPOINT) return parts.push_back(geometry);
    for (int index = 0; index < GEOSGetNumGeometries_r(geos(), geometry); ++index) {
        collectParts(GEOSGetGeometryN_r(geos(), geometry, index), parts);
    }
}

bool isPolygon(const GEOSGeometry* geometry) {
    return GEOSGeomTypeId_r(geos(), geometry) == GEOS_POLYGON;
}

std::vector<const GEOSGeometry*> polygonsOf(const GEOSGeometry* geometry) {
    std::vector<const GEOSGeometry*> parts;
    collectParts(geometry, parts);
    std::erase_if(parts, [](const GEOSGeometry* part) { return !isPolygon(part); });
    return parts;
}

Shape::Ring ringOf(const GEOSGeometry* line, bool anticlockwise) {
    const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(geos(), line);
    unsigned size = 0;
    GEOSCoordSeq_getSize_r(geos(), sequence, &size);
    Shape::Ring ring;
    for (unsigned index = 0; index + 1 < size; ++index) {
        Shape::Point point;
        GEOSCoordSeq_getXY_r(geos(), sequence, index, &point.x, &point.y);
        if (ring.empty() || point != ring.back()) ring.push_back(point);
    }
    if ((signedArea(ring) > 0) != anticlockwise) std::reverse(ring.begin(), ring.end());
    return ring;
}

/// Refuses what GEOS would overlook or choke on, and returns the text in capitals.
std::string screened(std::string_view text, const Source& source) {
    std::string capitals;
    int depth = 0;
    int commas = 0;
    bool closed = false;
    for (const unsigned char letter : text) {
        if (closed && std::isspace(letter) == 0) {
            throw InputError(source, "text follows the last bracket; put several polygons in one MULTIPOLYGON");
        }
        if (letter == '(' && ++depth > kMostNesting) {
            throw InputError(source, fmt::format("brackets may be nested {} deep at most", kMostNesting));
        }
        if (letter == ',' && ++commas >= kMostWktPoints) {
            throw InputError(source, fmt::format("too many points: {} at most", kMostWktPoints));
        }
        if (letter == ')' && --depth == 0) closed = true;
        capitals += static_cast<char>(std::toupper(letter));
    }
    return capitals;
}

void requireValidPolygon(const GEOSGeometry* part, const Source& source) {
    if (!isPolygon(part)) throw InputError(source, fmt::format("points and lines have no area; {}", kExpected));
    char* reason = nullptr;
    GEOSGeometry* location = nullptr;
    if (GEOSisValidDetail_r(geos(), part, 0, &reason, &location) == 1) return;

    std::string fault = reason != nullptr ? reason : context().lastError;
    Shape::Point place{0};
    if (location != nullptr) {
        GEOSGeomGetX_r(geos(), location, &place.x);
        GEOSGeomGetY_r(geos(), location, &place.y);
        GEOSGeom_destroy_r(geos(), location);
    }
    GEOSFree_r(geos(), reason);
    fault = fault.ends_with("elf-intersection") ? "crosses itself" : fmt::format("is not valid ({})", fault);
    throw InputError(source, fmt::format("the polygon {} at ({:.10g}, {:.10g}); rings must not cross, and holes must "
                                         "lie inside the outline",
                                         fault, place.x, place.y));
}

void requireModest(const Shape::Bounds& bounds, const Source& source) {
    for (const double value : {bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y}) {
        if (std::abs(value) <= kMostCoordinate) continue;
        throw InputError(source, fmt::format("the coordinate {:g} is not within ±{:g}", value, kMostCoordinate));
    }
}

Shape::Bounds boundsOf(const GEOSGeometry* geometry) {
    Shape::Bounds bounds{};
    GEOSGeom_getExtent_r(geos(), geometry, &bounds.min.x, &bounds.min.y, &bounds.max.x, &bounds.max.y);
    return bounds;
}

double areaOf(const GEOSGeometry* geometry) {
    double area = 0;
    GEOSArea_r(geos(), geometry, &area);
    return area;
}

using Triangles = std::vector<std::array<Shape::Point, 3>>;

void destroy(GEOSGeometry* geometry) {
    GEOSGeom_destroy_r(geos(), geometry);
}

using Owned = std::unique_ptr<GEOSGeometry, decltype(&destroy)>;

bool triangulateWhole(const GEOSGeometry* polygon, Triangles& triangles) {
    const Owned result(GEOSConstrainedDelaunayTriangulation_r(geos(), polygon), destroy);
    const double area = areaOf(polygon);
    if (!result || std::abs(areaOf(result.get()) - area) > 1e-9 * (1 + area)) return false;
    for (const GEOSGeometry* triangle : polygonsOf(result.get())) {
        const Shape::Ring ring = ringOf(GEOSGetExteriorRing_r(geos(), triangle), true);
        if (ring.size() == 3) triangles.push_back({ring[0], ring[1], ring[2]});
    }
    return true;
}

/// GEOS 3.11 fails on some arrangements of holes, and is slow on many: such a polygon is cut in two and tried again.
void triangulate(const GEOSGeometry* polygon, int splits, Triangles& triangles) {
    const bool small = GEOSGetNumCoordinates_r(geos(), polygon) <= kMostPointsAtOnce;
    if ((small || splits == kMostSplits) && triangulateWhole(polygon, triangles)) return;
    if (splits == kMostSplits) throw std::runtime_error("cannot triangulate a polygon: " + context().lastError);

    const auto [min, max] = boundsOf(polygon);
    const int axis = max.x - min.x > max.y - min.y ? 0 : 1;
    std::array halves{Shape::Bounds{min - 1.0, max + 1.0}, Shape::Bounds{min - 1.0, max + 1.0}};
    halves[0].max[axis] = halves[1].min[axis] = (min[axis] + max[axis]) / 2;
    for (const auto& [low, high] : halves) {
        const Owned box(GEOSGeom_createRectangle_r(geos(), low.x, low.y, high.x, high.y), destroy);
        const Owned half(GEOSIntersection_r(geos(), polygon, box.get()), destroy);
        if (!half) throw std::runtime_error("cannot cut a polygon: " + context().lastError);
        for (const GEOSGeometry* part : polygonsOf(half.get())) triangulate(part, splits + 1, triangles);
    }
}

GEOSGeometry* lineThrough(std::span<const Shape::Point> points) {
    return GEOSGeom_createLineString_r(geos(),
                                       GEOSCoordSeq_copyFromBuffer_r(geos(), &points[0].x, points.size(), 0, 0));
}

}  // namespace

Shape::Shape(GEOSGeometry* geometry) : geometry_(geometry, destroy) {
    if (geometry == nullptr) throw std::runtime_error("a polygon operation failed: " + context().lastError);
}

Shape Shape::fromWkt(std::string_view text, const Source& source) {
    const std::string capitals = screened(text, source);
    GEOSWKTReader* reader = GEOSWKTReader_create_r(geos());
    const Owned read(GEOSWKTReader_read_r(geos(), reader, capitals.c_str()), destroy);
    GEOSWKTReader_destroy_r(geos(), reader);
    if (!read) {
        const std::string& error = context().lastError;
        const std::size_t colon = error.find(": ");
        throw InputError(source, fmt::format("cannot read the WKT ({:.100}); {}",
                                             colon == std::string::npos ? error : error.substr(colon + 2), kExpected));
    }

    std::vector<const GEOSGeometry*> parts;
    collectParts(read.get(), parts);
    if (parts.empty()) throw InputError(source, fmt::format("the shape is empty; {}", kExpected));
    for (const GEOSGeometry* part : parts) requireValidPolygon(part, source);
    requireModest(boundsOf(read.get()), source);
    return Shape(GEOSUnaryUnion_r(geos(), read.get()));
}

Shape Shape::fromArea(const Area& area, Point origin) {
    const auto* box = std::get_if<std::array<double, 4>>(&area.shape);
    if (box == nullptr) return fromWkt(std::get<std::string>(area.shape), area.source).transformed(1, -origin);

    const Bounds bounds{{(*box)[0], (*box)[1]}, {(*box)[2], (*box)[3]}};
    requireModest(bounds, area.source);
    if (bounds.min.x >= bounds.max.x || bounds.min.y >= bounds.max.y) {
        throw InputError(area.source, "a box is [xmin, ymin, xmax, ymax], with xmin < xmax and ymin < ymax");
    }
    return fromBounds({bounds.min - origin, bounds.max - origin});
}

Shape Shape::fromRing(const Ring& ring) {
    GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(geos(), ring.size() + 1, 2);
    for (std::size_t index = 0; index <= ring.size(); ++index) {
        const Point point = ring[index % ring.size()];
        GEOSCoordSeq_setXY_r(geos(), sequence, index, point.x, point.y);
    }
    return Shape(GEOSGeom_createPolygon_r(geos(), GEOSGeom_createLinearRing_r(geos(), sequence), nullptr, 0));
}

Shape Shape::fromBounds(const Bounds& bounds) {
    return Shape(GEOSGeom_createRectangle_r(geos(), bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y));
}

Shape Shape::alongLine(std::span<const Point> line, double width) {
    return Shape(lineThrough(line)).grown(width / 2);
}

Shape Shape::enclosedBy(std::span<const Ring> lines) {
    constexpr double kDrawnGrid = 1e-4;  // m; ends that were meant to meet then do.
    std::vector<GEOSGeometry*> made;
    made.reserve(lines.size());
    for (const Ring& line : lines) made.push_back(lineThrough(line));
    const Shape all(GEOSGeom_createCollection_r(geos(), GEOS_MULTILINESTRING, made.data(), made.size()));
    const Shape noded(GEOSUnaryUnionPrec_r(geos(), all.geometry_.get(), kDrawnGrid));
    return Shape(GEOSBuildArea_r(geos(), noded.geometry_.get())).polygonsOnly();
}

std::vector<Shape> Shape::parts() const {
    std::vector<Shape> all;
    for (const GEOSGeometry* polygon : polygonsOf(geometry_.get()))
        all.push_back(Shape(GEOSGeom_clone_r(geos(), polygon)));
    return all;
}

Shape Shape::unionOf(std::span<const Shape> shapes) {
    std::vector<GEOSGeometry*> copies;
    for (const Shape& shape : shapes) copies.push_back(GEOSGeom_clone_r(geos(), shape.geometry_.get()));
    const Shape all(GEOSGeom_createCollection_r(geos(), GEOS_GEOMETRYCOLLECTION, copies.data(), copies.size()));
    return Shape(GEOSUnaryUnionPrec_r(geos(), all.geometry_.get(), kGrid)).polygonsOnly();
}

Shape Shape::transformed(double scale, Point shift) const {
    if (scale == 1 && shift == Point(0)) return *this;
    glm::dvec3 terms(shift, scale);
    const auto move = [](double* x, double* y, void* data) {
        const auto& by = *static_cast<const glm::dvec3*>(data);
        *x = *x * by.z + by.x;
        *y = *y * by.z + by.y;
        return 1;
    };
    const Shape moved(GEOSGeom_transformXY_r(geos(), geometry_.get(), move, &terms));
    // Rounding can push a hole that touched an edge across it.
    return GEOSisValid_r(geos(), moved.geometry_.get()) == 1 ? moved : moved.grown(0);
}

Shape Shape::grown(double distance) const {
    constexpr double kMitreLimit = 2;
    return Shape(
        GEOSBufferWithStyle_r(geos(), geometry_.get(), distance, 1, GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_MITRE, kMitreLimit));
}

Shape Shape::without(const Shape& other) const {
    if (area() == 0 || other.area() == 0) return *this;
    return Shape(GEOSDifferencePrec_r(geos(), geometry_.get(), other.geometry_.get(), kGrid)).polygonsOnly();
}

Shape Shape::within(const Bounds& bounds) const {
    return Shape(GEOSIntersection_r(geos(), geometry_.get(), fromBounds(bounds).geometry_.get()));
}

Shape Shape::within(const Shape& other) const {
    return Shape(GEOSIntersectionPrec_r(geos(), geometry_.get(), other.geometry_.get(), kGrid)).polygonsOnly();
}

/// Where shapes only touch, GEOS gives lines and points, which its other operations refuse among polygons.
Shape Shape::polygonsOnly() const {
    std::vector<GEOSGeometry*> copies;
    for (const GEOSGeometry* part : polygonsOf(geometry_.get())) copies.push_back(GEOSGeom_clone_r(geos(), part));
    return Shape(GEOSGeom_createCollection_r(geos(), GEOS_MULTIPOLYGON, copies.data(), copies.size()));
}

std::string Shape::wkt() const {
    constexpr int kDecimals = 9;
    GEOSWKTWriter* writer = GEOSWKTWriter_create_r(geos());
    GEOSWKTWriter_setTrim_r(geos(), writer, 1);
    GEOSWKTWriter_setRoundingPrecision_r(geos(), writer, kDecimals);
    GEOSWKTWriter_setOutputDimension_r(geos(), writer, 2);
    char* written = GEOSWKTWriter_write_r(geos(), writer, geometry_.get());
    GEOSWKTWriter_destroy_r(geos(), writer);
    if (written == nullptr) throw std::runtime_error("cannot write a polygon: " + context().lastError);
    std::string text = written;
    GEOSFree_r(geos(), written);
    return text;
}

bool Shape::overlaps(const Shape& other) const {
    const auto [min, max] = other.bounds();
    // Clipping first keeps this quick when a small shape meets a large plan.
    const Shape nearby(GEOSClipByRect_r(geos(), geometry_.get(), min.x, min.y, max.x, max.y));
    return Shape(GEOSIntersection_r(geos(), nearby.grown(0).geometry_.get(), other.geometry_.get())).area() > 0;
}

double Shape::area() const {
    return areaOf(geometry_.get());
}

Shape::Bounds Shape::bounds() const {
    return boundsOf(geometry_.get());
}

std::vector<Shape::Ring> Shape::rings() const {
    std::vector<Ring> all;
    for (const GEOSGeometry* polygon : polygonsOf(geometry_.get())) {
        all.push_back(ringOf(GEOSGetExteriorRing_r(geos(), polygon), true));
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos(), polygon); ++hole) {
            all.push_back(ringOf(GEOSGetInteriorRingN_r(geos(), polygon, hole), false));
        }
    }
    return all;
}

Triangles Shape::triangles() const {
    Triangles all;
    for (const GEOSGeometry* polygon : polygonsOf(geometry_.get())) triangulate(polygon, 0, all);
    return all;
}

double signedArea(std::span<const Shape::Point> ring) {
    double twice = 0;
    for (std::size_t index = 2; index < ring.size(); ++index) {
        const Shape::Point a = ring[index - 1] - ring[0];
        const Shape::Point b = ring[index] - ring[0];
        twice += a.x * b.y - a.y * b.x;
    }
    return twice / 2;
}

}  // namespace throng
