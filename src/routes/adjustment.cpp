#include "adjustment.hpp"

#include <map>
#include <set>

#include "throng/nav/beeline.hpp"

namespace throng::routes {
namespace {

using Key = std::array<int, 3>;

/// How far to look for a neighbour, in squares.
constexpr int kReach = 1;

/// Those in a square who take its most used way.
struct Square {
    Place place;  ///< Of the one nearest to their middle.
    NodeId sink = 0;
    float people = 0;
    float time = 0;  ///< Their mean from start to end.
    float speed = 0;
};

struct Swap {
    const Square* from;
    const Square* to;
    float gain;  ///< s
};

bool counts(const Journey& journey) {
    return journey.start.spot && !journey.itinerary.empty() && journey.done < kInfinity;
}

/// The least of 2, 4 and 8 m that holds enough people to average out their speeds.
float sideFor(const Trial& trial) {
    constexpr std::size_t kEnough = 6;
    for (const float side : {2.0f, 4.0f}) {
        std::set<Key> used;
        for (const Journey& journey : trial.journeys) used.insert(gridSquareOf(journey.start.place.point, side));
        if (trial.journeys.size() >= kEnough * used.size()) return side;
    }
    return 8;
}

Square squareOf(std::vector<const Journey*> journeys) {
    std::map<NodeId, int> uses;
    for (const Journey* journey : journeys) ++uses[journey->sink];
    Square square{.sink = std::ranges::max_element(uses, {}, [](const auto& use) { return use.second; })->first};
    std::erase_if(journeys, [&](const Journey* journey) { return journey->sink != square.sink; });
    square.people = static_cast<float>(journeys.size());
    Vec3 middle(0);
    for (const Journey* journey : journeys) {
        middle += journey->start.place.point / square.people;
        square.time += (journey->done - journey->start.time) / square.people;
        square.speed += journey->start.speed / square.people;
    }
    const auto offMiddle = [&](const Journey* journey) { return glm::distance(journey->start.place.point, middle); };
    square.place = std::ranges::min(journeys, {}, offMiddle)->start.place;
    return square;
}

std::map<Key, Square> squaresOf(const Trial& trial, float side) {
    std::map<Key, std::vector<const Journey*>> starters;
    for (const Journey& journey : trial.journeys) {
        if (counts(journey)) starters[gridSquareOf(journey.start.place.point, side)].push_back(&journey);
    }
    std::map<Key, Square> squares;
    for (const auto& [key, journeys] : starters) squares[key] = squareOf(journeys);
    return squares;
}

/// The best for each square, and the greatest gains first.
std::vector<Swap> swapsAmong(const std::map<Key, Square>& squares, const NavMesh& mesh) {
    std::vector<Swap> swaps;
    for (const auto& [key, own] : squares) {
        Swap best{&own, nullptr, 0};
        for (int x = -kReach; x <= kReach; ++x) {
            for (int y = -kReach; y <= kReach; ++y) {
                const auto found = squares.find({key[0] + x, key[1] + y, key[2]});
                if (found == squares.end() || found->second.sink == own.sink) continue;
                const Square& other = found->second;
                const float gain =
                    own.time - other.time - glm::distance(own.place.point, other.place.point) / own.speed;
                if (gain > best.gain && isInLine(mesh, own.place, other.place)) best = {&own, &other, gain};
            }
        }
        if (best.to != nullptr) swaps.push_back(best);
    }
    std::ranges::stable_sort(swaps, std::greater<>(), &Swap::gain);
    return swaps;
}

/// By sink: the time that each person took of it.
std::map<NodeId, float> headwaysOf(const Trial& trial) {
    std::map<NodeId, std::pair<float, float>> lastAndCount;
    for (const Journey& journey : trial.journeys) {
        if (!counts(journey)) continue;
        auto& [last, count] = lastAndCount[journey.sink];
        last = std::max(last, journey.done);
        ++count;
    }
    std::map<NodeId, float> headways;
    for (const auto& [sink, both] : lastAndCount) headways[sink] = both.first / both.second;
    return headways;
}

}  // namespace

bool adjustLocally(const Trial& trial, const NavMesh& mesh, RoutePlan& plan) {
    const float side = sideFor(trial);
    const std::map<Key, Square> squares = squaresOf(trial, side);
    std::map<NodeId, float> headways = headwaysOf(trial);
    std::map<Key, RoutePlan::Adjustment> adjusted;
    for (const RoutePlan::Adjustment& earlier : plan.adjustments) {
        if (earlier.side == side) adjusted[gridSquareOf(earlier.at, side)] = earlier;
    }

    // Those who move lengthen the queue that they join, so later swaps gain less.
    std::map<NodeId, float> added;
    const std::map<Key, RoutePlan::Adjustment> before = adjusted;
    for (const auto& [from, to, gain] : swapsAmong(squares, mesh)) {
        const float later = added[to->sink] + from->people * headways[to->sink];
        if (gain <= later - added[from->sink]) continue;
        added[to->sink] = later;
        added[from->sink] -= from->people * headways[from->sink];
        const auto model = before.find(gridSquareOf(to->place.point, side));
        adjusted[gridSquareOf(from->place.point, side)] = {
            from->place.point, model == before.end() ? to->place.point : model->second.like, side};
    }
    std::erase_if(plan.adjustments, [&](const RoutePlan::Adjustment& earlier) { return earlier.side == side; });
    for (const auto& [key, adjustment] : adjusted) plan.adjustments.push_back(adjustment);
    return std::ranges::any_of(added, [](const auto& seconds) { return seconds.second != 0; });
}

}  // namespace throng::routes
