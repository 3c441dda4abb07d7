#include "trial.hpp"

#include "throng/state/clock.hpp"

namespace throng::routes {
namespace {

constexpr int kStepsPerLook = kStepsPerSecond / 2;

class Observer {
public:
    Observer(const TrialSetUp& setUp, const Simulation& simulation)
        : setUp_(setUp),
          simulation_(simulation),
          journeys_(simulation.stage().people.size()),
          counter_(*setUp.map, journeys_.size()) {
        const Outcome start = simulation.outcome();
        for (std::size_t id = 0; id < journeys_.size(); ++id) {
            journeys_[id].start.speed = start.people[id].desiredSpeed;
            journeys_[id].group = start.people[id].group;
        }

        result_.zoneTimes.assign(setUp.zones.size(), 0);
    }

    void look() {
        simulation_.capture(frame_);
        for (const PersonFrame& person : frame_.people) {
            Journey& journey = journeys_[person.id];
            const std::optional<Place> place = setUp_.map->premises().mesh.locate(person.position);
            const std::optional<Spot> spot = place ? setUp_.map->spotOf(*place) : std::nullopt;
            // Someone on errands sets out only after the alarm.
            const bool setsOut = journey.itinerary.empty() && !simulation_.itineraryOf(person.id).empty();
            if (setsOut || (!journey.appeared && !hasErrands_))
                noteStart(person.id,
                          {place.value_or(Place{}), spot, static_cast<float>(frame_.time), journey.start.speed});
            if (place && spot) notePlace(person, *place, *spot);
            for (std::size_t zone = 0; zone < setUp_.zones.size(); ++zone) {
                if (setUp_.zones[zone].contains(person.position)) result_.zoneTimes[zone] = frame_.time;
            }
        }
    }

    int leftZone() const { return leftZone_; }
    bool allHaveLeft() const {
        const auto isInside = [&](const PersonFrame& person) { return journeys_[person.id].done == kInfinity; };
        return appeared_ == journeys_.size() && std::ranges::none_of(frame_.people, isInside);
    }

    Trial finish() {
        const Outcome outcome = simulation_.outcome();
        if (!outcome.failure.empty()) throw std::runtime_error(outcome.failure);
        std::vector<float> times;
        int everybody = 0;
        result_.byExit.assign(setUp_.scenario.exits.size(), 0);
        for (std::size_t id = 0; id < journeys_.size(); ++id) {
            const PersonOutcome& person = outcome.people[id];
            Journey& journey = journeys_[id];
            if (!hasErrands_) journey.start.time = static_cast<float>(person.startTime);
            // An alarm keeps out those who have yet to come.
            everybody += person.appeared || !hasErrands_ ? 1 : 0;
            if (person.exitTime && journey.done == kInfinity) {
                journey.done = static_cast<float>(*person.exitTime);
                journey.handOver.reset();
            }
            if (person.exit && person.exitTime) {
                journey.exit = *person.exit;
                ++result_.byExit[*person.exit];
                counter_.noteExit(static_cast<float>(*person.exitTime), *person.exit);
            }
            if (journey.done < kInfinity) times.push_back(journey.done);
        }
        summarise(times, everybody);
        result_.stepSeconds = outcome.wallSeconds / std::max(outcome.simulatedSeconds * kStepsPerSecond, 1.0);
        return {std::move(journeys_), counter_.highestFlows(), std::move(result_)};
    }

private:
    void noteStart(std::uint32_t id, const Start& start) {
        Journey& journey = journeys_[id];
        ++appeared_;
        journey.appeared = true;
        journey.start = start;
        const std::span<const NodeId> itinerary = simulation_.itineraryOf(id);
        journey.itinerary.assign(itinerary.begin(), itinerary.end());
        for (const NodeId node : itinerary) {
            journey.sink = node;
            if (!setUp_.roles.empty() && setUp_.roles[node] == Role::Sink) break;
        }
    }

    void notePlace(const PersonFrame& person, const Place& place, const Spot& spot) {
        Journey& journey = journeys_[person.id];
        counter_.see(person.id, static_cast<float>(frame_.time), place.point, spot.road);
        if (setUp_.roles.empty() || journey.done < kInfinity) return;
        const auto [from, to] = setUp_.map->graph().roads[spot.road].nodes;
        if (setUp_.roles[from] == Role::Sink && setUp_.roles[to] == Role::Sink) {
            journey.done = static_cast<float>(frame_.time);
            ++leftZone_;
        } else {
            journey.handOver = place;
            journey.handOverRoad = spot.road;
        }
    }

    void summarise(std::vector<float>& times, double everybody) {
        constexpr std::size_t kPoints = 200;
        std::ranges::sort(times);
        result_.remaining = static_cast<int>(everybody) - static_cast<int>(times.size());
        result_.remainingOverTime.emplace_back(0, everybody);
        if (times.empty()) return;
        result_.last = times.back();
        for (std::size_t index = 0; index < times.size(); ++index) {
            result_.mean += times[index] / static_cast<double>(times.size());
            if ((times.size() - 1 - index) % (1 + times.size() / kPoints) == 0)
                result_.remainingOverTime.emplace_back(times[index], everybody - static_cast<double>(index + 1));
        }
    }

    const TrialSetUp& setUp_;
    const Simulation& simulation_;
    Frame frame_;
    std::vector<Journey> journeys_;
    TrafficCounter counter_;
    Generation result_;
    std::size_t appeared_ = 0;
    int leftZone_ = 0;
    bool hasErrands_ = hasErrands(setUp_.scenario);
};

}  // namespace

Trial simulate(const TrialSetUp& setUp, const RoutePlan& plan) {
    Simulation simulation(setUp.scenario, setUp.sibling);
    simulation.follow({setUp.map, plan});
    Observer observer(setUp, simulation);
    observer.look();
    while (!simulation.finished() && (setUp.roles.empty() || !observer.allHaveLeft())) {
        const int done = std::max(static_cast<int>(simulation.evacuated()), observer.leftZone());
        if (!setUp.goOn(simulation.time(), done)) throw Stopped();
        for (int step = 0; step < kStepsPerLook && !simulation.finished(); ++step) simulation.step();
        observer.look();
    }
    return observer.finish();
}

}  // namespace throng::routes
