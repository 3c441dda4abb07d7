#pragma once

#include <cstdint>
#include <vector>

#include "throng/core/random.hpp"
#include "throng/state/stage.hpp"

namespace throng::train {

enum class Setting : std::uint8_t { Open, Stairs, Uneven, Debris, Slippery, Crowd, AmongFallen, StairCrowd };

/// Learners in a pen are solid to each other. Those on stairs have no walls, but go the same way.
constexpr bool isPen(Setting setting) {
    return setting >= Setting::Crowd;
}

/// The places where the gait is learnt. Stairs, bumps and debris grow higher from west to east.
class TrainingSite {
public:
    static constexpr int kPensOfEachKind = 8;
    static constexpr int kPerPen = 9;

    explicit TrainingSite(std::uint64_t seed);

    const std::vector<Triangle>& triangles() const { return triangles_; }
    /// On the floor, anywhere that is no harder than `level`, from 0 to 1.
    Vec3 startIn(Setting setting, float level, Random& random) const;
    /// `shared` gives the same draws to all in one pen.
    Vec3 startInPen(Setting setting, int pen, int member, Random& shared) const;
    /// Whether a point is well inside a setting's ground.
    static bool holds(Setting setting, Vec2 point);

private:
    void addRectangle(Vec3 corner, Vec3 first, Vec3 second, float friction = kFloorFriction);
    void addWallsRound(Vec3 corner, Vec2 along, Vec2 across, float height);
    Vec3 onStairs(Vec2 point) const;
    void layStairs(Random& random);
    void layUneven(Random& random);
    void layDebris(Random& random);
    void laySlippery(Random& random);
    void layPens(Setting setting);

    std::vector<Triangle> triangles_;
    std::vector<Vec2> stairProfile_;  ///< X and the height, from west to east.
};

}  // namespace throng::train
