// The walking of a trip, which every thread does for its own people.
#include "throng/decide/course.hpp"
#include "throng/state/clock.hpp"
#include "travel.hpp"

namespace throng::life {
namespace {

/// Added to the distance left on all but the last stretch, so that nobody takes a portal for their target, m.
constexpr float kStillToGo = 10;
constexpr float kCornerUnderfoot = 0.1f;  // m

}  // namespace

void Travel::plan(Trip& trip, const Place& here) const {
    if (atlas_.paths().partOf(here) == FloorPaths::kNoPart) {
        trip.corners.assign(1, atlas_.wayOffStairs(here.point));
        trip.corners.insert(trip.corners.begin(), trip.aim.point);
        return;
    }
    trip.lost = atlas_.paths().find(here, trip.aim, trip.corners) == kInfinity;
}

bool Travel::hasReachedAim(const Mind& mind, const Place& here) const {
    constexpr float kAtPassage = 0.5f;      // m
    constexpr float kRagdollsBest = 0.25f;  // m; it cannot place itself more exactly.
    const Trip& trip = mind.trip;
    if (std::abs(here.point.z - trip.aim.point.z) > 1) return false;
    if (trip.passage == kNoPassage) {
        const bool lags = folk_.people.traits[mind.slot].lag > 0 && trip.tolerance > 0;
        return folk_.distance(mind, trip.aim) < std::max(trip.tolerance, lags ? kRagdollsBest : 0);
    }
    const Passage& passage = atlas_.passages()[trip.passage];
    if (passage.kind == Passage::Kind::Lift) return folk_.distance(mind, trip.aim) < kAtPassage;
    const Vec2 local = inAxes(here.point - passage.entry.point, passage.ahead);
    return std::abs(local.x) < kAtPassage && std::abs(local.y) < passage.reach + 0.2f;
}

Waypoint Travel::alongPath(Mind& mind, const Place& here) const {
    constexpr std::int64_t kDecisionsPerLook = 5;
    constexpr float kNearCorner = 1;  // m
    Trip& trip = mind.trip;
    std::vector<Vec2>& corners = trip.corners;
    const FloorPaths& paths = atlas_.paths();
    const bool looks = (std::llround(folk_.time / kDecisionSeconds) + mind.id) % kDecisionsPerLook == 0;
    const bool onStairs = paths.partOf(here) == FloorPaths::kNoPart;
    const bool astray = onStairs || paths.partOf(here) != paths.partOf(trip.aim);
    if (corners.empty() || (looks && (astray || !paths.sees(here, corners.back())))) plan(trip, here);

    // The farthest visible point. In a mesh a corner may be overhead, so only a near one is passed over.
    while (corners.size() > 1 && !onStairs) {
        const float distance = glm::distance(Vec2(here.point), corners.back());
        const bool mayCut = distance < kNearCorner || (looks && site_.scene.isPlan());
        if (distance > kCornerUnderfoot && !(mayCut && paths.sees(here, corners[corners.size() - 2]))) break;
        corners.pop_back();
    }
    float left = glm::distance(Vec2(here.point), corners.back());
    for (std::size_t index = 1; index < corners.size(); ++index)
        left += glm::distance(corners[index - 1], corners[index]);
    trip.atAim = hasReachedAim(mind, here);
    if (const Vec2 round = atlas_.roundStages(here, corners.back()); round != corners.back())
        return {round, round, left};
    return {corners.back(), corners[corners.size() - std::min<std::size_t>(corners.size(), 2)], left};
}

Waypoint Travel::alongStairs(Trip& trip, const Place& here) const {
    constexpr float kLookAhead = 1.5f;  // m
    const Passage& passage = atlas_.passages()[trip.passage];
    const Vec2 local = inAxes(here.point - passage.entry.point, passage.ahead);
    const float length = glm::distance(Vec2(passage.entry.point), Vec2(passage.landing.point));
    const bool onFloor = atlas_.paths().partOf(here) != FloorPaths::kNoPart;
    const bool atFarEnd = local.x > length / 2 && std::abs(here.point.z - passage.landing.point.z) < 0.05f;
    trip.atAim = onFloor && atFarEnd;
    trip.lost = onFloor && !atFarEnd && (local.x < -kLookAhead || std::abs(local.y) > passage.reach + 0.5f);
    const Vec2 lane = laneIn(passage);
    const Vec2 corner = Vec2(passage.entry.point) +
                        fromAxes({local.x + kLookAhead, std::clamp(local.y, lane.x, lane.y)}, passage.ahead);
    return {corner, corner, std::max(length - local.x, 0.0f)};
}

bool Travel::isAtComb(const Trip& trip, const Place& here) const {
    if (trip.passage == kNoPassage || trip.state != Trip::State::Walking || folk_.alarm) return false;
    const Passage& passage = atlas_.passages()[trip.passage];
    if (passage.kind != Passage::Kind::Escalator || std::abs(here.point.z - passage.entry.point.z) > 1) return false;
    const Vec2 local = inAxes(here.point - passage.entry.point, passage.ahead);
    return local.x > -0.2f && local.x < 2 && std::abs(local.y) < passage.reach + 0.2f;
}

void Travel::glide(Mind& mind) const {
    constexpr float kThere = 0.002f;  // m
    People& people = folk_.people;
    Glide& glide = mind.glide;
    const Vec3 here = people.position[mind.slot];
    while (!glide.isOver() && glm::distance(here, glide.stretches[glide.next].to) < kThere) ++glide.next;
    people.velocity[mind.slot] = Vec3(0);
    if (!glide.isOver() && folk_.time >= glide.startsAt) {
        const auto& [to, speed] = glide.stretches[glide.next];
        const float distance = glm::distance(here, to);
        people.velocity[mind.slot] = (to - here) * (std::min(speed, distance / kDecisionSeconds) / distance);
    } else if (glide.isOver() && glide.landing) {
        people.held[mind.slot] = 0;
        people.polygon[mind.slot] = glide.landing->polygon;
        mind.thinksAt = 0;
    }
}

void Travel::setCourse(Mind& mind) const {
    constexpr float kStoppingTime = 0.6f;  // s
    constexpr float kCreep = 0.12f;        // m/s
    People& people = folk_.people;
    Trip& trip = mind.trip;
    Course& course = people.course[mind.slot];
    if (folk_.isHeld(mind)) glide(mind);
    if (folk_.isHeld(mind) || !trip.isUnderWay()) {
        course = {.ahead = directionOf(trip.facing), .distanceLeft = 0};
        return;
    }
    const Place here = folk_.placeOf(mind);
    const Traits& traits = people.traits[mind.slot];
    if (isAtComb(trip, here)) {
        // They count as walking, and as first, so that nobody edges past them onto the steps.
        course = {.ahead = atlas_.passages()[trip.passage].ahead, .speed = 0.001f, .distanceLeft = 0};
        return;
    }
    Waypoint waypoint = trip.state == Trip::State::OnStairs ? alongStairs(trip, here) : alongPath(mind, here);
    const float left = waypoint.distanceLeft;
    const Passage* passage = trip.passage == kNoPassage ? nullptr : &atlas_.passages()[trip.passage];
    const bool stops =
        passage == nullptr ? trip.tolerance > 0 : passage->kind == Passage::Kind::Escalator && !folk_.alarm;
    if (passage != nullptr || !stops) waypoint.distanceLeft += kStillToGo;
    course = courseAlong(waypoint, here.point, site_.mesh.slopeAt(here), traits);
    course.holds = false;
    if (stops)
        course.speed =
            std::min(course.speed, (passage == nullptr ? kCreep : 0) + left / (kStoppingTime + 2 * traits.lag));
    if (trip.atAim || trip.lost) mind.thinksAt = 0;
}

}  // namespace throng::life
