#include "stairway.hpp"

#include <fmt/core.h>

#include "prism.hpp"

namespace throng {
namespace {

// In metres.
constexpr double kRiser = 0.17;
constexpr double kSill = 0.05;     // An end this near to a floor meets it.
constexpr double kOverlap = 0.01;  // Shapes that overlap unite cleanly; those that only touch may not.
constexpr double kInLine = 1e-4;
constexpr double kStringer = 0.2;  // How far the side walls reach below the slope.

constexpr double kSteepest = 45;  // degrees

}  // namespace

Stairway::Stairway(const Stair& stair, Shape::Point origin)
    : stair_(&stair),
      start_(Shape::Point(stair.from) - origin),
      length_(glm::distance(Shape::Point(stair.from), Shape::Point(stair.to))),
      halfWidth_(stair.width / 2),
      bottom_(stair.from.z),
      top_(stair.to.z) {
    if (top_ <= bottom_) {
        throw InputError(stair.toSource, fmt::format("{} must be higher than {}; `from` is the bottom, `to` the top",
                                                     describe(StairEnd::Top), describe(StairEnd::Bottom)));
    }
    const double slope = std::atan2(top_ - bottom_, length_) * 180 / std::numbers::pi;
    if (slope > kSteepest + 0.01) {
        throw InputError(stair.toSource,
                         fmt::format("the stair is too steep: it rises {:.4g} m in {:.4g} m, which is {:.1f}°; the "
                                     "limit is {}°",
                                     top_ - bottom_, length_, slope, kSteepest));
    }
    ahead_ = Shape::Point(stair.to - stair.from) / length_;
}

const Source& Stairway::source(StairEnd end) const {
    return end == StairEnd::Bottom ? stair_->fromSource : stair_->toSource;
}

std::string Stairway::describe(StairEnd end) const {
    const glm::dvec3 point = end == StairEnd::Bottom ? stair_->from : stair_->to;
    return fmt::format("the {} at ({:.10g}, {:.10g}, {:.10g})", end == StairEnd::Bottom ? "bottom" : "top", point.x,
                       point.y, point.z);
}

Shape::Point Stairway::at(double along, double across) const {
    return start_ + ahead_ * along + Shape::Point(-ahead_.y, ahead_.x) * across;
}

Shape::Point Stairway::local(Shape::Point point) const {
    return {glm::dot(point - start_, ahead_), glm::dot(point - start_, Shape::Point(-ahead_.y, ahead_.x))};
}

Shape Stairway::rectangle(double from, double to, double halfWidth) const {
    return Shape::fromRing({at(from, -halfWidth), at(to, -halfWidth), at(to, halfWidth), at(from, halfWidth)});
}

Shape Stairway::footprint(double low, double high) const {
    const auto along = [&](double z) { return std::clamp((z - bottom_) / (top_ - bottom_), 0.0, 1.0) * length_; };
    return along(high) - along(low) < kInLine ? Shape::unionOf({}) : rectangle(along(low), along(high), halfWidth_);
}

Shape Stairway::beyond(StairEnd end, double near, double far) const {
    return end == StairEnd::Bottom ? rectangle(-far, -near, halfWidth_)
                                   : rectangle(length_ + near, length_ + far, halfWidth_);
}

Shape Stairway::doorstep(StairEnd end) const {
    const double middle = end == StairEnd::Bottom ? -kSill : length_ + kSill;
    return rectangle(middle - kOverlap, middle + kOverlap, kOverlap);
}

Shape Stairway::threshold(StairEnd end, const Shape& floor) const {
    std::vector<Shape> parts{beyond(end, -kOverlap, kSill + kOverlap)};
    const double sill = end == StairEnd::Bottom ? -kSill : length_ + kSill;
    const auto isSillsCorner = [&](Shape::Point point) {
        return std::abs(local(point).x - sill) < kInLine && std::abs(local(point).y) > halfWidth_ - kInLine;
    };
    for (const Shape::Ring& gap : beyond(end, kSill, kSill + 2 * halfWidth_).without(floor).rings()) {
        if (gap.size() == 3 && std::any_of(gap.begin(), gap.end(), isSillsCorner)) {
            parts.push_back(Shape::fromRing(gap).grown(kInLine));
        }
    }
    return Shape::unionOf(parts);
}

bool Stairway::collidesWith(const Stairway& other) const {
    const double apart = glm::distance(at(length_ / 2, 0), other.at(other.length_ / 2, 0));
    if (apart > (length_ + other.length_) / 2 + halfWidth_ + other.halfWidth_) return false;
    if (bottom_ >= other.top_ + kPlanHeadroom || other.bottom_ >= top_ + kPlanHeadroom) return false;
    double least = kInfinity;
    double most = -kInfinity;
    for (const Shape::Ring& ring : footprint().grown(-kOverlap).within(other.footprint()).rings()) {
        for (const Shape::Point point : ring) {
            const double above = heightAt(local(point).x) - other.heightAt(other.local(point).x);
            least = std::min(least, above);
            most = std::max(most, above);
        }
    }
    return least < kPlanHeadroom - kInLine && most > kInLine - kPlanHeadroom;
}

void Stairway::open(StairEnd end, std::vector<std::array<Shape::Point, 2>>& edges) const {
    const double along = end == StairEnd::Bottom ? 0 : length_;
    std::vector<std::array<Shape::Point, 2>> kept;
    kept.reserve(edges.size());
    for (const auto& [from, to] : edges) {
        const Shape::Point a = local(from);
        const Shape::Point b = local(to);
        const bool inLine = std::max(std::abs(a.x - along), std::abs(b.x - along)) < kInLine;
        if (!inLine || std::min(a.y, b.y) >= halfWidth_ || std::max(a.y, b.y) <= -halfWidth_) {
            kept.push_back({from, to});
            continue;
        }
        if (std::abs(a.y) > halfWidth_ + kInLine) kept.push_back({from, at(along, std::copysign(halfWidth_, a.y))});
        if (std::abs(b.y) > halfWidth_ + kInLine) kept.push_back({at(along, std::copysign(halfWidth_, b.y)), to});
    }
    edges = std::move(kept);
}

void Stairway::addTo(Scene& scene) const {
    // The face between two lines across the stair.
    const auto span = [&](double from, double fromZ, double to, double toZ, Surface surface) {
        addQuad({Vec3(at(from, -halfWidth_), fromZ), Vec3(at(to, -halfWidth_), toZ), Vec3(at(to, halfWidth_), toZ),
                 Vec3(at(from, halfWidth_), fromZ)},
                surface, scene.triangles);
    };
    if (stair_->kind == StairKind::Ramp) {
        span(0, bottom_, length_, top_, Surface::Floor);
    } else {
        // Half a tread at either end puts the middle of every other on the slope.
        const int risers = std::max(1, static_cast<int>(std::lround((top_ - bottom_) / kRiser)));
        const double going = length_ / risers;
        const auto tread = [&](int index) { return index == risers ? top_ : heightAt(index * going); };
        for (int index = 0; index <= risers; ++index) {
            const double back = std::min((index + 0.5) * going, length_);
            span(std::max((index - 0.5) * going, 0.0), tread(index), back, tread(index), Surface::Floor);
            if (index < risers) span(back, tread(index), back, tread(index + 1), Surface::Wall);
        }
    }

    const Vec3 below(0, 0, -kStringer);
    const Vec3 above(0, 0, kParapetHeight);
    for (const double side : {-halfWidth_, halfWidth_}) {
        Vec3 from(at(0, side), bottom_);
        Vec3 to(at(length_, side), top_);
        if (side > 0) std::swap(from, to);
        // No thickness, so that flights can lie side by side.
        addQuad({from + below, from + above, to + above, to + below}, Surface::Wall, scene.triangles);
        scene.edges.push_back({{from, to}, from.z, to.z});
    }
    scene.flights.push_back({Vec3(start_, bottom_), Vec3(at(length_, 0), top_), static_cast<float>(stair_->width)});
}

}  // namespace throng
