#include "refuges.hpp"

#include <fmt/core.h>

#include "placement.hpp"

namespace throng {
namespace {

constexpr double kUsualDensity = 3;    // People per m², where no capacity is given.
constexpr float kWidestPitch = 0.55f;  // m
constexpr float kStepUpSeconds = 0.6f;

// A refuge is lost once this share of it has had this much water on it for this long. Less is spray.
constexpr float kAwashShare = 0.25f;
constexpr float kAwashDepth = 0.05f;  // m
constexpr double kAwashSeconds = 1;

int capacityOf(const Refuge& refuge, const Patch& patch) {
    return refuge.capacity.value_or(
        std::max(1, static_cast<int>(kUsualDensity * sizeOfFloor(patch.triangles()) + 1e-3)));
}

float highestHeadOf(const WaterMap& water) {
    float head = -kInfinity;
    for (const auto& [square, column] : water.cells()) {
        head = std::max(head, column.surface() + glm::dot(column.velocity, column.velocity) / (2 * kGravity));
    }
    return head;
}

}  // namespace

std::vector<Gate> gatesOf(const Scenario& scenario, const Site& site) {
    std::vector<Gate> gates(scenario.exits.begin(), scenario.exits.end());
    for (const Train& train : scenario.life.trains) gates[train.exit.value_or(0)].keepForTrains();
    for (const Refuge& refuge : scenario.refuges) {
        gates.emplace_back(Exit{.batch = capacityOf(refuge, site.exits[gates.size()])});
    }
    return gates;
}

Refuges::Refuges(const Scenario& scenario, const Site& site, std::span<Gate> gates)
    : scenario_(scenario), site_(site), gates_(gates.subspan(site.firstRefuge)) {
    constexpr int kSoundings = 16;
    constexpr double kLostAtEdges = 0.9;
    for (const Refuge& refuge : scenario.refuges) {
        const Patch& patch = site.exits[site.firstRefuge + stands_.size()];
        const std::vector<Triangle> floor = patch.triangles();
        const auto pitch = static_cast<float>(kLostAtEdges * std::sqrt(sizeOfFloor(floor) / capacityOf(refuge, patch)));
        stands_.push_back({refuge, patch, pointsOverFloor(floor, kSoundings), std::clamp(pitch, 0.1f, kWidestPitch)});
    }
}

void Refuges::noteReach(const People& people, Slot slot) {
    for (std::size_t index = 0; index < stands_.size(); ++index) {
        bool& reachable = stands_[index].reachable;
        reachable =
            reachable || site_.fields[site_.firstRefuge + index].at({people.position[slot], people.polygon[slot]});
    }
}

float Refuges::Guest::secondsToSpot() const {
    constexpr float kPace = 1;  // m/s
    return std::max(kStepUpSeconds, glm::distance(entry, spot.point) / kPace);
}

void Refuges::shelter(double time, const People& people, Slot slot) {
    Stand& stand = stands_[people.exit[slot] - site_.firstRefuge];
    const Place entry{people.position[slot], people.polygon[slot]};
    stand.guests.push_back({people.id[slot], people.traits[slot], people.walked[slot], time, entry.point,
                            takeSpot(stand, entry, people.course[slot].ahead)});
    allInPlaceAt_ = std::max(allInPlaceAt_, time + stand.guests.back().secondsToSpot());
}

/// The first free square of a grid, in rings round a point some way in. If there is none, they stay where they came in.
Place Refuges::takeSpot(Stand& stand, const Place& entry, Vec2 ahead) const {
    constexpr float kWayIn = 2;  // m
    const Box& bounds = site_.exitBounds[site_.firstRefuge + (&stand - stands_.data())];
    const glm::ivec2 first(glm::floor((Vec2(entry.point) + ahead * kWayIn) / stand.pitch));
    const int rings = static_cast<int>((glm::distance(bounds.min, bounds.max) + kWayIn) / stand.pitch);
    for (int ring = 0; ring <= rings; ++ring) {
        for (int x = -ring; x <= ring; ++x) {
            for (int y = -ring; y <= ring; y += std::abs(x) == ring ? 1 : 2 * ring) {
                const Vec3 point((Vec2(first.x + x, first.y + y) + 0.5f) * stand.pitch, entry.point.z);
                if (!stand.patch.contains(point) || !stand.spotsTried.emplace(first.x + x, first.y + y).second)
                    continue;
                const std::optional<Place> place = site_.mesh.locate(point);
                if (place && Elbowroom(site_).isClearOfWalls(place->point, site_.footprint.clearance)) return *place;
            }
        }
    }
    return entry;
}

bool Refuges::Stand::isAwash(const WaterMap& water) const {
    const auto under = std::ranges::count_if(soundings, [&](Vec3 floor) {
        const WaterColumn column = water.at(floor);
        return column.depth > 0 && column.surface() > floor.z + refuge.height + kAwashDepth;
    });
    return under > 0 && static_cast<float>(under) >= kAwashShare * static_cast<float>(soundings.size());
}

std::vector<PersonId> Refuges::watch(double time, const WaterMap& water) {
    std::vector<PersonId> unsafe;
    if (!stands_.empty()) highestHead_ = highestHeadOf(water);
    for (std::size_t index = 0; index < stands_.size(); ++index) {
        Stand& stand = stands_[index];
        if (stand.overtopped) continue;
        if (!stand.isAwash(water)) {
            stand.lastDry = time;
            continue;
        }
        // One that is under water from the start has taken nobody yet, and must not.
        if (time > 0 && time < stand.lastDry + kAwashSeconds) continue;
        stand.overtopped = stand.lastDry;
        stand.turnedOut = stand.guests.size();
        gates_[index].shut(time);
        for (const Guest& guest : stand.guests) unsafe.push_back(guest.id);
    }
    return unsafe;
}

void Refuges::turnOut(People& people) {
    constexpr float kRoom = 0.5f;  // m
    for (Stand& stand : stands_) {
        if (!stand.overtopped || stand.guests.empty()) continue;
        const Guest guest = stand.guests.front();
        stand.guests.pop_front();
        const auto isInTheWay = [&](Vec3 other) { return glm::distance(other, guest.spot.point) < kRoom; };
        if (std::ranges::any_of(people.position, isInTheWay)) {
            stand.guests.push_back(guest);
            continue;
        }
        people.walked[people.add(guest.id, guest.traits, guest.spot.point, guest.spot.polygon)] = guest.walked;
    }
}

bool Refuges::isThreatened(double time, const Stand& stand) const {
    const auto isYetToStop = [&](const Inflow& inflow) { return !inflow.stop || time < *inflow.stop; };
    if (stand.guests.empty()) return false;
    return stand.overtopped || std::ranges::any_of(scenario_.flood.inflows, isYetToStop) ||
           highestHead_ > stand.guests[0].spot.point.z + stand.refuge.height;
}

bool Refuges::isUnsettled(double time) const {
    return time < allInPlaceAt_ ||
           std::ranges::any_of(stands_, [&](const Stand& stand) { return isThreatened(time, stand); });
}

void Refuges::capture(double time, Frame& frame) const {
    for (const Stand& stand : stands_) {
        for (const Guest& guest : stand.guests) {
            const auto since = static_cast<float>(time - guest.arrival);
            const float share = std::min(since / guest.secondsToSpot(), 1.0f);
            const Vec2 way = guest.spot.point - guest.entry;
            Vec3 position = glm::mix(guest.entry, guest.spot.point, share);
            position.z += static_cast<float>(stand.refuge.height) * std::min(since / kStepUpSeconds, 1.0f);
            frame.people.push_back({guest.id, position, share < 1 ? way / guest.secondsToSpot() : Vec2(0), angleOf(way),
                                    stand.overtopped ? Status::Waiting : Status::Safe});
        }
    }
}

void Refuges::report(Outcome& outcome) const {
    for (const Stand& stand : stands_) {
        const std::string& name = stand.refuge.name;
        outcome.refuges.push_back(name);
        if (!stand.reachable && countPeople(scenario_) > 0) {
            outcome.warnings.push_back(fmt::format(
                "nobody can reach the refuge \"{}\": there is no route to it from where anyone appeared", name));
        }
        if (stand.overtopped) {
            outcome.warnings.push_back(
                fmt::format("the water came over the refuge \"{}\" at {:.1f} s, so it is not safe, and having stood on "
                            "it, as {} did, does not count as being evacuated",
                            name, *stand.overtopped, stand.turnedOut));
        } else if (isThreatened(outcome.simulatedSeconds, stand)) {
            outcome.warnings.push_back(
                fmt::format("those on the refuge \"{}\" count as safe, but the run ended while water was still coming "
                            "in or could run up higher than its top",
                            name));
        }
    }
}

}  // namespace throng
