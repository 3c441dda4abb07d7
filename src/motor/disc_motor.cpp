#include "throng/core/neighbour_grid.hpp"
#include "throng/core/parallel.hpp"
#include "throng/motor/motor.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr std::size_t kDiscsPerTask = 256;
constexpr float kSameFloor = 1.5f;  ///< m
constexpr float kTurnRate = 6;      ///< rad/s

Vec2 pushedOutOfWalls(Vec2 centre, std::span<const Segment> walls) {
    for (int pass = 0; pass < 2; ++pass) {  // Leaving one wall of a corner can lead into the other.
        for (const Segment& wall : walls) {
            const Vec2 away = centre - closestPoint(wall, centre);
            const float distance = glm::length(away);
            if (distance >= kDiscRadius) continue;
            centre += unitOr(away, leftOf(unitOr(wall.to - wall.from, {1, 0}))) * (kDiscRadius - distance);
        }
    }
    return centre;
}

/// Goes in hops too short to jump a wall, and stops rather than cross one.
Vec2 slide(Vec2 centre, Vec2 shift, std::span<const Segment> walls) {
    if (walls.empty()) return centre + shift;
    const int hops = 1 + static_cast<int>(glm::length(shift) / (kDiscRadius / 2));
    for (int hop = 0; hop < hops; ++hop) {
        const Segment way{centre, pushedOutOfWalls(centre + shift / static_cast<float>(hops), walls)};
        if (std::ranges::any_of(walls, [&](const Segment& wall) { return intersect(wall, way); })) break;
        centre = way.to;
    }
    return centre;
}

/// Hard discs that do as they are told, as far as walls and each other allow.
class DiscMotor : public Motor {
public:
    DiscMotor(const NavMesh& mesh, const Walls& walls) : mesh_(mesh), walls_(walls) {}

    void move(std::span<const Command> commands, People& people) override {
        aims_.clear();
        for (const PersonId id : people.inside) {
            aims_.push_back({people.position[id] + Vec3(commands[id].velocity * kStepSeconds, 0), id});
        }
        grid_.rebuild(aims_);
        parallelFor(aims_.size(), kDiscsPerTask,
                    [&](std::size_t at) { moveOne(aims_[at], commands[aims_[at].id], people); });
    }

private:
    void moveOne(const NeighbourGrid::Entry& aim, const Command& command, People& people) const {
        thread_local std::vector<Segment> walls;
        const PersonId id = aim.id;
        const Vec3 start = people.position[id];
        const Vec2 shift = command.velocity * kStepSeconds + limitLength(separation(aim), kDiscRadius / 2);
        walls_.near(start, 2 * kDiscRadius + glm::length(shift), walls);
        const Place end = mesh_.follow({start, people.polygon[id]}, slide(start, shift, walls));

        people.position[id] = end.point;
        people.polygon[id] = end.polygon;
        people.velocity[id] = Vec2(end.point - start) / kStepSeconds;
        const float turn = wrapAngle(command.facing - people.facing[id]);
        people.facing[id] =
            wrapAngle(people.facing[id] + std::clamp(turn, -kTurnRate * kStepSeconds, kTurnRate * kStepSeconds));
    }

    /// Each of two overlapping discs gives way by half.
    Vec2 separation(const NeighbourGrid::Entry& aim) const {
        Vec2 shift(0);
        grid_.forEachNear(aim.position, 2 * kDiscRadius, [&](const NeighbourGrid::Entry& other) {
            if (other.id == aim.id || std::abs(other.position.z - aim.position.z) > kSameFloor) return;
            const Vec2 away = aim.position - other.position;
            shift += unitOr(away, {aim.id > other.id ? 1 : -1, 0}) * (kDiscRadius - glm::length(away) / 2);
        });
        return shift;
    }

    const NavMesh& mesh_;
    const Walls& walls_;
    NeighbourGrid grid_{4 * kDiscRadius};
    std::vector<NeighbourGrid::Entry> aims_;
};

}  // namespace

std::unique_ptr<Motor> makeDiscMotor(const NavMesh& mesh, const Walls& walls) {
    return std::make_unique<DiscMotor>(mesh, walls);
}

}  // namespace throng
