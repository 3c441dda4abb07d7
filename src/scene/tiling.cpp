#include "tiling.hpp"

#include <utility>

namespace throng::tiling {
namespace {

/// The first and the last cell that the shard reaches along one axis.
std::pair<int, int> cellsAlong(int axis, const Shard& shard, float pitch) {
    Box bounds;
    for (const Vec3 corner : shard) bounds.include(corner);
    return {static_cast<int>(std::floor(bounds.min[axis] / pitch)),
            static_cast<int>(std::floor(bounds.max[axis] / pitch))};
}

Shard partBetween(int axis, const Shard& shard, float min, float max) {
    const Vec2 direction = axis == 0 ? Vec2(0, -1) : Vec2(1, 0);
    return leftPart(leftPart(shard, Vec2(min), direction), Vec2(max), -direction);
}

Shard partInBand(int axis, const Shard& shard, int band, float pitch) {
    return partBetween(axis, shard, static_cast<float>(band) * pitch, static_cast<float>(band + 1) * pitch);
}

}  // namespace

Shard leftPart(const Shard& shard, Vec2 point, Vec2 direction) {
    Shard part;
    for (std::size_t index = 0; index < shard.size(); ++index) {
        const Vec3 from = shard[index];
        const Vec3 to = shard[(index + 1) % shard.size()];
        const float fromSide = cross(direction, Vec2(from) - point);
        const float toSide = cross(direction, Vec2(to) - point);
        if (fromSide >= 0) part.push_back(from);
        if (fromSide * toSide < 0) part.push_back(from + (to - from) * (fromSide / (fromSide - toSide)));
    }
    return part;
}

Shard partWithin(const Shard& shard, Vec2 min, Vec2 max) {
    return partBetween(0, partBetween(1, shard, min.y, max.y), min.x, max.x);
}

double areaOf(const Shard& shard) {
    double twice = 0;
    for (std::size_t index = 2; index < shard.size(); ++index) {
        twice += cross(Vec2(shard[index - 1] - shard[0]), Vec2(shard[index] - shard[0]));
    }
    return std::abs(twice) / 2;
}

void cut(const Triangle& triangle, float pitch, const std::function<void(glm::ivec2, const Shard&)>& visit) {
    const Shard whole(triangle.corners.begin(), triangle.corners.end());
    const auto [firstRow, lastRow] = cellsAlong(1, whole, pitch);
    for (int row = firstRow; row <= lastRow; ++row) {
        const Shard strip = partInBand(1, whole, row, pitch);
        if (strip.size() < 3) continue;
        const auto [firstColumn, lastColumn] = cellsAlong(0, strip, pitch);
        for (int column = firstColumn; column <= lastColumn; ++column) {
            const Shard shard = partInBand(0, strip, column, pitch);
            if (shard.size() >= 3) visit({column, row}, shard);
        }
    }
}

}  // namespace throng::tiling
