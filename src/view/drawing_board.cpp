#include "drawing_board.hpp"

#include "cutaway.hpp"
#include "throng/core/text_file.hpp"

namespace throng {
namespace {

using Point = Outline::Point;

/// Nearer corners than this are one, m. The stage's are single-precision.
constexpr double kSameCorner = 2e-3;

double roundedTo(double value, double step) {
    return tidy(std::round(value / step) * step);
}

Point roundedTo(Point point, double step) {
    constexpr double kFinest = 1e-3;
    return {roundedTo(point.x, std::max(step, kFinest)), roundedTo(point.y, std::max(step, kFinest))};
}

std::optional<float> heightOn(const Triangle& triangle, Vec2 point) {
    const auto& [a, b, c] = triangle.corners;
    const float whole = cross(Vec2(b - a), Vec2(c - a));
    if (whole == 0) return std::nullopt;
    const float ofB = cross(point - Vec2(a), Vec2(c - a)) / whole;
    const float ofC = cross(Vec2(b - a), point - Vec2(a)) / whole;
    constexpr float kSlack = 1e-4f;
    if (ofB < -kSlack || ofC < -kSlack || ofB + ofC > 1 + kSlack) return std::nullopt;
    return a.z + ofB * (b.z - a.z) + ofC * (c.z - a.z);
}

bool hasCornerAt(const Outline& outline, Point point) {
    const auto isThere = [&](Point corner) { return glm::distance(corner, point) < kSameCorner; };
    return std::ranges::any_of(outline.rings,
                               [&](const Outline::Ring& ring) { return std::ranges::any_of(ring, isThere); });
}

}  // namespace

std::optional<Vec2> Lens::pixelOf(Point point, double z) const {
    return projection.pixelOf({Vec2(point - origin), static_cast<float>(z) + lift});
}

std::optional<Point> Lens::pointAt(Vec2 pixel, double z) const {
    constexpr double kFarthest = 50;  // Times the distance to the target.
    const Vec2 aside = (pixel - projection.size / 2.0f) / projection.focalLength;
    const glm::dvec3 ray = camera.ahead() + camera.right() * aside.x - camera.up() * aside.y;
    const double along = (z + lift - projection.eye.z) / ray.z;
    if (!(along > 0 && along < kFarthest * camera.distance)) return std::nullopt;
    return origin + Point(Vec2(projection.eye)) + Point(ray) * along;
}

std::optional<Segment> Lens::lineOf(Point from, Point to, double z) const {
    const double nearest = 1.01 * projection.nearest;
    const auto depthOf = [&](Point point) { return metresPerPixel(point, z) * projection.focalLength - nearest; };
    const double first = depthOf(from);
    const double second = depthOf(to);
    if ((first < 0) != (second < 0)) (first < 0 ? from : to) = from + (to - from) * (first / (first - second));
    const std::optional<Vec2> start = pixelOf(from, z);
    const std::optional<Vec2> end = pixelOf(to, z);
    return start && end ? std::optional(Segment{*start, *end}) : std::nullopt;
}

double Lens::metresPerPixel(Point point, double z) const {
    const Vec3 place(Vec2(point - origin), static_cast<float>(z) + lift);
    return glm::dot(place - projection.eye, camera.ahead()) / projection.focalLength;
}

DrawingBoard::DrawingBoard(const Stage& stage, const Scenario& scenario)
    : storeys_(stage), origin_(stage.origin), floors_(storeys_.count()) {
    const std::string kind = inSmallLetters(scenario.scene.file.extension().string());
    if (kind.empty() || kind == ".wkt" || kind == ".dxf") planLevels_.push_back(0);
    for (const Floor& floor : scenario.floors) planLevels_.push_back(floor.z);
    std::ranges::sort(planLevels_);
    for (const Triangle& triangle : stage.triangles) {
        if (triangle.surface == Surface::Floor) floors_[storeys_.at(triangle.corners[0].z)].push_back(triangle);
    }
}

double DrawingBoard::floorFor(double z) const {
    if (planLevels_.empty()) return roundedTo(z, 0.01);
    return std::ranges::min(planLevels_, {}, [&](double level) { return std::abs(level - z); });
}

int DrawingBoard::storeyOf(double z) const {
    // In a model, a height that is only near a floor picks it too.
    constexpr double kUnderFloor = 0.6;
    return storeys_.at(static_cast<float>(planLevels_.empty() ? z + kUnderFloor : floorFor(z)));
}

double DrawingBoard::levelOf(int storey) const {
    return floorFor(storeys_.level(storey));
}

std::optional<double> DrawingBoard::heightAt(Point point, int storey) const {
    std::optional<float> highest;
    for (const Triangle& triangle : floors_.at(storey)) {
        const std::optional<float> height = heightOn(triangle, Vec2(point - origin_));
        // A model's beams, shelves and ceilings are level too.
        const bool isOverhead = planLevels_.empty() && height > storeys_.level(storey) + kStoreyHeight / 2;
        if (!isOverhead) highest = std::max(highest, height);
    }
    return highest ? std::optional(floorFor(*highest)) : std::nullopt;
}

std::vector<Point> DrawingBoard::cornersOf(int storey) const {
    std::vector<Point> corners;
    for (const Triangle& triangle : floors_.at(storey)) {
        for (const Vec3 corner : triangle.corners) corners.push_back(roundedTo(origin_ + Point(Vec2(corner)), 0));
    }
    return corners;
}

void Snapper::setCorners(std::vector<Point> corners) {
    corners_ = std::move(corners);
    std::ranges::sort(corners_, {}, [](Point point) { return std::pair(point.x, point.y); });
    corners_.erase(std::unique(corners_.begin(), corners_.end()), corners_.end());
}

Snapper::Snap Snapper::snap(Point point, double reach, double step, const Outline* ignored) const {
    Snap best{roundedTo(point, step)};
    auto corner = std::ranges::lower_bound(corners_, point.x - reach, {}, [](Point other) { return other.x; });
    for (; corner != corners_.end() && corner->x <= point.x + reach; ++corner) {
        const double distance = glm::distance(*corner, point);
        if (distance >= reach || (ignored != nullptr && hasCornerAt(*ignored, *corner))) continue;
        best = {*corner, true};
        reach = distance;
    }
    return best;
}

Point Snapper::snapShift(const Outline& outline, Point shift, double reach, double step) const {
    constexpr std::size_t kMostTried = 64;
    Point best = roundedTo(shift, step);
    const Outline::Ring& ring = outline.rings.front();
    for (const Point corner : std::span(ring).first(std::min(ring.size(), kMostTried))) {
        const Snap pulled = snap(corner + shift, reach, step, &outline);
        if (!pulled.isCorner) continue;
        best = pulled.point - corner;
        reach = glm::distance(best, shift);
    }
    return best;
}

double Snapper::stepOver(double metres) {
    for (const double step : {0.01, 0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0}) {
        if (step >= metres) return step;
    }
    return 100;
}

}  // namespace throng
