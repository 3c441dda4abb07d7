#include "wayfinding.hpp"

#include "throng/decide/course.hpp"
#include "throng/state/clock.hpp"

namespace throng {

Wayfinding::Wayfinding(const Site& site, std::span<const Gate> gates, Detours& detours, Signposts& signposts,
                       PathShape shape, std::size_t everybody)
    : site_(site),
      gates_(gates),
      detours_(detours),
      signposts_(signposts),
      shape_(shape),
      paths_(shape == PathShape::Field ? 0 : everybody) {}

std::optional<Waypoint> Wayfinding::waypointOf(PersonId id, const Place& here, std::int32_t exit) {
    if (const std::optional<Waypoint> signposted = signposts_.waypointOf(id, here)) return signposted;
    if (paths_.empty()) return site_.fields[exit].at(here);
    OwnPath& path = paths_[id];
    if (path.exit != exit) path = {Route::plan(site_.mesh, here, site_.exits[exit], shape_), exit};
    if (!path.route) return {};
    return path.route->follow(here);
}

/// A body that lags cannot change its speed at a stair's edge. It slows before it, and waits until both feet are past.
void Wayfinding::mindSlopes(const Place& here, const Traits& traits, Course& course) const {
    course.holds = false;
    if (!site_.hasSlopes()) return;
    Place place = here;
    for (const float distance : {-0.4f, 0.4f, 0.9f, 1.5f, 2.2f}) {
        place = site_.mesh.follow(place, Vec2(here.point) + course.ahead * distance);
        const Vec2 slope = site_.mesh.slopeAt(place);
        course.speed = std::min(
            course.speed,
            speedBeforeSlope(std::copysign(glm::length(slope), glm::dot(slope, course.ahead)), distance, traits));
    }
}

void Wayfinding::setCourse(double time, People& people, Slot slot) {
    constexpr float kShortOfEdge = 0.15f;  // m, where people stop for an exit that is closed or full,
    constexpr float kStoppingTime = 0.7f;  // slowing as they would for someone standing there, s.
    constexpr float kFeelsEdge = 5;        // m
    constexpr int kDecisionsHeld = 3;
    const std::int32_t exit = people.exit[slot];
    if (exit < 0) return;
    Course& course = people.course[slot];
    const auto decision = std::lround(time / kDecisionSeconds);
    if (course.holds && paths_.empty() && !detours_.isActive() && (decision + people.id[slot]) % kDecisionsHeld != 0) {
        course.distanceLeft -= glm::dot(Vec2(people.velocity[slot]), course.ahead) * kDecisionSeconds;
        return;
    }
    const Place here{people.position[slot], people.polygon[slot]};
    // Someone who is squeezed off the navmesh keeps their last course until they are back.
    const std::optional<Waypoint> waypoint = waypointOf(people.id[slot], here, exit);
    if (!waypoint) return;

    if (waypoint->corner == Vec2(here.point)) {  // In the exit, and not yet let out.
        course = {.ahead = course.ahead, .distanceLeft = 0};
        return;
    }
    course = courseAlong(detours_.amend(*waypoint, decision, people.id[slot], here, exit), here.point,
                         site_.mesh.slopeAt(here), people.traits[slot]);
    if (people.traits[slot].lag > 0) mindSlopes(here, people.traits[slot], course);
    if (course.distanceLeft < kFeelsEdge && !gates_[exit].isOpen(time)) {
        course.speed = std::min(course.speed, std::max(course.distanceLeft - kShortOfEdge, 0.0f) / kStoppingTime);
    }
}

void Wayfinding::forget(PersonId id) {
    if (!paths_.empty()) paths_[id] = {};
}

}  // namespace throng
