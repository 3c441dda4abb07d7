#include "director.hpp"

#include <unordered_map>

#include "cutaway.hpp"
#include "water_level.hpp"

namespace throng {
namespace {

constexpr float kCutOverFloor = 1.0f;
constexpr float kCutStep = 0.5f;  // So that somebody on a stair does not have the scene rebuilt at every frame.
constexpr float kCutOverWater = 0.15f;
constexpr float kHeadroom = 1.8f;

constexpr float kObliqueTurn = 0.15f;  // Off the plan's axes, so that walls in both directions show a face.
constexpr float kOverviewPitch = 0.88f;
constexpr float kTopFieldOfView = 0.12f;  // Narrow, so that it looks like a plan.
constexpr float kClosePitch = 0.66f;
constexpr float kCloseDistance = 11;

constexpr float kKnotRadius = 2.5f;
constexpr float kChestHeight = 1.0f;
constexpr float kRivalRatio = 1.5f;  // How much denser another place must be for the camera to leave for it.
constexpr float kEaseSeconds = 0.8f;
constexpr double kLongestEase = 2;  // s. After a longer jump in time, the camera jumps too.

constexpr float kOrbitPerPicture = 3.5f;
constexpr float kZoomPerNotch = 0.85f;
constexpr float kLeastPitch = 0.05f;
constexpr float kLeastSpan = 0.3f;
constexpr float kMostSpan = 1e5f;

struct Knot {
    Vec3 centre{0};
    float weight = 0;
};

/// Climbs from `start` to the nearest peak of density (mean shift).
Knot knotNear(const Frame& frame, Vec3 start) {
    constexpr int kClimbs = 3;
    Knot knot{start};
    for (int climb = 0; climb < kClimbs; ++climb) {
        Knot sum;
        for (const PersonFrame& person : frame.people) {
            const Vec3 offset = (person.position - knot.centre) / kKnotRadius;
            const float weight = std::max(1 - glm::dot(offset, offset), 0.0f);
            sum.centre += weight * person.position;
            sum.weight += weight;
        }
        if (sum.weight == 0) break;
        knot = {sum.centre / sum.weight, sum.weight};
    }
    return knot;
}

Knot densestKnot(const Frame& frame) {
    constexpr std::int64_t kStride = 1 << 20;
    Knot best;
    // A crowd that one grid splits among four cells is whole in the other.
    for (const float shift : {0.0f, 0.5f}) {
        std::unordered_map<std::int64_t, Knot> cells;
        Knot fullest;
        for (const PersonFrame& person : frame.people) {
            const glm::ivec3 at = glm::floor(person.position / kKnotRadius + shift);
            Knot& cell = cells[(at.z * kStride + at.y) * kStride + at.x];
            cell = {cell.centre + person.position, cell.weight + 1};
            if (cell.weight > fullest.weight) fullest = cell;
        }
        const Knot knot = knotNear(frame, fullest.centre / fullest.weight);
        if (knot.weight > best.weight) best = knot;
    }
    return best;
}

/// The centre of the water's kinetic energy, or of its mass when it is still.
Vec3 liveliestOf(const WaterFrame& water) {
    constexpr float kStill = 0.01f;  // m²/s²
    Knot sum;
    for (const WaterParticle& particle : water.particles) {
        const float weight = kStill + glm::dot(particle.velocity, particle.velocity);
        if (std::isfinite(weight + glm::length(particle.position)))
            sum = {sum.centre + weight * particle.position, sum.weight + weight};
    }
    return sum.centre / std::max(sum.weight, kStill);
}

}  // namespace

Director::Director(const Stage& stage, Shot shot)
    : bounds_(boundsOf(stage.triangles)), peopled_(!stage.people.empty()) {
    if (stage.triangles.empty()) bounds_ = {Vec3(-1, -1, 0), Vec3(1, 1, 0)};
    if (const std::optional<Box> tank = tankOf(stage))
        bounds_ = {Vec3(Vec2(tank->min), bounds_.min.z), Vec3(Vec2(tank->max), bounds_.max.z)};
    peoplesCut_ = bounds_.min.z + kCutOverFloor;
    knot_ = {Vec2(bounds_.min + bounds_.max) / 2.0f, bounds_.min.z};
    for (const StageExit& exit : stage.exits) exitHeights_.push_back(boundsOf(exit.floor).max.z);
    choose(shot);
}

void Director::choose(Shot shot) {
    shot_ = shot;
    framedTop_.reset();
    followedAt_.reset();
    camera_ = {};
    if (shot == Shot::Top) {
        camera_.pitch = kPi / 2;
        camera_.fieldOfView = kTopFieldOfView;
        return;
    }
    // The plan's longer side lies across the picture.
    const Vec3 extent = bounds_.max - bounds_.min;
    camera_.heading = (extent.y > 1.2f * extent.x ? 0 : kPi / 2) + kObliqueTurn;
    camera_.pitch = shot == Shot::Close ? kClosePitch : kOverviewPitch;
    camera_.distance = peopled_ ? kCloseDistance : std::min(kCloseDistance, glm::length(extent));
}

void Director::orbit(Vec2 drag) {
    if (shot_ != Shot::Close) shot_.reset();
    camera_.heading -= drag.x * kOrbitPerPicture;
    camera_.pitch = std::clamp(camera_.pitch + drag.y * kOrbitPerPicture, kLeastPitch, kPi / 2);
}

void Director::pan(Vec2 drag) {
    shot_.reset();
    // Along the floor, which the pitch foreshortens.
    const Vec3 forwards(directionOf(camera_.heading) / std::max(std::sin(camera_.pitch), 0.3f), 0);
    camera_.target += (forwards * drag.y - camera_.right() * drag.x) * camera_.span();
}

void Director::zoom(float notches, Vec2 offset) {
    const float span = camera_.span();
    const float factor = std::clamp(span * std::pow(kZoomPerNotch, notches), kLeastSpan, kMostSpan) / span;
    if (shot_ != Shot::Close) pan(offset * (factor - 1));
    camera_.distance *= factor;
}

void Director::placeCut(const Frame& frame) {
    if (!frame.people.empty()) {
        float highest = -kInfinity;
        for (const PersonFrame& person : frame.people) {
            // The cut need only clear a refuge's deck. Any higher, and the walls would hide more of the floor.
            const bool onDeck = person.status == Status::Safe;
            highest = std::max(highest, person.position.z - (onDeck ? kCutOverFloor - 0.6f * kCutStep : 0));
        }
        peoplesCut_ = std::round(highest / kCutStep) * kCutStep + kCutOverFloor;
        // People flee a flood upwards, and a bank that is less than a storey high can hide nobody.
        for (const float exit : exitHeights_) {
            if (frame.water.spacing == 0 || exit > highest + kStoreyHeight) continue;
            peoplesCut_ = std::max(peoplesCut_, std::ceil(exit / kCutStep + 0.5f) * kCutStep);
        }
    }
    if (const std::optional<float> top = topOf(frame.water); top && *top > waterTop_) {
        waterTop_ = *top;
        const float cut = std::ceil((*top + kCutOverWater) / kCutStep) * kCutStep;
        // Water that comes in on a higher floor would be out of the picture.
        if (framedTop_ && std::min(cut, bounds_.max.z) > *framedTop_ + kCutOverFloor) framedTop_.reset();
        watersCut_ = cut;
    }
}

void Director::update(const Frame& frame, Vec2 pictureSize) {
    placeCut(frame);
    if (shot_ == Shot::Close) {
        follow(frame);
    } else if (shot_) {
        if (!framedTop_) framedTop_ = std::max(cutHeight() - kCutOverFloor, bounds_.min.z) + kHeadroom;
        // With no heads to fit in, as in a model tank, the walls are the top of it.
        const bool tank = !peopled_ && frame.water.spacing > 0;
        const float top = tank ? std::min({*framedTop_, cutHeight(), std::max(bounds_.max.z, waterTop_)}) : *framedTop_;
        camera_ = fitted(camera_, {bounds_.min, Vec3(Vec2(bounds_.max), top)}, pictureSize);
        // The same picture, but turning about a point among the people and not one in the air or underground.
        const float pivot = tank ? (bounds_.min.z + top) / 2 : top - kHeadroom + kChestHeight;
        const float slide = (camera_.target.z - pivot) / std::sin(camera_.pitch);
        camera_.target += camera_.ahead() * slide;
        camera_.distance += slide;
    }
}

void Director::follow(const Frame& frame) {
    const double elapsed = followedAt_ ? frame.time - *followedAt_ : -1;
    if (elapsed == 0) return;
    followedAt_ = frame.time;
    const bool jump = elapsed < 0 || elapsed > kLongestEase;
    if (!frame.people.empty()) {
        const Knot held = knotNear(frame, knot_);
        const Knot rival = densestKnot(frame);
        const bool leave = jump || held.weight == 0 || rival.weight > kRivalRatio * held.weight + 1;
        knot_ = leave ? rival.centre : held.centre;
    } else if (!peopled_ && !frame.water.particles.empty()) {
        knot_ = liveliestOf(frame.water) - Vec3(0, 0, kChestHeight);
    }
    const float share = jump ? 1 : 1 - std::exp(static_cast<float>(-elapsed) / kEaseSeconds);
    eased_ = glm::mix(eased_, knot_ + Vec3(0, 0, kChestHeight), share);
    camera_.target = glm::mix(camera_.target, eased_, share);
}

}  // namespace throng
