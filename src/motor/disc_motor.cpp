#include "disc_in_water.hpp"
#include "drops.hpp"
#include "throng/core/neighbour_grid.hpp"
#include "throng/core/parallel.hpp"
#include "throng/motor/motor.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr std::size_t kDiscsPerTask = 256;
constexpr std::size_t kGlidesPerTask = 4096;
constexpr float kSameFloor = 1.5f;  ///< m
constexpr float kTurnRate = 6;      ///< rad/s
/// Of a disc that presses on another, m/s. Without friction, a crowd in flight would pour through a door like water.
constexpr float kRubbingSpeed = 0.5f;
constexpr float kFurthestWall = 1.499f;  ///< That Walls::near finds, m.
constexpr float kLongestLimbs = 1;       ///< From the centre of someone who is down, m.

Vec2 pushedOutOfWalls(Vec2 centre, float radius, std::span<const Segment> walls) {
    for (int pass = 0; pass < 2; ++pass) {  // Leaving one wall of a corner can lead into the other.
        for (const Segment& wall : walls) {
            const Vec2 away = centre - closestPoint(wall, centre);
            if (glm::dot(away, away) >= radius * radius) continue;
            centre += unitOr(away, leftOf(unitOr(wall.to - wall.from, {1, 0}))) * (radius - glm::length(away));
        }
    }
    return centre;
}

/// Goes in hops too short to jump a wall, as far as can be reached from the start in a straight line.
Vec2 slide(Vec2 start, Vec2 shift, float radius, std::span<const Segment> walls) {
    if (walls.empty()) return start + shift;
    const int hops = 1 + static_cast<int>(glm::length(shift) / (0.9f * radius));
    Vec2 end = start;
    for (int hop = 0; hop < hops; ++hop) {
        const Segment way{start, pushedOutOfWalls(end + shift / static_cast<float>(hops), radius, walls)};
        if (std::ranges::any_of(walls, [&](const Segment& wall) { return intersect(wall, way); })) break;
        end = way.to;
    }
    return end;
}

/// Hard discs that do as they are told, as far as walls and each other allow. At each decision a disc works out where
/// it will be at the next, and then glides there.
class DiscMotor : public Motor {
public:
    DiscMotor(const Stage& stage, const NavMesh& mesh, const Walls& walls, const CasualForce& casual)
        : stage_(stage),
          mesh_(mesh),
          walls_(walls),
          drops_(stage.triangles, mesh),
          casual_(casual),
          waders_(stage.people.size()) {}

    void embody(const People& people, Slot slot) override { widest_ = std::max(widest_, people.traits[slot].radius); }

    void move(People& people, bool decided) override {
        if (decided) {
            aims_.resize(people.size());
            parallelFor(people.size(), kGlidesPerTask, [&](std::size_t slot) {
                mindWater(static_cast<Slot>(slot), people);
                aims_[slot] =
                    people.position[slot] + Vec3(velocityOf(static_cast<Slot>(slot), people) * kDecisionSeconds, 0);
            });
            grid_.rebuild(aims_);
            reach_ = widest_ + (std::ranges::find(people.down, 1) != people.down.end() ? kLongestLimbs : 0);
            parallelFor(people.size(), kDiscsPerTask,
                        [&](std::size_t slot) { setOff(static_cast<Slot>(slot), people); });
        }
        parallelFor(people.size(), kGlidesPerTask, [&](std::size_t slot) {
            if (people.ragdoll[slot] != 0) return;
            people.position[slot] += people.velocity[slot] * kStepSeconds;
            if (people.held[slot] != 0) return;
            people.walked[slot] += glm::length(Vec2(people.velocity[slot])) * kStepSeconds;
            if (people.down[slot] != 0) people.sprawl[slot] = {people.position[slot], people.position[slot]};
        });
        ++steps_;
    }

private:
    void mindWater(Slot slot, People& people) {
        if (people.ragdoll[slot] != 0 || people.held[slot] != 0) return;
        const WaterColumn& water = people.water[slot];
        if (water.depth < kFilmDepth && people.down[slot] == 0 && people.immersion[slot].displaced == 0) return;
        const PersonId id = people.id[slot];
        DiscInWater& wader = waders_[id];
        const Vec2 casual = wader.isAfloat() ? casual_.at(id, static_cast<double>(steps_) / kStepsPerSecond) : Vec2(0);
        wader.advance(water, stage_.people[id].physique, people.command[slot], casual);
        people.down[slot] = wader.isDown() ? 1 : 0;
        people.afloat[slot] = wader.isAfloat() ? 1 : 0;
        people.immersion[slot] = wader.immersion();
    }

    Vec2 velocityOf(Slot slot, const People& people) const {
        if (people.held[slot] != 0) return people.velocity[slot];
        const bool carried = people.down[slot] != 0 && people.ragdoll[slot] == 0;
        return carried ? waders_[people.id[slot]].velocity() : people.command[slot].velocity;
    }

