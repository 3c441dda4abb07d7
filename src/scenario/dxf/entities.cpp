#include "entities.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

#include "curves.hpp"

namespace throng::dxf {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;
constexpr double kDegree = kFullTurn / 360;
constexpr int kClosedFlag = 1;

/// One entity's groups.
class Record {
public:
    explicit Record(Groups& body) : reader_(body) {
        constexpr int kEmbeddedObject = 101;  // It uses the same codes again.
        constexpr std::size_t kMostGroups = 8 * kMostPoints;
        for (bool embedded = false; !body.atEntity();) {
            const Group group = body.next();
            embedded = embedded || group.code == kEmbeddedObject;
            if (!embedded) groups_.push_back(group);
            if (groups_.size() > kMostGroups) refuseAsTooLong();
        }
    }

    const std::vector<Group>& groups() const { return groups_; }
    double numberOf(const Group& group) const { return reader_.number(group); }

    const Group* find(int code) const {
        const auto found = std::ranges::find(groups_, code, &Group::code);
        return found == groups_.end() ? nullptr : &*found;
    }
    double number(int code, double otherwise = 0) const { return find(code) ? numberOf(*find(code)) : otherwise; }
    int whole(int code, int otherwise = 0) const { return find(code) ? reader_.whole(*find(code)) : otherwise; }
    glm::dvec2 point(int code) const { return {number(code), number(code + 10)}; }

    std::vector<double> numbers(int code) const {
        std::vector<double> all;
        for (const Group& group : groups_) {
            if (group.code == code) all.push_back(numberOf(group));
        }
        return all;
    }

    Points points(int code) const {
        const std::vector<double> xs = numbers(code);
        const std::vector<double> ys = numbers(code + 10);
        Points all;
        for (std::size_t index = 0; index < std::min(xs.size(), ys.size()); ++index)
            all.emplace_back(xs[index], ys[index]);
        return all;
    }

    glm::dvec3 normal() const {
        const glm::dvec3 normal(number(210), number(220), number(230, 1));
        return glm::length(normal) > 0 ? glm::normalize(normal) : glm::dvec3(0, 0, 1);
    }

    /// Flat entities are drawn in a plane of their own, by the "arbitrary axis algorithm". Mirroring turns it over.
    Placement plane() const {
        constexpr double kNearlyUpright = 1.0 / 64;
        const glm::dvec3 up = normal();
        const bool level = std::abs(up.x) < kNearlyUpright && std::abs(up.y) < kNearlyUpright;
        const glm::dvec3 x = glm::normalize(glm::cross(level ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1), up));
        const glm::dvec3 y = glm::cross(up, x);
        return {{x.x, x.y, 0}, {y.x, y.y, 0}, {0, 0, 1}};
    }

    [[noreturn]] void refuseAsTooLong() const {
        reader_.refuse(reader_.line(), fmt::format("this shape has too many points: {} at most", kMostPoints));
    }

private:
    Groups reader_;
    std::vector<Group> groups_;
};

struct Vertex {
    glm::dvec2 point{0};
    double bulge = 0;
};

Stroke inPlaneOf(const Record& record, Stroke stroke) {
    const Placement plane = record.plane();
    for (glm::dvec2& point : stroke.points) point = plane * glm::dvec3(point, 1);
    return stroke;
}

Stroke through(const std::vector<Vertex>& vertices, const Record& record, double width, double tolerance) {
    Stroke stroke{.closed = (record.whole(70) & kClosedFlag) != 0, .width = std::abs(width)};
    for (std::size_t index = 0; index < vertices.size(); ++index) {
        const auto [point, bulge] = vertices[index];
        stroke.points.push_back(point);
        if (index + 1 == vertices.size() && !stroke.closed) break;
        const Points arc = bulgeArc(point, vertices[(index + 1) % vertices.size()].point, bulge, tolerance);
        stroke.points.insert(stroke.points.end(), arc.begin(), arc.end());
        if (stroke.points.size() > kMostPoints) record.refuseAsTooLong();
    }
    return inPlaneOf(record, stroke);
}

Stroke lightPolyline(const Record& record, double tolerance) {
    std::vector<Vertex> vertices;
    for (const Group& group : record.groups()) {
        if (group.code == 10) vertices.push_back({{record.numberOf(group), 0}});
        if (group.code == 20 && !vertices.empty()) vertices.back().point.y = record.numberOf(group);
        if (group.code == 42 && !vertices.empty()) vertices.back().bulge = record.numberOf(group);
    }
    return through(vertices, record, record.number(43, record.number(40)), tolerance);
}

