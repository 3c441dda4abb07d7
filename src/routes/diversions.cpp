#include "diversions.hpp"

namespace throng::routes {
namespace {

float logUniform(Random& random, float least, float most) {
    return least * std::pow(most / least, random.uniform());
}

/// By weights that are given as running sums.
std::size_t drawFrom(std::span<const float> sums, Random& random) {
    const auto found = std::ranges::upper_bound(sums, random.uniform(0, sums.back()));
    return std::min<std::size_t>(found - sums.begin(), sums.size() - 1);
}

void addWay(std::span<const RoadEnd> way, double people, Flows& flows) {
    for (std::size_t index = 0; index < way.size(); ++index) {
        if (way[index] % 2 == 0) {
            flows[roadOf(way[index])] += people;
        } else if (index > 0) {
            flows[roadOf(way[index])] -= people;
        }
    }
}

}  // namespace

Diversions::Diversions(const Network& network, std::span<const Start> starts, const Milestones& milestones, Aim aim)
    : network_(network), starts_(starts), milestones_(milestones), keenness_(aim == Aim::Mean ? 2 : 6) {}

Diversions::Way Diversions::wayOf(std::size_t member) const {
    const RoadGraph& graph = network_.graph;
    const Itinerary& itinerary = draft_->itineraries[member];
    const std::optional<Spot>& spot = starts_[member].spot;
    if (itinerary.empty() || !spot) return {};
    Way way{endOf(spot->road, graph.roads[spot->road].nodes[0] == itinerary.front() ? 0 : 1)};
    for (std::size_t next = 1; next < itinerary.size() && network_.roles[itinerary[next - 1]] != Role::Sink; ++next) {
        const auto shareOnward = [&](RoadEnd end) {
            return graph.nodeAt(farEnd(end)) == itinerary[next] ? draft_->plan.shares[end] : -1;
        };
        way.push_back(farEnd(std::ranges::max(network_.ends[itinerary[next - 1]], {}, shareOnward)));
    }
    return way;
}

std::uint64_t Diversions::hashOf(const Way& way) const {
    std::uint64_t hash = 0;
    for (const RoadEnd end : way) hash = milestones_.hashOn(hash, network_.graph.nodeAt(end));
    return hash;
}

void Diversions::review(const Draft& draft, const Rehearsal& rehearsal) {
    constexpr float kLeastWait = 0.1f;  // s, so that those who only walk can be sent another way too.
    const std::span<const float> times = rehearsal.times();
    const float last = std::max(std::ranges::max(times), 1.0f);
    draft_ = &draft;
    ways_.clear();
    urgencies_.clear();
    waits_.assign(times.size(), {});
    prices_.assign(network_.roles.size(), 0);
    lateness_.assign(prices_.size(), 0);
    std::vector<float> passers(prices_.size());
    float urgency = 0;
    for (std::size_t member = 0; member < times.size(); ++member) {
        ways_.push_back(wayOf(member));
        const float late = std::pow(times[member] / last, keenness_);
        urgencies_.push_back(urgency += late);
        float waited = 0;
        auto leg = draft.walks[member]->legs.begin();
        for (const float wait : rehearsal.waitsOf(member)) {
            const NodeId node = leg++->node;
            prices_[node] += wait;
            lateness_[node] += late * wait;
            waits_[member].push_back(waited += wait + kLeastWait);
        }
        for (const NodeId node : draft.itineraries[member]) ++passers[node];
    }
    for (NodeId node = 0; node < passers.size(); ++node) prices_[node] /= std::max(passers[node], 1.0f);
    for (NodeId node = 0; node < passers.size(); ++node) lateness_[node] /= std::max(passers[node], 1.0f);
    const float most = std::max(std::ranges::max(lateness_), 1e-6f);
    for (float& late : lateness_) late *= last / most;
    times_ = quickestTimes(network_, network_.seconds, prices_);
    flows_ = phantomFlows(network_, times_);
    for (const Way& way : ways_) addWay(way, 1, flows_);
}

/// The waits tell only roughly what a change would cost, so they are blurred. Mostly the jam or the sink is made
/// dearer.
std::vector<float> Diversions::drawPrices(NodeId jam, NodeId sink, Random& random) const {
    std::vector<float> prices = random.chance(0.5f) ? lateness_ : prices_;
    const float weight = logUniform(random, 0.3f, 3);
    for (float& price : prices) price *= weight * random.uniform(0.3f, 1.7f);
    const float surcharge = draft_->cost * logUniform(random, 0.03f, 1);
    if (const float choice = random.uniform(); choice < 0.8f) prices[choice < 0.45f ? jam : sink] += surcharge;
    return prices;
}

std::optional<Diversions::Change> Diversions::changeFor(std::size_t member, const Times& times,
                                                        std::span<const float> prices) const {
    const RoadGraph& graph = network_.graph;
    const Spot spot = starts_[member].spot.value_or(Spot{});
    const auto walkTo = [&](RoadEnd end) {
        return network_.seconds[spot.road] * (end % 2 == 0 ? spot.along : 1 - spot.along);
    };
    Way way{endOf(spot.road, spot.along < divisionOf(spot.road, network_, times, network_.seconds) ? 0 : 1)};
    float regret = walkTo(way.front()) + times.atNode[graph.nodeAt(way.front())];
    if (regret == kInfinity) return {};
    while (network_.roles[graph.nodeAt(way.back())] == Role::Open)
        way.push_back(farEnd(times.onward[graph.nodeAt(way.back())]));
    const Way& old = ways_[member];
    if (hashOf(way) == hashOf(old)) return {};
    for (const RoadEnd end : old)
        regret -= (end == old.front() ? walkTo(end) : network_.seconds[roadOf(end)]) + prices[graph.nodeAt(end)];
    return Change{member, std::move(way), regret};
}

std::optional<Flows> Diversions::draw(Random& random) const {
    constexpr float kMostMoved = 0.4f;  // Of those in the queue.
    const std::size_t late = drawFrom(urgencies_, random);
    if (waits_[late].empty()) return {};
    const Walk::Leg& jam = draft_->walks[late]->legs[drawFrom(waits_[late], random)];
    std::vector<std::size_t> queue;
    for (std::size_t member = 0; member < ways_.size(); ++member) {
        if (!ways_[member].empty() && std::ranges::count(draft_->walks[member]->legs, jam.choke, &Walk::Leg::choke) > 0)
            queue.push_back(member);
    }
    if (queue.empty()) return {};

    // Those go who lose least by it; or, more or less, those who start nearest to one of them.
    const std::size_t first = !ways_[late].empty() && random.chance(0.4f) ? late : queue[random.bits() % queue.size()];
    const float secondsPerMetre = random.chance(0.3f) ? 0 : logUniform(random, 0.3f, 10) / network_.meanSpeed;
    const std::vector<float> prices = drawPrices(jam.node, network_.graph.nodeAt(ways_[first].back()), random);
    const Times times = quickestTimes(network_, network_.seconds, prices);
    std::vector<Change> changes;
    for (const std::size_t member : queue) {
        if (std::optional<Change> change = changeFor(member, times, prices)) {
            change->regret += secondsPerMetre * glm::distance(starts_[member].place.point, starts_[first].place.point);
            changes.push_back(std::move(*change));
        }
    }
    if (changes.empty()) return {};
    std::ranges::stable_sort(changes, {}, &Change::regret);
    const auto moved = static_cast<std::size_t>(logUniform(random, 1.5f, 2 + kMostMoved * queue.size()));
    Flows flows = flows_;
    for (const Change& change : std::span(changes).first(std::min(moved, changes.size()))) {
        addWay(ways_[change.member], -1, flows);
        addWay(change.way, 1, flows);
    }
    return flows;
}

}  // namespace throng::routes
