#include "venues.hpp"

#include <fmt/core.h>

#include <glm/trigonometric.hpp>
#include <set>
#include <utility>

#include "placement.hpp"

namespace throng::life {
namespace {

// In metres.
constexpr double kBeforeSeat = 0.55;
constexpr double kQueuePitch = 0.7;
constexpr double kShoulderRoom = 0.9;  // In an audience.

glm::dvec2 aheadOf(double radians) {
    return {std::cos(radians), std::sin(radians)};
}

std::vector<Place> doorsIn(const Patch& exit, const Site& site) {
    constexpr int kDoors = 24;
    std::vector<Place> doors;
    Random random({0});
    for (int door = 0; door < kDoors && exit.size() > 0; ++door) doors.push_back(exit.draw(random));
    if (!doors.empty()) return doors;
    for (const Vec3 point : pointsOverFloor(exit.triangles(), kDoors)) {  // A strip along a wall.
        if (const std::optional<Place> place = site.mesh.locate(point)) doors.push_back(*place);
    }
    return doors;
}

}  // namespace

Venues::Venues(const Scenario& scenario, const Site& site, const Atlas& atlas, const Roster& roster)
    : site_(site), atlas_(atlas) {
    for (std::int32_t exit = 0; exit < site.firstRefuge; ++exit) doors_.push_back(doorsIn(site.exits[exit], site));
    findReach(scenario, roster);
    for (const Bench& bench : scenario.life.benches) of(Errand::Sit).push_back(layBench(bench));
    for (const Counter& counter : scenario.life.counters)
        of(Errand::BuyTicket).push_back(layService(counter, "counter"));
    for (const Machine& machine : scenario.life.machines)
        of(Errand::BuyDrink).push_back(layService(machine, "machine"));
    for (const Bandstand& stage : scenario.life.stages) layStage(stage);
    markWays(scenario);
}

/// From wherever anybody appears, or from the exits if nobody does.
void Venues::findReach(const Scenario& scenario, const Roster& roster) {
    constexpr int kSamples = 50;
    const FloorPaths& paths = atlas_.paths();
    std::set<std::uint32_t> parts;
    Random random({0});
    for (std::size_t index = 0; index < scenario.crowds.size(); ++index) {
        const Crowd& crowd = scenario.crowds[index];
        if (crowd.rate && crowd.area) {
            const Patch patch = site_.patchOf(*crowd.area);
            for (int sample = 0; sample < kSamples; ++sample) parts.insert(paths.partOf(patch.draw(random)));
            continue;
        }
        for (PersonId id = roster.crowdStarts[index]; id < roster.crowdStarts[index + 1]; ++id)
            parts.insert(paths.partOf(roster.members[id].place));
    }
    if (parts.empty() || parts.contains(FloorPaths::kNoPart)) {
        for (const std::vector<Place>& doors : doors_) {
            for (const Place& door : doors) parts.insert(paths.partOf(door));
        }
    }
    for (std::size_t known = 0; std::exchange(known, parts.size()) < parts.size();) {
        for (const Passage& passage : atlas_.passages()) {
            if (parts.contains(passage.from.part)) parts.insert(passage.to.part);
        }
    }
    reach_.assign(parts.begin(), parts.end());
}

std::optional<Place> Venues::reachable(glm::dvec2 point, double z) const {
    const std::optional<Place> place = atlas_.standingAt({point - site_.scene.origin, z});
    const bool reached = place && (reach_.empty() || std::ranges::binary_search(reach_, atlas_.paths().partOf(*place)));
    return reached ? place : std::nullopt;
}

Place Venues::require(glm::dvec2 point, const Fixture& fixture, const Source& source, std::string_view what) const {
    if (const std::optional<Place> place = reachable(point, fixture.z)) return *place;
    const bool hasRoom = atlas_.standingAt({point - site_.scene.origin, fixture.z}).has_value();
    throw InputError(
        source,
        fmt::format("nobody can reach the {} \"{}\": {} ({:.2f}, {:.2f}), where one must stand to use it", what,
                    fixture.name, hasRoom ? "no way leads from where people appear to" : "there is no free floor at",
                    point.x, point.y));
}

Venue Venues::layBench(const Bench& bench) const {
    const double facing = glm::radians(bench.facing);
    const std::vector<glm::dvec2> seats = seatsOf(bench);
    if (std::abs(glm::dot(seats.back() - seats.front(), aheadOf(facing))) >
        0.5 * glm::distance(seats.back(), seats.front())) {
        throw InputError(bench.source, fmt::format("nobody can reach the seat \"{}\": its facing must be across the "
                                                   "line from `from` to `to`, within 30 degrees",
                                                   bench.name));
    }
    Venue venue{&bench};
    for (const glm::dvec2 seat : seats) {
        const Place before = require(seat + aheadOf(facing) * kBeforeSeat, bench, bench.source, "seat");
        venue.spots.push_back({before, static_cast<float>(facing), Vec3(seat - site_.scene.origin, before.point.z)});
    }
    return venue;
}

Venue Venues::layService(const Service& service, std::string_view kind) const {
    const auto facing = static_cast<float>(glm::radians(service.facing));
    Venue venue{.fixture = &service, .service = &service.service};
    for (const glm::dvec2 window : service.positions)
        venue.spots.push_back({require(window, service, service.source, kind), facing});
    const std::string queue = fmt::format("queue of the {}", kind);
    double along = 0;
    for (std::size_t corner = 1; corner < service.queue.size(); ++corner) {
        const glm::dvec2 from = service.queue[corner - 1];
        const double length = glm::distance(from, service.queue[corner]);
        while (along <= length) {
            const glm::dvec2 point = glm::mix(from, service.queue[corner], length > 0 ? along / length : 0);
            const Place place = require(point, service, service.queueSource, queue);
            venue.line.push_back(
                {place, venue.line.empty() ? facing : angleOf(venue.line.back().place.point - place.point)});
            along += kQueuePitch;
        }
        along -= length;
    }
    return venue;
}

void Venues::layStage(const Bandstand& stage) {
    const Place middle = require(stage.position, stage, stage.source, "stage");
    const auto addRing = [&](Venue& venue, double radius, double pitch, float turn) {
        const int count = static_cast<int>(2 * kPi * radius / pitch);
        for (int index = 0; index < count; ++index) {
            const double angle = 2.0 * kPi * index / count;
            const std::optional<Place> place = reachable(stage.position + aheadOf(angle) * radius, stage.z);
            if (place && atlas_.paths().sees(middle, place->point))
                venue.spots.push_back({*place, wrapAngle(static_cast<float>(angle) + turn)});
        }
    };
    Venue& performers = of(Errand::Perform).emplace_back(Venue{&stage});
    addRing(performers, stage.radius / 2, 1.5 * kShoulderRoom, 0);
    if (performers.spots.empty()) performers.spots.push_back({middle});
    Venue& audience = of(Errand::Watch).emplace_back(Venue{&stage});
    addRing(audience, stage.radius + kShoulderRoom, kShoulderRoom, kPi);
    addRing(audience, stage.radius + 2 * kShoulderRoom, 1.5 * kShoulderRoom, kPi);
}

void Venues::markWays(const Scenario& scenario) {
    constexpr float kWidestKeptClear = 4;  // m to each side. A wider portal is open floor.
    std::vector<Vec3> points;
    for (const std::vector<Venue>& kind : venues_) {
        for (const Venue& venue : kind) {
            for (const Spot& spot : venue.spots) points.push_back(spot.place.point);
            for (const Spot& spot : venue.line) points.push_back(spot.place.point);
        }
    }
    for (const Passage& passage : atlas_.passages()) {
        if (passage.kind == Passage::Kind::Portal && passage.reach > kWidestKeptClear) continue;
        const int side = static_cast<int>(passage.reach) + 1;
        for (int left = -side; left <= side; ++left) {
            const Vec2 offset = fromAxes({-1.5f, static_cast<float>(left)}, passage.ahead);
            points.push_back(passage.entry.point + Vec3(offset, 0));
            points.push_back(passage.landing.point - Vec3(offset, 0));
        }
    }
    for (std::int32_t exit = 0; exit < std::ssize(doors_); ++exit) {
        const auto stopsHere = [&](const Train& train) { return train.exit == exit; };
        if (std::ranges::any_of(scenario.life.trains, stopsHere)) continue;
        for (const Place& door : doors_[exit]) points.push_back(door.point);
    }
    keptClear_.rebuild(points);
}

bool Venues::isInTheWay(Vec3 point) const {
    constexpr float kRoom = 1.5f;  // m
    bool found = false;
    keptClear_.forEachNear(point, kRoom, [&](const NeighbourGrid::Entry& other) {
        found = found || std::abs(other.position.z - point.z) < kRoom;
    });
    return found;
}

}  // namespace throng::life
