#include "atlas.hpp"

#include <fmt/core.h>

#include <queue>

#include "throng/core/parallel.hpp"

namespace throng::life {
namespace {

/// The table of costs grows with the square of this: 150 MB, and twice that with lifts.
constexpr std::size_t kMostPassages = 6000;

// What people take a way to cost and to carry. These are assumptions, and decide only their choice.
constexpr float kUsualPace = 1.3f;  // m/s
constexpr float kLevelFlow = 1.3f;  // People per metre and second.
constexpr float kStairFlow = 1;
constexpr float kEffortUp = 2.6f;  // For each metre along the slope.
constexpr float kEffortDown = 1.9f;
constexpr float kEffortOfRiding = 0.6f;  // Of the same time spent walking.
constexpr float kWaitForLift = 60;       // s

std::uint64_t keyOf(Zone zone) {
    return static_cast<std::uint64_t>(zone.region + 1) << 32U | zone.part;
}

struct Hop {
    std::int32_t to;
    float walk;
};

/// Dijkstra's search from one passage's landing.
void spread(std::int32_t first, std::span<const std::vector<Hop>> hops, std::span<const Passage> passages,
            bool stepFree, std::span<float> costs) {
    using Open = std::pair<float, std::int32_t>;
    std::priority_queue<Open, std::vector<Open>, std::greater<>> open;
    costs[first] = 0;
    for (open.emplace(0, first); !open.empty();) {
        const auto [cost, passage] = open.top();
        open.pop();
        if (cost > costs[passage]) continue;
        for (const Hop& hop : hops[passage]) {
            const float onwards = cost + hop.walk + costOf(passages[hop.to], stepFree);
            if (onwards >= costs[hop.to]) continue;
            costs[hop.to] = onwards;
            open.emplace(onwards, hop.to);
        }
    }
}

}  // namespace

Atlas::Atlas(const Scenario& scenario, const Site& site, const FloorPaths& paths)
    : site_(site), paths_(paths), regions_(scenario, site) {
    addStages(scenario);
    addPortals();
    addFlights(scenario);
    for (std::int32_t lift = 0; lift < std::ssize(scenario.life.lifts); ++lift)
        addLift(scenario.life.lifts[lift], lift);
    if (!hasErrands(scenario)) return;
    if (passages_.size() > kMostPassages) {
        throw InputError(scenario.scene.source,
                         fmt::format("its portals, stairs and lifts make {} passages, counting each way, and errands "
                                     "allow {}; draw fewer regions, and draw them up to the walls",
                                     passages_.size(), kMostPassages));
    }
    for (std::int32_t index = 0; index < std::ssize(passages_); ++index) {
        ways_[keyOf(passages_[index].from)].out.push_back(index);
        ways_[keyOf(passages_[index].to)].in.push_back(index);
    }
    tabulate(!scenario.life.lifts.empty());
}

Zone Atlas::zoneOf(const Place& place) const {
    constexpr int kDirections = 8;
    const Zone zone{regions_.at(place.point), paths_.partOf(place)};
    if (zone.region != kNoRegion || ways_.contains(keyOf(zone))) return zone;
    for (const float distance : {0.3f, 0.7f, 1.2f}) {
        for (int turn = 0; turn < kDirections; ++turn) {
            const Vec2 direction = directionOf(2 * kPi * static_cast<float>(turn) / kDirections);
            const std::int32_t region = regions_.at(place.point + Vec3(direction * distance, 0));
            if (region != kNoRegion && paths_.freeWay(place, direction, distance) >= distance)
                return {region, zone.part};
        }
    }
    return zone;
}

std::optional<Place> Atlas::standingAt(Vec3 point) const {
    constexpr float kSqueeze = 0.1f;  // m nearer to a wall than the clearance.
    const std::optional<Place> place = site_.mesh.locate(point);
    if (!place || paths_.partOf(*place) == FloorPaths::kNoPart) return {};
    if (glm::distance(paths_.onMesh(*place).point, place->point) > kSqueeze) return {};
    return place;
}

Place Atlas::beside(const Place& from, Vec2 offset) const {
    constexpr float kStride = 0.3f;  // m; NavMesh::follow is for short ways.
    const Vec2 direction = unitOr(offset, {1, 0});
    const float length = paths_.freeWay(from, direction, glm::length(offset));
    const int strides = 1 + static_cast<int>(length / kStride);
    Place place = paths_.onMesh(from);
    for (int stride = 0; stride < strides; ++stride) {
        const Place next =
            site_.mesh.follow(place, Vec2(place.point) + direction * (length / static_cast<float>(strides)));
        if (paths_.partOf(next) == FloorPaths::kNoPart) break;
        place = next;
    }
    return place;
}

Vec2 Atlas::wayOffStairs(Vec3 point) const {
    Vec2 best = point;
    float least = kInfinity;
    for (const Scene::Flight& flight : site_.scene.flights) {
        const Vec2 up = glm::normalize(Vec2(flight.top - flight.bottom));
        const Vec2 local = inAxes(point - flight.bottom, up);
        const float share = std::clamp(local.x / glm::length(Vec2(flight.top - flight.bottom)), 0.0f, 1.0f);
        const float off = glm::distance(glm::mix(flight.bottom, flight.top, share), point) - flight.width / 2;
        if (off >= least) continue;
        least = off;
        best = share < 0.5f ? Vec2(flight.bottom) - up * kDoorstep : Vec2(flight.top) + up * kDoorstep;
    }
    return best;
}

void Atlas::addStages(const Scenario& scenario) {
    constexpr float kAudience = 2.2f;  // m
    std::vector<Vec3> middles;
    for (const Bandstand& stage : scenario.life.stages) {
        const Vec3 middle(stage.position - site_.scene.origin, stage.z);
        middles.push_back(standingAt(middle).value_or(Place{middle}).point);
        stageRadii_.push_back(static_cast<float>(stage.radius) + kAudience);
    }
    stages_.rebuild(middles);
}

Vec2 Atlas::roundStages(const Place& here, Vec2 corner) const {
    constexpr float kNoticedFrom = 12;  // m to its middle.
    constexpr float kRoom = 2;          // m
    constexpr float kSteppedIn = 0.7f;  // m; whoever is further in goes straight on.
    const Vec2 from = here.point;
    stages_.forEachNear(from, kNoticedFrom, [&](const NeighbourGrid::Entry& stage) {
        const Vec2 middle = stage.position;
        const float radius = stageRadii_[stage.id];
        const float distance = glm::distance(from, middle);
        if (std::abs(stage.position.z - here.point.z) > 1 || distance < radius - kSteppedIn ||
            glm::distance(corner, middle) < radius)
            return;
        if (glm::distance(closestPoint({from, corner}, middle), middle) >= std::min(radius, distance) - 0.01f) return;
        const float turn =
            std::copysign(std::asin(std::min(radius / distance, 1.0f)), cross(middle - from, corner - from));
        const Vec2 tangent = fromAxes(directionOf(turn), (middle - from) / distance);
        if (paths_.freeWay(here, tangent, kRoom) >= kRoom) corner = from + tangent * kNoticedFrom;
    });
    return corner;
}

void Atlas::addBothWays(Passage passage) {
    const auto first = static_cast<std::int32_t>(passages_.size());
    passage.reverse = first + 1;
    passages_.push_back(passage);
    std::swap(passage.entry, passage.landing);
    std::swap(passage.from, passage.to);
    std::swap(passage.fromStop, passage.toStop);
    if (passage.kind != Passage::Kind::Lift) passage.ahead = -passage.ahead;
    passage.reverse = first;
    passages_.push_back(passage);
}

void Atlas::addPortals() {
    constexpr float kCostOfPortal = 0.1f;  // m; so that every passage brings one nearer.
    for (const Portal& portal : regions_.findPortals(paths_)) {
        const std::uint32_t part = paths_.partOf(portal.middle);
        addBothWays({.entry = portal.middle,
                     .landing = portal.middle,
                     .ahead = portal.ahead,
                     .reach = portal.reach,
                     .cost = kCostOfPortal,
                     .capacity = kLevelFlow * 2 * (portal.reach + site_.footprint.clearance),
                     .from = {portal.from, part},
                     .to = {portal.to, part}});
    }
}

void Atlas::addFlights(const Scenario& scenario) {
    for (std::size_t index = 0; index < site_.scene.flights.size(); ++index) {
        const Scene::Flight& flight = site_.scene.flights[index];
        const Vec2 up = glm::normalize(Vec2(flight.top - flight.bottom));
        const std::optional<Place> foot = standingAt(flight.bottom - Vec3(up * kDoorstep, 0));
        const std::optional<Place> head = standingAt(flight.top + Vec3(up * kDoorstep, 0));
        const auto device = static_cast<std::int32_t>(index) - static_cast<std::int32_t>(scenario.stairs.size());
        if ((!foot || !head) && device >= 0) {
            const Escalator& escalator = scenario.life.escalators[device];
            throw InputError(escalator.fromSource,
                             fmt::format("the escalator \"{}\" needs 1 m of free floor at each end", escalator.name));
        }
        if (!foot || !head) continue;  // An obstacle closes it.
        const float length = glm::distance(flight.bottom, flight.top);
        Passage passage{
            Passage::Kind::Stair,      *foot, *head, up, std::max(flight.width / 2 - 0.35f, 0.0f), length * kEffortUp,
            kStairFlow * flight.width, device};
        passage.from = zoneOf(*foot);
        passage.to = zoneOf(*head);
        addBothWays(passage);
        passages_.back().cost = length * kEffortDown;
        if (device < 0) continue;

        const Escalator& escalator = scenario.life.escalators[device];
        passages_.erase(passages_.end() - (escalator.to.z > escalator.from.z ? 1 : 2));
        Passage& ride = passages_.back();
        ride.kind = Passage::Kind::Escalator;
        ride.cost = kEffortOfRiding * kUsualPace * length / static_cast<float>(escalator.speed);
        ride.capacity = static_cast<float>(escalator.capacity);
        ride.reverse = kNoPassage;
    }
}

void Atlas::addLift(const Lift& lift, std::int32_t index) {
    constexpr double kMeetsHeight = 0.25;  // m
    std::vector<Place> doors;
    for (const double z : lift.stops) {
        const std::optional<Place> door = standingAt({lift.position - site_.scene.origin, z});
        if (!door || std::abs(door->point.z - z) > kMeetsHeight) {
            throw InputError(lift.source, fmt::format("the lift \"{}\" meets no floor at ({:g}, {:g}, {:g}); at each "
                                                      "stop there must be room to stand at its position",
                                                      lift.name, lift.position.x, lift.position.y, z));
        }
        doors.push_back(*door);
    }
    for (std::int32_t to = 1; to < std::ssize(doors) && passages_.size() <= kMostPassages; ++to) {
        for (std::int32_t from = 0; from < to; ++from) {
            const auto ride =
                static_cast<float>(std::abs(lift.stops[to] - lift.stops[from]) / lift.speed + 2 * lift.doorTime);
            addBothWays({Passage::Kind::Lift, doors[from], doors[to],
                         directionOf(static_cast<float>(lift.facing) * kPi / 180), 0,
                         kUsualPace * (kWaitForLift + ride),
                         static_cast<float>(lift.capacity) / (2 * ride + kWaitForLift / 2), index, from, to, kNoPassage,
                         zoneOf(doors[from]), zoneOf(doors[to])});
        }
    }
}

void Atlas::tabulate(bool withLifts) {
    constexpr std::size_t kMostMeasured = 64;  // A zone with more ways out is taken to be open floor.
    const std::size_t count = passages_.size();
    std::vector<std::vector<Hop>> hops(count);
    parallelFor(count, 16, [&](std::size_t index) {
        std::vector<Vec2> corners;
        const Place& landing = passages_[index].landing;
        const std::span<const std::int32_t> onwards = waysOut(passages_[index].to);
        for (const std::int32_t next : onwards) {
            const Place& entry = passages_[next].entry;
            hops[index].push_back({next, onwards.size() > kMostMeasured ? glm::distance(landing.point, entry.point)
                                                                        : paths_.find(landing, entry, corners)});
        }
    });
    for (std::size_t stepFree = 0; stepFree < (withLifts ? 2U : 1U); ++stepFree) {
        costs_[stepFree].assign(count * count, kInfinity);
        parallelFor(count, 16, [&](std::size_t index) {
            spread(static_cast<std::int32_t>(index), hops, passages_, stepFree != 0,
                   std::span(costs_[stepFree]).subspan(index * count, count));
        });
    }
}

std::span<const std::int32_t> Atlas::waysOut(Zone zone) const {
    const auto ways = ways_.find(keyOf(zone));
    return ways == ways_.end() ? std::span<const std::int32_t>() : ways->second.out;
}

float Atlas::costAfter(std::int32_t passage, Zone zone, Vec3 point, bool stepFree) const {
    const auto ways = ways_.find(keyOf(zone));
    if (ways == ways_.end()) return kInfinity;
    const float* row = &costs_[stepFree ? 1 : 0][passage * passages_.size()];
    float least = kInfinity;
    for (const std::int32_t last : ways->second.in)
        least = std::min(least, row[last] + glm::distance(passages_[last].landing.point, point));
    return least;
}

float Atlas::estimate(const Place& from, const Place& to, bool stepFree) const {
    const Zone here = zoneOf(from);
    const Zone there = zoneOf(to);
    const float straight = glm::distance(from.point, to.point);
    if (here == there) return straight;
    float least = kInfinity;
    for (const std::int32_t first : waysOut(here)) {
        least = std::min(least, glm::distance(from.point, passages_[first].entry.point) +
                                    costOf(passages_[first], stepFree) + costAfter(first, there, to.point, stepFree));
    }
    return least == kInfinity && here.part == there.part ? straight : least;
}

}  // namespace throng::life
