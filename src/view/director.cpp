#include "director.hpp"

#include <unordered_map>

#include "cutaway.hpp"
#include "selection.hpp"
#include "water_level.hpp"

namespace throng {
namespace {

constexpr float kCutOverFloor = 1.0f;
constexpr float kCutStep = 0.5f;  // So that somebody on a stair does not have the scene rebuilt at every frame.
constexpr float kCutOverWater = 0.15f;
constexpr float kHeadroom = 1.8f;

constexpr float kObliqueTurn = 0.15f;  // Off the plan's axes, so that walls in both directions show a face.
constexpr float kOverviewPitch = 0.88f;
constexpr float kClosePitch = 0.66f;
constexpr float kCloseDistance = 11;

constexpr float kKnotRadius = 2.5f;
constexpr float kChestHeight = 1.0f;
constexpr float kRivalRatio = 1.5f;  // How much denser another place must be for the camera to leave for it.
constexpr float kEaseSeconds = 0.8f;
constexpr float kTrackSeconds = 0.25f;  // Takes the sway of a walk out of the picture.
constexpr double kLongestEase = 2;      // s. After a longer jump in time, the camera jumps too.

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
Knot knotNear(std::span<const Vec3> people, Vec3 start) {
    constexpr int kClimbs = 3;
    Knot knot{start};
    for (int climb = 0; climb < kClimbs; ++climb) {
        Knot sum;
        for (const Vec3 person : people) {
            const Vec3 offset = (person - knot.centre) / kKnotRadius;
            const float weight = std::max(1 - glm::dot(offset, offset), 0.0f);
            sum.centre += weight * person;
            sum.weight += weight;
        }
        if (sum.weight == 0) break;
        knot = {sum.centre / sum.weight, sum.weight};
    }
    return knot;
}

Knot densestKnot(std::span<const Vec3> people) {
    constexpr std::int64_t kStride = 1 << 20;
    Knot best;
    // A crowd that one grid splits among four cells is whole in the other.
    for (const float shift : {0.0f, 0.5f}) {
        std::unordered_map<std::int64_t, Knot> cells;
        Knot fullest;
        for (const Vec3 person : people) {
            const glm::ivec3 at = glm::floor(person / kKnotRadius + shift);
            Knot& cell = cells[(at.z * kStride + at.y) * kStride + at.x];
            cell = {cell.centre + person, cell.weight + 1};
            if (cell.weight > fullest.weight) fullest = cell;
        }
        const Knot knot = knotNear(people, fullest.centre / fullest.weight);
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

/// How much of the way to its goal something goes that trails it by `seconds`.
float easing(double elapsed, float seconds) {
    return elapsed < 0 || elapsed > kLongestEase ? 1 : 1 - std::exp(static_cast<float>(-elapsed) / seconds);
}

}  // namespace

Director::Director(const Stage& stage, Shot shot)
    : bounds_(boundsOf(stage.triangles)), origin_(stage.origin), storeys_(stage), peopled_(!stage.people.empty()) {
    if (stage.triangles.empty()) bounds_ = {Vec3(-1, -1, 0), Vec3(1, 1, 0)};
    if (const std::optional<Box> tank = tankOf(stage))
        bounds_ = {Vec3(Vec2(tank->min), bounds_.min.z), Vec3(Vec2(tank->max), bounds_.max.z)};
    peoplesCut_ = bounds_.min.z + kCutOverFloor;
    knot_ = {Vec2(bounds_.min + bounds_.max) / 2.0f, bounds_.min.z};
    for (const StageExit& exit : stage.exits) exitHeights_.push_back(boundsOf(exit.floor).max.z);
    const float lowestExit = exitHeights_.empty() ? kInfinity : std::ranges::min(exitHeights_);
    for (const Triangle& triangle : stage.triangles) {
        if (triangle.surface != Surface::Floor || triangle.corners[0].z < lowestExit - 0.01f) continue;
        for (const Vec3 corner : triangle.corners) wayOut_.include(corner);
    }
    choose(shot);
}

void Director::release() {
    shot_.reset();
    followed_.reset();
    path_.reset();
    tracks_.clear();
    followedAt_.reset();
    fixedDistance_.reset();
}

void Director::choose(Shot shot) {
    release();
    shot_ = shot;
    framedTop_.reset();
    camera_ = {};
    if (shot == Shot::Top) {
        camera_.pitch = kPi / 2;
        camera_ = withLens(camera_);
        return;
    }
    // The plan's longer side lies across the picture.
    const Vec3 extent = bounds_.max - bounds_.min;
    camera_.heading = (extent.y > 1.2f * extent.x ? 0 : kPi / 2) + kObliqueTurn;
    camera_.pitch = shot == Shot::Close ? kClosePitch : kOverviewPitch;
    camera_.distance = peopled_ ? kCloseDistance : std::min(kCloseDistance, glm::length(extent));
}

void Director::follow(std::uint32_t id) {
    release();
    followed_ = id;
    if (camera_.usualDistance() > kCloseDistance) aim({}, {}, kCloseDistance);
}

void Director::take(CameraPath path) {
    release();
    path_ = std::move(path);
}

void Director::place(const Camera& camera) {
    release();
    camera_ = camera;
}

void Director::aim(std::optional<float> heading, std::optional<float> pitch, std::optional<float> distance) {
    camera_ = withLens({camera_.target, heading.value_or(camera_.heading), pitch.value_or(camera_.pitch),
                        distance.value_or(camera_.usualDistance())});
    if (distance) fixedDistance_ = camera_.distance;
}

void Director::arrange(const Looks& looks) {
    if (looks.storey != looks_.storey || looks.spread != looks_.spread) followedAt_.reset();
    looks_ = looks;
}

void Director::orbit(Vec2 drag) {
    if (!tracking()) release();
    camera_.heading -= drag.x * kOrbitPerPicture;
    camera_.pitch = std::clamp(camera_.pitch + drag.y * kOrbitPerPicture, kLeastPitch, kPi / 2);
    camera_ = withLens(camera_);
}

void Director::pan(Vec2 drag) {
    release();
    // Along the floor, which the pitch foreshortens.
    const Vec3 forwards(directionOf(camera_.heading) / std::max(std::sin(camera_.pitch), 0.3f), 0);
    camera_.target += (forwards * drag.y - camera_.right() * drag.x) * camera_.span();
}

void Director::zoom(float notches, Vec2 offset) {
    const float span = camera_.span();
    const float factor = std::clamp(span * std::pow(kZoomPerNotch, notches), kLeastSpan, kMostSpan) / span;
    if (!tracking()) pan(offset * (factor - 1));
    camera_.distance *= factor;
}

const PersonFrame* Director::starIn(const Frame& frame) const {
    if (followed_) return personIn(frame, *followed_);
    const std::vector<std::uint32_t> ids = path_ ? path_->followed() : std::vector<std::uint32_t>();
    return ids.size() == 1 ? personIn(frame, ids.front()) : nullptr;
}

void Director::placeCut(const Frame& frame) {
    if (!frame.people.empty()) {
        float highest = -kInfinity;
        const PersonFrame* star = starIn(frame);
        for (const PersonFrame& person : star != nullptr ? std::span(star, 1) : std::span(frame.people)) {
            // The cut need only clear a refuge's deck. Any higher, and the walls would hide more of the floor.
            const bool onDeck = person.status == Status::Safe;
            highest = std::max(highest, person.position.z - (onDeck ? kCutOverFloor - 0.6f * kCutStep : 0));
        }
        peoplesCut_ = std::round(highest / kCutStep) * kCutStep + kCutOverFloor;
        // Where every exit is further up, its floor is shown too, unless that would cover somebody.
        const auto isUnder = [this](const PersonFrame& person) {
            const Vec2 place = person.position;
            return person.position.z < wayOut_.min.z - kCutOverFloor &&
                   glm::clamp(place, Vec2(wayOut_.min), Vec2(wayOut_.max)) == place;
        };
        if (star == nullptr && std::isfinite(wayOut_.min.z) && wayOut_.min.z > highest && frame.water.spacing == 0 &&
            std::ranges::none_of(frame.people, isUnder)) {
            peoplesCut_ = std::round(wayOut_.min.z / kCutStep) * kCutStep + kCutOverFloor;
        }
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
    const double elapsed = followedAt_ ? frame.time - *followedAt_ : -1;
    followedAt_ = frame.time;
    if (followed_) {
        track(*followed_, frame, elapsed);
        camera_.target = whereIs(*followed_).value_or(camera_.target);
    } else if (path_) {
        for (const std::uint32_t id : path_->followed()) track(id, frame, elapsed);
        camera_ = path_->at(frame.time, [this](std::uint32_t id) { return whereIs(id); });
    } else if (shot_ == Shot::Close) {
        if (elapsed != 0) followCrowd(frame, elapsed);
    } else if (shot_) {
        frameScene(frame, pictureSize);
    }
}

void Director::frameScene(const Frame& frame, Vec2 pictureSize) {
    if (storeys_.areApart(looks_)) {
        const int last = storeys_.count() - 1;
        const auto heightOf = [&](int storey) {
            return storeys_.lifted({0, 0, storeys_.level(std::clamp(storey, 0, last))}, looks_).z;
        };
        const float lowest = heightOf(looks_.storey.value_or(0));
        const float highest = heightOf(looks_.storey.value_or(last));
        return frameBox(lowest, highest + kHeadroom, (lowest + highest) / 2 + kChestHeight, pictureSize);
    }
    if (!framedTop_) framedTop_ = std::max(cutHeight() - kCutOverFloor, bounds_.min.z) + kHeadroom;
    // With no heads to fit in, as in a model tank, the walls are the top of it.
    const bool tank = !peopled_ && frame.water.spacing > 0;
    const float top = tank ? std::min({*framedTop_, cutHeight(), std::max(bounds_.max.z, waterTop_)}) : *framedTop_;
    frameBox(bounds_.min.z, top, tank ? (bounds_.min.z + top) / 2 : top - kHeadroom + kChestHeight, pictureSize);
}

void Director::frameBox(float bottom, float top, float pivot, Vec2 pictureSize) {
    camera_ = fitted(camera_, {Vec3(Vec2(bounds_.min), bottom), Vec3(Vec2(bounds_.max), top)}, pictureSize);
    // The same picture, but turning about a point among the people and not one in the air or underground.
    const float slide = (camera_.target.z - pivot) / std::sin(camera_.pitch);
    camera_.target += camera_.ahead() * slide;
    camera_.distance = fixedDistance_.value_or(camera_.distance + slide);
}

void Director::track(std::uint32_t id, const Frame& frame, double elapsed) {
    const PersonFrame* person = personIn(frame, id);
    if (person == nullptr) return;
    Vec3& seen = tracks_.try_emplace(id, person->position).first->second;
    seen = glm::mix(seen, person->position, easing(elapsed, kTrackSeconds));
}

std::optional<Vec3> Director::whereIs(std::uint32_t id) const {
    const auto seen = tracks_.find(id);
    if (seen == tracks_.end()) return std::nullopt;
    return storeys_.lifted(seen->second, looks_) + Vec3(0, 0, kChestHeight);
}

void Director::followCrowd(const Frame& frame, double elapsed) {
    const bool jump = elapsed < 0 || elapsed > kLongestEase;
    std::vector<Vec3> people;
    for (const PersonFrame& person : frame.people) {
        if (storeys_.shows(person.position, looks_)) people.push_back(storeys_.lifted(person.position, looks_));
    }
    if (!people.empty()) {
        const Knot held = knotNear(people, knot_);
        const Knot rival = densestKnot(people);
        const bool leave = jump || held.weight == 0 || rival.weight > kRivalRatio * held.weight + 1;
        knot_ = leave ? rival.centre : held.centre;
    } else if (!peopled_ && !frame.water.particles.empty()) {
        knot_ = liveliestOf(frame.water) - Vec3(0, 0, kChestHeight);
    }
    const float share = easing(elapsed, kEaseSeconds);
    eased_ = glm::mix(eased_, knot_ + Vec3(0, 0, kChestHeight), share);
    camera_.target = glm::mix(camera_.target, eased_, share);
}

}  // namespace throng
