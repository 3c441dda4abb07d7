#include "physics/world.hpp"

#include <algorithm>
#include <utility>

#include "physics/body_contacts.hpp"
#include "physics/soaking.hpp"
#include "physics/solver.hpp"
#include "throng/core/lanes.hpp"
#include "throng/core/parallel.hpp"

namespace throng::physics {
namespace {

constexpr std::size_t kBodiesPerTask = 16;

/// Replaces `contacts` with `found`, which inherit the impulses of those that they continue.
void carryOver(std::vector<Contact>& found, std::vector<Contact>& contacts) {
    for (Contact& contact : found) {
        const auto earlier = std::ranges::find_if(contacts, [&](const Contact& old) {
            return old.capsule == contact.capsule && old.feature == contact.feature && old.other == contact.other &&
                   glm::dot(old.normal, contact.normal) > 0.9f;
        });
        if (earlier != contacts.end()) contact.impulse = std::exchange(earlier->impulse, Vec3(0));
    }
    contacts.assign(found.begin(), found.end());
    found.clear();
}

Vec3 centreOf(const Box& box) {
    return (box.min + box.max) / 2.0f;
}

float halfDiagonalOf(const Box& box) {
    return glm::length(Vec2(box.max - box.min)) / 2;
}

}  // namespace

int World::add(Vec3 floor, float facing, const Physique& physique, const Posture& posture) {
    if (vacant_.empty()) {
        vacant_.push_back(static_cast<int>(bodies_.size()));
        bodies_.emplace_back();
        islands_.push_back(0);
        slots_.push_back(0);
        bounds_.emplace_back();
    }
    const int index = vacant_.back();
    vacant_.pop_back();
    present_.insert(std::ranges::upper_bound(present_, index), index);
    bodies_[index] = std::make_unique<Body>(physique);
    place(index, floor, facing, posture);
    return index;
}

void World::place(int index, Vec3 floor, float facing, const Posture& posture) {
    constexpr float kHighestStep = 0.45f;  // m
    Body& placed = body(index);
    placed.standAt(floor, facing, posture);
    scenery_.survey(placed.position(link::Pelvis), placed.ground);
    float sunk = -kInfinity;
    for (int at = 0; at < kCapsuleCount; ++at) {
        if (!isFoot(placed.figure.capsules[at].link)) continue;
        const PlacedCapsule& sole = placed.capsules[at];
        for (const Vec3 end : {sole.from, sole.to}) {
            sunk = std::max(sunk, placed.ground.floorAt(end, floor.z + kHighestStep, floor.z) - (end.z - sole.radius));
        }
    }
    if (std::abs(sunk) > 1e-3f) placed.standAt(floor + Vec3(0, 0, sunk), facing, posture);
}

void World::remove(int index) {
    std::erase(present_, index);
    vacant_.push_back(index);
    bodies_[index].reset();
}

void World::survey(int index) {
    constexpr float kHighestHurdle = 0.35f;  // Below the pelvis, m.
    Body& own = body(index);
    const Vec3 pelvis = own.position(link::Pelvis);
    scenery_.survey(pelvis, own.ground);
    own.ground.fallen.clear();
    if (fallen_.empty() || !own.solid || own.down) return;
    const Box near{pelvis - Vec3(Ground::kReach, Ground::kReach, 2),
                   pelvis + Vec3(Ground::kReach, Ground::kReach, -kHighestHurdle)};
    fallenGrid_.forEachNear(pelvis, Ground::kReach + widest_, [&](const NeighbourGrid::Entry& entry) {
        const Body* other = bodies_[entry.id].get();
        if (other == nullptr || !other->down) return;
        for (const PlacedCapsule& capsule : other->capsules) {
            if (overlap(capsule.bounds, near)) own.ground.fallen.push_back(capsule);
        }
    });
}

void World::step() {
    for (int substep = 0; substep < kSubsteps; ++substep) {
        indexBodies();
        parallelFor(present_.size(), kBodiesPerTask, [&](std::size_t at) { findContacts(present_[at]); });
        formBatches();
        parallelFor(batchStarts_.size() - 1, 1, [&](std::size_t batch) { moveBatch(batch, substep); });
    }
}

void World::indexBodies() {
    entries_.clear();
    widest_ = 0;
    fallen_.clear();
    for (const int index : present_) {
        if (!body(index).solid) continue;
        bounds_[index] = body(index).bounds;
        entries_.push_back({centreOf(body(index).bounds), static_cast<std::uint32_t>(index)});

        if (body(index).down) fallen_.push_back(entries_.back());
        widest_ = std::max(widest_, halfDiagonalOf(body(index).bounds));
    }
    grid_.rebuild(entries_);
    if (!fallen_.empty()) fallenGrid_.rebuild(fallen_);
}

void World::findContacts(int index) {
    thread_local std::vector<Contact> found;
    Body& own = body(index);
    if (!own.solid) return;
    grid_.forEachNear(centreOf(own.bounds), halfDiagonalOf(own.bounds) + widest_,
                      [&](const NeighbourGrid::Entry& entry) {
                          const auto other = static_cast<int>(entry.id);
                          if (other > index && overlap(own.bounds, bounds_[other]))
                              collide(own, body(other), other, found);
                      });
    carryOver(found, own.bodyContacts);
}

int World::islandOf(int index) {
    while (islands_[index] != index) index = islands_[index] = islands_[islands_[index]];
    return index;
}

/// Bodies that touch must be solved together. Whole islands of them are packed into batches that fill the lanes.
void World::formBatches() {
    for (const int index : present_) islands_[index] = index;
    for (const int index : present_) {
        for (const Contact& contact : body(index).bodyContacts) {
            const auto [low, high] = std::minmax({islandOf(index), islandOf(contact.other)});
            islands_[high] = low;
        }
    }
    for (const int index : present_) islands_[index] = islandOf(index);
    order_ = present_;
    std::ranges::sort(order_, {}, [&](int index) { return std::pair(islands_[index], index); });

    lineup_.clear();
    batchStarts_.assign(1, 0);
    for (std::size_t at = 0; at < order_.size(); ++at) {
        const std::size_t size = at - batchStarts_.back();
        const bool full = size > 0 && (size % kLanes == 0 || size > 4 * kLanes);
        if (full && islands_[order_[at]] != islands_[order_[at - 1]]) batchStarts_.push_back(at);
        slots_[order_[at]] = static_cast<int>(at - batchStarts_.back());
        lineup_.push_back(&body(order_[at]));
    }
    batchStarts_.push_back(order_.size());
}

/// All that is done to a body is done here at one go, while it is in the cache.
void World::moveBatch(std::size_t batch, int substep) {
    const auto bodies = std::span(lineup_).subspan(batchStarts_[batch], batchStarts_[batch + 1] - batchStarts_[batch]);
    thread_local std::vector<Contact> found;
    thread_local std::vector<Soaking> soakings;
    soakings.clear();
    for (Body* moved : bodies) {
        scenery_.collide(*moved, found);
        carryOver(found, moved->sceneContacts);
        if (substep == 0) {
            moved->touch = {.pressure = std::exchange(moved->pushed, Vec3(0)),
                            .immersion = {.impulse = -kStepSeconds * std::exchange(moved->paddled, Vec3(0))}};
        }
        if (moved->stream.column.depth > 0) {
            soakings.emplace_back(*moved);
        } else {
            moved->accelerate();
        }
        if (substep == kSubsteps - 1) moved->loads = {};
    }
    solveBatch(bodies, slots_);
    for (Soaking& soaking : soakings) soaking.finish();
    for (Body* moved : bodies) {
        for (const Contact& contact : moved->sceneContacts) moved->feel(contact.capsule, contact, 1);
        for (const Contact& contact : moved->bodyContacts) {
            moved->feelOther(contact.capsule, contact, 1, contact.feature);
            body(contact.other).feelOther(contact.feature, contact, -1, contact.capsule);
        }
        moved->advance();
    }
}

}  // namespace throng::physics
