// The choices of a trip. travel_course.cpp has the walking.
#include "travel.hpp"

namespace throng::life {
namespace {

// All of these are assumptions.
constexpr float kPace = 1.3f;          // m/s; turns a wait into a distance.
constexpr double kSecondsPerLook = 3;  // At the other passages.
constexpr float kMetresToSave = 6;     // Another passage must save this,
constexpr float kShareToSave = 0.25f;  // and this share of the walk and the wait.
constexpr float kInPlainView = 12;     // m within which a visible target is walked to, whatever region it is in.
constexpr float kWidestWithLanes = 4;  // m from a passage's middle to its side.
constexpr double kPatience = 30;       // s without getting on.

}  // namespace

Travel::Travel(const Site& site, const Atlas& atlas, Folk& folk, Side keep)
    : site_(site), atlas_(atlas), folk_(folk), keep_(keep), bound_(atlas.passages().size()) {}

void Travel::bind(Trip& trip, std::int32_t passage) {
    if (trip.passage != kNoPassage) --bound_[trip.passage];
    if (passage != kNoPassage) ++bound_[passage];
    trip.queues = trip.queues && passage == trip.passage;
    trip.passage = passage;
}

void Travel::stop(Mind& mind, float facing) {
    bind(mind.trip, kNoPassage);
    mind.trip.state = Trip::State::Arrived;
    mind.trip.facing = facing;
}

void Travel::setOut(Mind& mind, const Place& target, float tolerance, std::int32_t lead) {
    Trip& trip = mind.trip;
    if (trip.state != Trip::State::Walking) trip.lastMoved = folk_.time;
    trip.target = target;
    trip.targetZone = atlas_.zoneOf(target);
    trip.tolerance = tolerance;
    trip.zone = zoneOf(mind);
    trip.costToBeat = kInfinity;
    chooseLeg(mind, lead);
}

/// A portal counts as passed just before it. Whoever often sets out anew, as a family's members do, would otherwise be
/// sent to it for ever.
Zone Travel::zoneOf(const Mind& mind) const {
    const Place here = folk_.placeOf(mind);
    const Zone zone = atlas_.zoneOf(here);
    if (mind.trip.lastPassage == kNoPassage) return zone;
    const Passage& last = atlas_.passages()[mind.trip.lastPassage];
    const Vec2 local = glm::abs(inAxes(here.point - last.entry.point, last.ahead));
    const bool inPortal = last.kind == Passage::Kind::Portal && local.x < 1 && local.y < last.reach + 1;
    return inPortal && zone == last.from ? last.to : zone;
}

bool Travel::isDirect(const Mind& mind) const {
    const Trip& trip = mind.trip;
    if (trip.zone == trip.targetZone) return true;
    return trip.zone.part == trip.targetZone.part && folk_.distance(mind, trip.target) < kInPlainView &&
           atlas_.paths().sees(folk_.placeOf(mind), trip.target.point);
}

float Travel::costOfCrowd(const Trip& trip, std::int32_t passage) const {
    const Passage& way = atlas_.passages()[passage];
    const bool shared = way.reverse != kNoPassage && way.kind != Passage::Kind::Lift;
    const int others = bound_[passage] - (trip.passage == passage ? 1 : 0) + (shared ? bound_[way.reverse] : 0);
    return kPace * static_cast<float>(others) / way.capacity;
}

/// The straight line rules most passages out before a path to them is searched for.
Travel::Option Travel::bestPassage(const Mind& mind, float toBeat) const {
    thread_local std::vector<Option> options;  // Scratch space only.
    thread_local std::vector<Vec2> corners;
    const Trip& trip = mind.trip;
    const Place here = folk_.placeOf(mind);
    const auto straightTo = [&](std::int32_t passage) {
        return folk_.distance(mind, atlas_.passages()[passage].entry);
    };
    options.clear();
    for (const std::int32_t passage : atlas_.waysOut(trip.zone)) {
        const Passage& way = atlas_.passages()[passage];
        const float after = atlas_.costAfter(passage, trip.targetZone, trip.target.point, mind.stepFree);
        if (after >= trip.costToBeat || (folk_.alarm && way.kind == Passage::Kind::Lift)) continue;
        options.push_back(
            {passage, straightTo(passage) + costOfCrowd(trip, passage) + costOf(way, mind.stepFree) + after});
    }
    std::ranges::stable_sort(options, {}, &Option::cost);
    Option best{.cost = toBeat};
    for (const Option& option : options) {
        if (option.cost >= best.cost) break;
        const float walk = atlas_.paths().find(here, atlas_.passages()[option.passage].entry, corners);
        const float cost = option.cost - straightTo(option.passage) + walk;
        if (cost < best.cost) best = {option.passage, cost};
    }
    return best;
}

void Travel::chooseLeg(Mind& mind, std::int32_t lead) {
    Trip& trip = mind.trip;
    trip.state = Trip::State::Walking;
    trip.atAim = trip.lost = false;
    trip.reconsidersAt = folk_.time + kSecondsPerLook;
    std::int32_t passage = kNoPassage;
    if (trip.zone.part != FloorPaths::kNoPart && !isDirect(mind)) {
        const bool led = lead != kNoPassage && atlas_.passages()[lead].from == trip.zone;
        passage = led ? lead : bestPassage(mind, kInfinity).passage;
        if (passage == kNoPassage && trip.zone.part != trip.targetZone.part) trip.state = Trip::State::Failed;
    }
    bind(trip, passage);
    trip.aim = passage == kNoPassage ? trip.target : aimAt(mind);
    trip.corners.clear();
}

Vec2 Travel::laneIn(const Passage& passage) const {
    constexpr float kOffMiddle = 0.3f;  // m
    const bool opposed = passage.reverse != kNoPassage && bound_[passage.reverse] > 0;
    if (!opposed || keep_ == Side::None || passage.reach > kWidestWithLanes) return {-passage.reach, passage.reach};
    const float inner = std::min(kOffMiddle, passage.reach);
    return keep_ == Side::Left ? Vec2(inner, passage.reach) : Vec2(-passage.reach, -inner);
}

/// Each person has a line of their own through a narrow passage, so that a crowd uses its whole width. A wide portal is
/// crossed where the way on is shortest.
Place Travel::aimAt(Mind& mind) const {
    constexpr float kClearOfDoor = 1.3f;  // m; those who wait for a lift let others out.
    const Trip& trip = mind.trip;
    const Passage& passage = atlas_.passages()[trip.passage];
    if (passage.kind == Passage::Kind::Escalator) return passage.entry;
    Random own({mind.head, static_cast<std::uint64_t>(trip.passage)});
    if (passage.kind == Passage::Kind::Lift) {
        return atlas_.beside(passage.entry,
                             fromAxes({-kClearOfDoor - own.uniform(), own.uniform(-1.5f, 1.5f)}, passage.ahead));
    }
    const Vec2 lane = laneIn(passage);
    float left = own.uniform(lane.x, lane.y);
    if (passage.kind == Passage::Kind::Portal && passage.reach > kWidestWithLanes) {
        Vec3 next = trip.target.point;
        float least = passage.to == trip.targetZone ? 0 : kInfinity;
        for (const std::int32_t index : atlas_.waysOut(passage.to)) {
            const Passage& onwards = atlas_.passages()[index];
            const float cost = glm::distance(passage.landing.point, onwards.entry.point) +
                               costOf(onwards, mind.stepFree) +
                               atlas_.costAfter(index, trip.targetZone, trip.target.point, mind.stepFree);
            if (cost < least) std::tie(least, next) = std::pair(cost, onwards.entry.point);
        }
        const Vec2 from = inAxes(folk_.placeOf(mind).point - passage.entry.point, passage.ahead);
        const Vec2 to = inAxes(next - passage.entry.point, passage.ahead);
        const float share = std::abs(from.x) / std::max(std::abs(from.x) + std::abs(to.x), 0.01f);
        left = std::clamp(glm::mix(from.y, to.y, share), lane.x + 0.5f, lane.y - 0.5f);
    }
    return atlas_.beside(passage.entry, leftOf(passage.ahead) * left);
}

void Travel::passOn(Mind& mind) {
    Trip& trip = mind.trip;
    trip.zone = atlas_.passages()[trip.passage].to;
    trip.costToBeat = atlas_.costAfter(trip.passage, trip.targetZone, trip.target.point, mind.stepFree);
    trip.lastPassage = trip.passage;
    trip.lastMoved = folk_.time;
    chooseLeg(mind, kNoPassage);
}

void Travel::reconsider(Mind& mind) {
    Trip& trip = mind.trip;
    trip.reconsidersAt = folk_.time + kSecondsPerLook;
    const Passage& own = atlas_.passages()[trip.passage];
    thread_local std::vector<Vec2> corners;  // Scratch space only.
    const float near = atlas_.paths().find(folk_.placeOf(mind), own.entry, corners) + costOfCrowd(trip, trip.passage);
    const float rest =
        costOf(own, mind.stepFree) + atlas_.costAfter(trip.passage, trip.targetZone, trip.target.point, mind.stepFree);
    const Option better = bestPassage(mind, (1 - kShareToSave) * near + rest - kMetresToSave);
    if (better.passage != kNoPassage) bind(trip, better.passage);
    const Place aim = aimAt(mind);
    if (glm::distance(aim.point, trip.aim.point) < 0.3f) return;
    trip.aim = aim;
    trip.corners.clear();
}

/// Someone else may be standing on the target, and then beside it will do.
void Travel::watchProgress(Mind& mind) {
    constexpr float kGettingOn = 0.5f;  // m
    constexpr float kNearEnough = 0.8f;
    constexpr double kSecondsToSettle = 4;
    Trip& trip = mind.trip;
    const Vec2 here = folk_.placeOf(mind).point;
    if (glm::distance(here, trip.lastSeenAt) > kGettingOn || trip.paused || trip.queues) {
        trip.lastSeenAt = here;
        trip.lastMoved = folk_.time;
    }
    const double stood = folk_.time - trip.lastMoved;
    const bool forLift = trip.passage != kNoPassage && atlas_.passages()[trip.passage].kind == Passage::Kind::Lift;
    const bool mayStop = forLift || (trip.passage == kNoPassage && trip.tolerance > 0);
    if (mayStop && stood > kSecondsToSettle &&
        folk_.distance(mind, trip.aim) < trip.tolerance + kNearEnough * (forLift ? 3 : 1)) {
        trip.atAim = true;
    } else if (stood > kPatience && trip.state == Trip::State::Walking) {
        bind(trip, kNoPassage);
        trip.state = Trip::State::Failed;
    }
}

void Travel::review(Mind& mind) {
    Trip& trip = mind.trip;
    if (trip.state != Trip::State::Walking && trip.state != Trip::State::OnStairs) return;
    if (trip.lost) {
        setOut(mind, trip.target, trip.tolerance);
        return;
    }
    watchProgress(mind);
    if (trip.state == Trip::State::Failed) return;
    if (trip.passage == kNoPassage) {
        if (trip.atAim) stop(mind, folk_.people.facing[mind.slot]);
        return;
    }
    const Passage& passage = atlas_.passages()[trip.passage];
    const bool walked =
        passage.kind == Passage::Kind::Stair || (passage.kind == Passage::Kind::Escalator && folk_.alarm);
    if (!trip.atAim) {
        if (trip.state == Trip::State::Walking && folk_.time >= trip.reconsidersAt) reconsider(mind);
    } else if (passage.kind == Passage::Kind::Portal || trip.state == Trip::State::OnStairs) {
        passOn(mind);
    } else if (walked) {
        trip.state = Trip::State::OnStairs;
        trip.atAim = false;
    } else if (passage.kind == Passage::Kind::Lift) {
        trip.state = Trip::State::AwaitingLift;
        trip.facing = angleOf(passage.ahead);
    }
}

}  // namespace throng::life
