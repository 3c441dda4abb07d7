#pragma once

#include "grid.hpp"

namespace throng {

/// A wall along its foot, with the floor on its left.
struct WallFoot {
    Segment segment;
    float fromHeight = 0;
    float toHeight = 0;

    float heightBeside(Vec2 point) const {
        if (fromHeight == toHeight) return fromHeight;
        const float along = glm::distance(segment.from, closestPoint(segment, point));
        return glm::mix(fromHeight, toHeight, along / glm::distance(segment.from, segment.to));
    }
};

/// Finds the walls near a point on a floor.
class WallIndex {
public:
    static constexpr float kReach = 1.5f;  ///< No query sees further, m.

    WallIndex(std::vector<WallFoot> feet, const Box& bounds);

    const std::vector<WallFoot>& feet() const { return feet_; }
    void near(Vec3 point, float radius, std::vector<Segment>& found) const;
    /// To the nearest wall, or kReach.
    float distance(Vec3 point) const;
    /// Whether a wall crosses the line between two points within reach of each other.
    bool separates(Vec3 point, Vec2 other) const;

private:
    template <class Visit>
    void forEachNear(Vec3 point, float radius, const Visit& visit) const;

    std::vector<WallFoot> feet_;
    Grid grid_;
};

}  // namespace throng
