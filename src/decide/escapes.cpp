#include "throng/decide/escapes.hpp"

#include "throng/nav/beeline.hpp"

namespace throng {
namespace {

// All of these are assumptions.
constexpr float kTurnWithCurrent = kPi / 6;  // From straight outwards.
constexpr float kCalmShare = 0.5f;           // Of the flow where one is.
constexpr float kFurthestCalm = 10;          // m
constexpr int kRaysToEachSide = 4;

/// Through a metre's width, m²/s.
float flowOf(const WaterColumn& column) {
    return column.depth * glm::length(Vec2(column.velocity));
}

float distanceToCalm(const Place& here, Vec2 direction, const WaterMap& water, const NavMesh& mesh) {
    const float calm = kCalmShare * flowOf(water.at(here.point));
    Beeline line(mesh, here, Vec2(here.point) + direction * kFurthestCalm);
    for (int steps = 1; line.advance(); ++steps) {
        if (flowOf(water.at(line.place().point)) <= calm) return static_cast<float>(steps) * line.stepLength();
    }
    return kInfinity;
}

}  // namespace

Vec2 wayOutOf(const Whirlpool& whirlpool, Vec2 here) {
    const Vec2 outward = unitOr(here - Vec2(whirlpool.centre), {1, 0});
    return fromAxes(directionOf(std::copysign(kTurnWithCurrent, whirlpool.vorticity)), outward);
}

std::optional<Vec2> wayToCalm(DropSide side, const Place& here, Vec2 wish, float reach, const WaterMap& water,
                              const NavMesh& mesh) {
    const WaterColumn own = water.at(here.point);
    if (flowOf(own) == 0) return {};
    const Vec2 current = unitOr(own.velocity, {1, 0});
    // Off the current: from square across it to halfway against it, or to straight along it.
    const float sweep = side == DropSide::Upstream ? kPi / 4 : -kPi / 2;
    std::optional<Vec2> best;
    float least = kInfinity;
    for (int ray = 0; ray < 2 * (kRaysToEachSide + 1); ++ray) {
        const int fromAcross = ray / 2;
        const float angle = kPi / 2 + sweep * static_cast<float>(fromAcross) / kRaysToEachSide;
        const Vec2 direction = fromAxes(directionOf(ray % 2 == 0 ? angle : -angle), current);
        const float distance = distanceToCalm(here, direction, water, mesh);
        const bool wished = distance <= reach && cross(current, direction) * cross(current, wish) > 0;
        const float rank = distance + (wished ? 0 : kFurthestCalm);
        if (rank >= least) continue;
        least = rank;
        best = direction;
    }
    return best;
}

}  // namespace throng