/// Its vertices are entities of their own, which follow it.
std::optional<Stroke> polyline(const Record& record, Groups& body, double tolerance) {
    constexpr int kMeshFlags = 16 | 64;
    constexpr int kControlPointFlag = 16;
    if ((record.whole(70) & kMeshFlags) != 0) return std::nullopt;
    std::vector<Vertex> vertices;
    while (body.next().value == "VERTEX") {
        const Record vertex(body);
        if ((vertex.whole(70) & kControlPointFlag) == 0) vertices.push_back({vertex.point(10), vertex.number(42)});
        if (vertices.size() > kMostPoints) record.refuseAsTooLong();
    }
    return through(vertices, record, record.number(40), tolerance);
}

/// Anticlockwise; a whole turn if the two are the same.
double sweepBetween(double from, double to) {
    const double sweep = std::fmod(std::fmod(to - from, kFullTurn) + kFullTurn, kFullTurn);
    return sweep < 1e-9 ? kFullTurn : sweep;
}

Stroke arc(const Record& record, double tolerance) {
    const double radius = record.number(40);
    const double from = record.number(50) * kDegree;
    const double sweep = sweepBetween(from, record.number(51) * kDegree);
    return inPlaneOf(record, {ellipseArc(record.point(10), {radius, 0}, {0, radius}, from, sweep, tolerance)});
}

Stroke ellipse(const Record& record, double tolerance) {
    const glm::dvec3 major(record.point(11), record.number(31));
    const glm::dvec3 minor = glm::cross(record.normal(), major) * record.number(40, 1);
    const double from = record.number(41);
    return {ellipseArc(record.point(10), major, minor, from, sweepBetween(from, record.number(42)), tolerance)};
}

std::optional<Stroke> curve(const Record& record) {
    const Points controls = record.points(10);
    if (controls.size() > kMostPoints / 4) record.refuseAsTooLong();
    Points points = spline(record.whole(71), controls, record.numbers(40), record.numbers(41));
    if (points.empty()) points = record.points(11);  // The points that it was fitted to.
    if (points.empty()) return std::nullopt;
    return Stroke{points, (record.whole(70) & kClosedFlag) != 0};
}

/// Its corners are listed in a zigzag.
Stroke solid(const Record& record) {
    const glm::dvec2 fourth = record.point(record.find(13) != nullptr ? 13 : 12);
    return inPlaneOf(record, {{record.point(10), record.point(11), fourth, record.point(12)}, true});
}

/// A code such as \fArial|b0; runs to its semicolon, and \P is a new line.
std::string withoutFormatting(std::string_view text) {
    std::string plain;
    for (std::size_t index = 0; index < text.size(); ++index) {
        if (text[index] == '{' || text[index] == '}') continue;
        if (text[index] != '\\' || index + 1 == text.size()) {
            plain += text[index];
            continue;
        }
        const char code = text[++index];
        if (std::string_view("ACcFfHpQTW").find(code) != std::string_view::npos) {
            index = std::min(text.find(';', index), text.size());
        } else if (std::string_view("KkLlOo").find(code) == std::string_view::npos) {
            plain += code == 'P' || code == '~' ? ' ' : code;
        }
    }
    return plain;
}

}  // namespace

Insert insertOf(Groups body) {
    const Record record(body);
    const double angle = record.number(50) * kDegree;
    const glm::dvec3 along(std::cos(angle), std::sin(angle), 0);
    const glm::dvec3 across(-along.y, along.x, 0);
    const Placement plane = record.plane();
    const Group* name = record.find(2);
    return {name != nullptr ? name->value : "",
            plane * Placement(along * record.number(41, 1), across * record.number(42, 1), {record.point(10), 1}),
            std::max(record.whole(70), 1),
            std::max(record.whole(71), 1),
            plane * along * record.number(44),
            plane * across * record.number(45)};
}

std::optional<Stroke> strokeOf(std::string_view type, Groups body, double tolerance) {
    const Record record(body);
    if (type == "LINE") return Stroke{{record.point(10), record.point(11)}};
    if (type == "LWPOLYLINE") return lightPolyline(record, tolerance);
    if (type == "POLYLINE") return polyline(record, body, tolerance);
    if (type == "ARC" || type == "CIRCLE") return arc(record, tolerance);
    if (type == "ELLIPSE") return ellipse(record, tolerance);
    if (type == "SPLINE") return curve(record);
    if (type == "SOLID" || type == "TRACE") return solid(record);
    return std::nullopt;
}

Label labelOf(Groups body, std::string_view codePage) {
    constexpr std::size_t kLongest = 1000;
    const Record record(body);
    std::string text;
    for (const Group& group : record.groups()) {
        if (group.code == 1 || group.code == 3) text += group.value.substr(0, kLongest - text.size());
    }
    return {record.point(10), withoutFormatting(decoded(text, codePage))};
}

}  // namespace throng::dxf
