#pragma once

#include <string>

#include "throng/core/geometry.hpp"
#include "throng/core/random.hpp"

namespace throng::trial {

/// Draws a plan at a random angle and offset.
class Drawing {
public:
    explicit Drawing(Random& random)
        : axis_(directionOf(random.uniform(0, 2 * kPi))), shift_{random.uniform(-9, 9), random.uniform(-9, 9)} {}

    Vec3 at(float x, float y, float z = 0) const { return {shift_ + fromAxes({x, y}, axis_), z}; }

    /// As WKT.
    std::string box(float xmin, float ymin, float xmax, float ymax) const {
        std::string points;
        for (const Vec3 point : {at(xmin, ymin), at(xmax, ymin), at(xmax, ymax), at(xmin, ymax), at(xmin, ymin)}) {
            points += (points.empty() ? "" : ", ") + std::to_string(point.x) + " " + std::to_string(point.y);
        }
        return "POLYGON ((" + points + "))";
    }

private:
    Vec2 axis_;
    Vec2 shift_;
};

/// The text of a scenario with discs, in which everybody has a way out: up to nine rooms at any angle, with partitions
/// from 2 cm thick, doors from 0.65 m and pillars. Odd seeds are in flight, and every third has a stair and a loft.
std::string generatedPlan(std::uint64_t seed);

}  // namespace throng::trial