    void setOff(Slot slot, People& people) {
        if (people.ragdoll[slot] != 0) return;
        if (people.held[slot] != 0) return turn(slot, people);
        thread_local std::vector<Segment> walls;
        const Vec3 start = people.position[slot];
        const float radius = people.traits[slot].radius;
        const Vec2 apart = separation(slot, people);
        const bool afloat = people.afloat[slot] != 0;
        const Vec2 wish = velocityOf(slot, people);
        const Vec2 velocity = apart == Vec2(0) || afloat ? wish : limitLength(wish, kRubbingSpeed);
        const Vec2 shift =
            limitLength(velocity * kDecisionSeconds + limitLength(apart, radius / 2), kFurthestWall - 1.5f * radius);
        walls_.near(start, 1.5f * radius + glm::length(shift), walls);
        if (afloat && goOverEdge(slot, people, shift, walls)) return;
        const Place end = mesh_.follow({start, people.polygon[slot]}, slide(start, shift, radius, walls));

        people.polygon[slot] = end.polygon;
        people.velocity[slot] = (end.point - start) / kDecisionSeconds;
        if (afloat) waders_[people.id[slot]].moved(people.velocity[slot]);
        turn(slot, people);
    }

    static void turn(Slot slot, People& people) {
        const float angle = wrapAngle(people.command[slot].facing - people.facing[slot]);
        people.facing[slot] = wrapAngle(people.facing[slot] +
                                        std::clamp(angle, -kTurnRate * kDecisionSeconds, kTurnRate * kDecisionSeconds));
    }

    /// An edge with a drop behind it is a wall to a walker. A disc that the flow bears against one is put down beyond
    /// it.
    bool goOverEdge(Slot slot, People& people, Vec2 shift, std::span<const Segment> walls) const {
        constexpr float kWeakestFlow = 0.1f;  // m/s
        constexpr float kDraught = 0.15f;     // m; what is deeper under the surface is no obstacle.
        constexpr float kClear = 0.1f;        // m
        const Vec3 start = people.position[slot];
        const WaterColumn& water = people.water[slot];
        const float radius = people.traits[slot].radius;
        const Vec3 here = start + Vec3(0, 0, std::max(water.depth - kDraught, kClear));
        for (const Segment& wall : walls) {
            const Vec2 outwards = -leftOf(unitOr(wall.to - wall.from, {1, 0}));
            const Vec2 edge = closestPoint(wall, start);
            if (glm::dot(Vec2(water.velocity), outwards) < kWeakestFlow || glm::dot(shift, outwards) <= 0 ||
                glm::distance(edge, Vec2(start)) > radius + glm::dot(shift, outwards))
                continue;
            const Vec3 beyond(edge + outwards * (radius + kClear), here.z);
            const Vec3 aside(leftOf(outwards) * (0.9f * radius), 0);
            const auto isOpen = [&](Vec3 offset) { return drops_.isOpen(here + offset, beyond + offset); };
            if (!isOpen(Vec3(0)) || !isOpen(aside) || !isOpen(-aside)) continue;
            const std::optional<Place> landing = drops_.landingUnder(beyond);
            if (landing && (landing->polygon == Drops::kNoPolygon || landing->point.z > start.z - Drops::kOneStep))
                continue;

            people.velocity[slot] = Vec3(Vec2(beyond - here) / kDecisionSeconds, 0);
            if (landing) {
                people.position[slot].z = landing->point.z;
                people.polygon[slot] = landing->polygon;
            } else {
                people.afloat[slot] = kCarriedOff;
            }
            return true;
        }
        return false;
    }

    /// Each of two discs that would overlap gives way by half. A ragdoll gives none, nor does one who is held.
    Vec2 separation(Slot slot, const People& people) const {
        const Vec3 aim = aims_[slot];
        const float radius = people.traits[slot].radius;
        Vec2 shift(0);
        grid_.forEachNear(aim, radius + reach_, [&](const NeighbourGrid::Entry& other) {
            if (other.id == slot || std::abs(other.position.z - aim.z) > kSameFloor) return;
            const bool down = reach_ > widest_ && people.down[other.id] != 0 && people.ragdoll[other.id] != 0;
            const Vec2 away = Vec2(aim) - (down ? closestPoint(people.sprawl[other.id], aim) : Vec2(other.position));
            const float overlap = radius + people.traits[other.id].radius - glm::length(away);
            if (overlap <= 0) return;
            const float share = people.ragdoll[other.id] != 0 || people.held[other.id] != 0 ? 1 : 0.5f;
            shift += unitOr(away, {people.id[slot] > people.id[other.id] ? 1 : -1, 0}) * (overlap * share);
        });
        return shift;
    }

    const Stage& stage_;
    const NavMesh& mesh_;
    const Walls& walls_;
    Drops drops_;
    CasualForce casual_;
    std::vector<DiscInWater> waders_;  ///< By person.
    std::int64_t steps_ = 0;
    NeighbourGrid grid_{0.75f};
    std::vector<Vec3> aims_;
    float widest_ = 0;
    float reach_ = 0;  ///< Of anybody, from their centre.
};

}  // namespace

std::unique_ptr<Motor> makeDiscMotor(const Stage& stage, const NavMesh& mesh, const Walls& walls,
                                     const CasualForce& casual) {
    return std::make_unique<DiscMotor>(stage, mesh, walls, casual);
}

}  // namespace throng
