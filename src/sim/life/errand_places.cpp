// Where each errand is done. The figures are assumptions.
#include <utility>

#include "errands.hpp"

namespace throng::life {
namespace {

/// Height counts this many times over in what seems near.
constexpr float kCostOfHeight = 6;

float nearness(Vec3 from, Vec3 to) {
    return glm::distance(Vec2(from), Vec2(to)) + kCostOfHeight * std::abs(from.z - to.z);
}

bool allows(const Goal& goal, std::int32_t place) {
    return goal.task == nullptr || goal.task->places.empty() || std::ranges::binary_search(goal.task->places, place);
}

/// A need is met nearby or not at all, but a ticket or a step of the plan is worth any walk.
float rangeFor(const Mind& mind, const Goal& goal) {
    return goal.task != nullptr || goal.errand == Errand::BuyTicket ? kInfinity
                                                                    : static_cast<float>(mind.character->type->range);
}

/// Draws one of those that it is offered, each by its weight.
class Lottery {
public:
    explicit Lottery(Random& random) : random_(random) {}

    void offer(std::int32_t index, float weight) {
        total_ += weight;
        if (weight > 0 && random_.uniform() * total_ <= weight) winner_ = index;
    }
    std::int32_t winner() const { return winner_; }

private:
    Random& random_;
    float total_ = 0;
    std::int32_t winner_ = -1;
};

}  // namespace

bool Errands::isOpen(const Venue& venue) const {
    return folk_.time < venue.fixture->closesAt.value_or(kNever) && !venue.spots.empty() &&
           !isWet(venue.spots[0].place);
}

bool Errands::canReach(const Mind& mind, const Place& place) const {
    const Place here = folk_.placeOf(mind);
    const std::uint32_t part = atlas_.paths().partOf(here);
    // Someone on a stair will find out once they are off it.
    return part == FloorPaths::kNoPart || part == atlas_.paths().partOf(place) ||
           atlas_.estimate(here, place, mind.stepFree) < kInfinity;
}

bool Errands::sellsTickets(const Mind& mind) {
    return std::ranges::any_of(venues_.of(Errand::BuyTicket), [&](const Venue& venue) {
        return isOpen(venue) && canReach(mind, venue.spots[0].place);
    });
}

/// In metres of walking; infinite if it cannot be used now.
float Errands::waitAt(const Mind& mind, const Goal& goal, std::int32_t index) {
    const Venue& venue = venues_.of(goal.errand)[index];
    if (!isOpen(venue)) return kInfinity;
    if (venue.service != nullptr) {
        const std::size_t ahead = venue.queue.size() + venue.coming;
        if (ahead >= venue.line.size() + venue.spots.size() || venue.queue.size() >= venue.line.size())
            return kInfinity;
        const auto turn = static_cast<float>(quantile(*venue.service, 0.5)) / static_cast<float>(venue.spots.size());
        return static_cast<float>(ahead) * turn * folk_.people.traits[mind.slot].speed;
    }
    if (goal.errand == Errand::Watch && venues_.of(Errand::Perform)[index].performing == 0) return kInfinity;
    const bool hasRoom = std::ranges::any_of(venue.spots, [&](const Spot& spot) { return spot.isFree(folk_.time); });
    return hasRoom ? 0 : kInfinity;
}

bool Errands::chooseVenue(Mind& mind, Goal& goal) {
    std::vector<Venue>& venues = venues_.of(goal.errand);
    const Vec3 here = folk_.placeOf(mind).point;
    const float range = rangeFor(mind, goal);
    const bool given = goal.place >= 0;
    std::int32_t best = -1;
    float least = kInfinity;
    for (std::int32_t index = given ? goal.place : 0; index < (given ? goal.place + 1 : std::ssize(venues)); ++index) {
        if (venues[index].spots.empty() || !allows(goal, index)) continue;
        const Place& place = venues[index].spots[0].place;
        const float distance = nearness(here, place.point);
        if (distance > range || distance >= least) continue;
        const float cost = distance + waitAt(mind, goal, index);
        if (cost >= least || !canReach(mind, place)) continue;
        least = cost;
        best = index;
    }
    if (best < 0) return false;
    goal.place = best;
    Venue& venue = venues[best];
    if (venue.service != nullptr) {
        ++venue.coming;
        goal.at = venue.line[venue.queue.size()].place;
    } else {
        claimSpot(mind, goal, venue);
    }
    return true;
}

/// A family sits side by side. Others take one of the nearer spots.
void Errands::claimSpot(Mind& mind, Goal& goal, Venue& venue) {
    constexpr float kWhim = 3;  // m
    const bool follows = goal.partner != kNobody;
    const Vec3 from = folk_.placeOf(follows ? folk_.minds[goal.partner] : mind).point;
    float least = kInfinity;
    for (std::int32_t index = 0; index < std::ssize(venue.spots); ++index) {
        const Spot& spot = venue.spots[index];
        if (!spot.isFree(folk_.time)) continue;
        const float cost = glm::distance(from, spot.place.point) + (follows ? 0 : mind.random.uniform(0, kWhim));
        if (cost < least) std::tie(least, goal.spot) = std::pair(cost, index);
    }
    Spot& spot = venue.spots[goal.spot];
    spot.owner = mind.id;
    goal.at = spot.place;
    goal.facing = spot.facing;
}

std::optional<Place> Errands::standingRoomNear(Mind& mind, const Place& middle, float radius) const {
    constexpr int kTries = 12;
    for (int tried = 0; tried < kTries; ++tried) {
        const Vec2 direction = directionOf(mind.random.uniform(-kPi, kPi));
        const Place place = atlas_.beside(middle, direction * (radius * std::sqrt(mind.random.uniform(0.1f, 1))));
        if (atlas_.paths().partOf(place) != FloorPaths::kNoPart && !venues_.isInTheWay(place.point) && !isWet(place))
            return place;
    }
    return {};
}

/// Any that is allowed, the larger and the nearer the likelier.
bool Errands::chooseRegion(Mind& mind, Goal& goal) {
    constexpr float kStroll = 15;  // m
    constexpr int kTries = 8;
    const Regions& regions = atlas_.regions();
    const Place here = folk_.placeOf(mind);
    const bool named = goal.task != nullptr && !goal.task->places.empty();
    const float halving = goal.killsTime ? kStroll : static_cast<float>(mind.character->type->range) / 2;
    goal.facing = mind.random.uniform(-kPi, kPi);
    for (int tried = 0; tried < kTries; ++tried) {
        Lottery lottery(mind.random);
        for (std::int32_t region = 0; region < std::ssize(scenario_.life.regions); ++region) {
            if (named ? !allows(goal, region) : !scenario_.life.regions[region].linger) continue;
            const Box& bounds = regions.bounds(region);
            const float far =
                named ? 0 : nearness(here.point, glm::clamp(here.point, bounds.min, bounds.max)) / halving;
            if (far < 4) lottery.offer(region, regions.patch(region).size() / (1 + far * far * far * far));
        }
        if (lottery.winner() < 0) break;
        goal.at = regions.patch(lottery.winner()).draw(mind.random);
        const bool obstructs = tried + 1 < kTries && venues_.isInTheWay(goal.at.point);
        if (obstructs || isWet(goal.at) || !canReach(mind, goal.at)) continue;
        goal.place = lottery.winner();
        return true;
    }
    const std::optional<Place> near = named ? std::nullopt : standingRoomNear(mind, here, kStroll);
    if (near) goal.at = *near;
    goal.place = near ? regions.at(near->point) : -1;
    return near.has_value();
}

bool Errands::isAtLeisure(const Mind& mind) const {
    if (!mind.onErrands || mind.hurries || mind.goals.empty() || mind.goals.size() == kMostGoals) return false;
    const Errand errand = mind.goals.back().errand;
    const bool walksOrStands = mind.trip.state == Trip::State::Walking || mind.trip.state == Trip::State::Arrived;
    return (errand == Errand::Visit || errand == Errand::Watch) && walksOrStands && !folk_.isHeld(mind);
}

/// Friends are whichever two in one region want company at the same time.
bool Errands::chooseFriend(Mind& mind, Goal& goal) {
    constexpr float kFarthest = 30;  // m
    constexpr float kHalfApart = 0.5f;
    const PersonId posted = std::exchange(lonely_.try_emplace(mind.region, kNobody).first->second, mind.id);
    if (posted == kNobody || posted == mind.id) return false;
    Mind& other = folk_.minds[posted];
    if (!isAtLeisure(other) && !(other.onErrands && other.goals.size() == 1 && other.goals[0].errand == Errand::Chat &&
                                 other.goals[0].phase == Goal::Phase::Unplanned))
        return false;
    const Place there = folk_.placeOf(other);
    if (nearness(folk_.placeOf(mind).point, there.point) > kFarthest || !canReach(mind, there)) return false;
    const std::optional<Place> middle = standingRoomNear(mind, there, 3);
    if (!middle) return false;

    lonely_[mind.region] = kNobody;
    const Vec2 toOwn = unitOr(folk_.placeOf(mind).point - middle->point, {1, 0});
    goal.at = atlas_.beside(*middle, toOwn * kHalfApart);
    goal.facing = angleOf(-toOwn);
    goal.partner = posted;
    goal.place = atlas_.regions().at(middle->point);
    goal.seconds = secondsFor(mind, goal);
    Goal theirs = goal;
    theirs.task = nullptr;
    theirs.at = atlas_.beside(goal.at, -toOwn * (2 * kHalfApart));
    theirs.facing = angleOf(toOwn);
    theirs.partner = mind.id;
    if (other.goals.back().errand == Errand::Chat) other.goals.pop_back();
    interrupt(other, theirs);
    return true;
}

/// Their assigned one, or else any that is allowed, the nearer the likelier.
bool Errands::chooseExit(Mind& mind, Goal& goal) {
    constexpr float kHalving = 100;  // m
    const std::int32_t given = goal.place >= 0 ? goal.place : mind.inFlight.assignedExit;
    Lottery lottery(mind.random);
    for (std::int32_t exit = 0; exit < std::ssize(scenario_.exits); ++exit) {
        const std::vector<Place>& doors = venues_.doorsOf(exit);
        if (given >= 0 ? exit != given : !allows(goal, exit)) continue;
        if (doors.empty() || gates_[exit].isShutForGood(folk_.time) || !canReach(mind, doors[0])) continue;
        const float far = nearness(folk_.placeOf(mind).point, doors[0].point) / kHalving;
        lottery.offer(exit, 1 / (1 + far * far * far * far));
    }
    goal.place = lottery.winner();
    if (goal.place < 0) return false;
    const std::vector<Place>& doors = venues_.doorsOf(goal.place);
    goal.at = doors[Random({mind.head}).bits() % doors.size()];
    return true;
}

bool Errands::choosePlatformSpot(Mind& mind, Goal& goal) {
    constexpr float kFromEdge = 4;  // m
    if (mind.train < 0) return false;
    const std::vector<Place>& doors = venues_.doorsOf(scenario_.life.trains[mind.train].exit.value_or(0));
    goal.place = mind.train;
    goal.spot = static_cast<std::int32_t>(Random({mind.head}).bits() % doors.size());
    const Place& door = doors[goal.spot];
    goal.at = door;
    for (int tried = 0; tried < 3 && glm::distance(goal.at.point, door.point) < 1; ++tried)
        goal.at = standingRoomNear(mind, door, kFromEdge).value_or(door);
    goal.facing = angleOf(door.point - goal.at.point);
    return true;
}

double Errands::secondsFor(Mind& mind, const Goal& goal) const {
    constexpr float kShortestStay = 20;  // s, where the plan gives no time.
    constexpr float kLongestStay = 90;
    const PersonType& type = *mind.character->type;
    if (goal.seconds >= 0) return goal.seconds;
    if (goal.task != nullptr && goal.task->time) return draw(*goal.task->time, mind.random);
    if (goal.errand == Errand::Sit) return draw(type.sitFor, mind.random);
    if (goal.errand == Errand::Chat) return draw(type.chatFor, mind.random);
    if (goal.errand == Errand::Watch) return draw(type.watchFor, mind.random);
    return mind.random.uniform(kShortestStay, kLongestStay);
}

bool Errands::choosePlace(Mind& mind, Goal& goal) {
    goal.seconds = secondsFor(mind, goal);
    switch (goal.errand) {
        case Errand::Visit:
        case Errand::Guard:
            return chooseRegion(mind, goal);
        case Errand::Chat:
            return chooseFriend(mind, goal);
        case Errand::Leave:
            return chooseExit(mind, goal);
        case Errand::Board:
            return choosePlatformSpot(mind, goal);
        default:
            return chooseVenue(mind, goal);
    }
}

}  // namespace throng::life
