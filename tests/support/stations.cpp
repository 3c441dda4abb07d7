#include "stations.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "throng/core/installation.hpp"
#include "throng/core/neighbour_grid.hpp"
#include "throng/nav/walls.hpp"
#include "throng/state/clock.hpp"

namespace throng::trial {
namespace {

template <class Watch>
Outcome sample(const Scenario& scenario, int steps, const Watch& watch) {
    Simulation simulation(scenario);
    Frame frame;
    while (!simulation.finished()) {
        simulation.capture(frame);
        watch(frame, simulation.stage());
        for (int step = 0; step < steps && !simulation.finished(); ++step) simulation.step();
    }
    return simulation.outcome();
}

template <class Visit>
void forEachPair(const Frame& frame, float distance, const Visit& visit) {
    std::vector<Vec3> points;
    points.reserve(frame.people.size());
    for (const PersonFrame& person : frame.people) points.push_back(person.position);
    NeighbourGrid grid(1);
    grid.rebuild(points);
    for (std::uint32_t index = 0; index < points.size(); ++index) {
        grid.forEachNear(points[index], distance, [&](const NeighbourGrid::Entry& other) {
            if (other.id > index && std::abs(other.position.z - points[index].z) < 1)
                visit(frame.people[index], frame.people[other.id]);
        });
    }
}

bool wantsToMove(const PersonFrame& person) {
    return person.activity == Activity::Walk || person.activity == Activity::StepUp ||
           person.activity == Activity::Evacuate;
}

constexpr std::string_view kReactiveDiscs =
    "[simulation]\nbody = \"disc\"\nsteering = \"reactive\"\nduration = 1000000\n";

}  // namespace

Scenario station(const Overrides& overrides) {
    return readScenario(shippedFile("assets/scenarios/station.toml"), overrides);
}

Scenario halt(const Overrides& overrides) {
    return readScenario(shippedFile("assets/scenarios/halt.toml"), overrides);
}

int countOf(const Outcome& outcome, Activity activity) {
    return outcome.diary ? static_cast<int>(std::ranges::count(outcome.diary->entries, activity, &DiaryEntry::activity))
                         : 0;
}

DayWatch watchDay(const Scenario& scenario) {
    constexpr double kRealStop = 10;  // s; giving up and setting out again does not restart the clock.
    struct Track {
        Vec3 anchor{kInfinity};
        double since = 0;
        double lastWanted = 0;
    };
    std::vector<Track> tracks(countPeople(scenario));
    DayWatch day{.leastInside = countPeople(scenario)};
    day.outcome = sample(scenario, kStepsPerSecond / 2, [&](const Frame& frame, const Stage&) {
        int blocked = 0;
        int seated = 0;
        if (!frame.alarm) day.atAlarm.fill(0);
        for (const PersonFrame& person : frame.people) {
            if (!frame.alarm) ++day.atAlarm.at(static_cast<std::size_t>(person.activity));
            seated += person.activity == Activity::Sit ? 1 : 0;
            if (!wantsToMove(person)) continue;
            Track& track = tracks[person.id];
            if (glm::distance(track.anchor, person.position) > 1 || frame.time > track.lastWanted + kRealStop)
                track = {person.position, frame.time};
            track.lastWanted = frame.time;
            blocked += frame.time - track.since >= 20 ? 1 : 0;
            if (frame.time - track.since <= day.longestStuck) continue;
            day.longestStuck = frame.time - track.since;
            day.whereStuck = fmt::format("person {} at ({:.1f}, {:.1f}, {:.1f}), {:.0f} s", person.id + 1,
                                         person.position.x, person.position.y, person.position.z, frame.time);
        }
        forEachPair(frame, 0.3f, [&](const PersonFrame& a, const PersonFrame& b) {
            day.seatsShared += a.activity == Activity::Sit && b.activity == Activity::Sit ? 1 : 0;
        });
        day.mostBlocked = std::max(day.mostBlocked, blocked);
        day.mostSeated = std::max(day.mostSeated, seated);
        day.leastInside = std::min(day.leastInside, static_cast<int>(frame.people.size()));
        day.mostInside = std::max(day.mostInside, static_cast<int>(frame.people.size()));
    });
    return day;
}

Encounters watchEncounters(const Scenario& scenario) {
    constexpr float kTouch = 0.005f;  // m; an encounter begins at this gap,
    constexpr float kParted = 0.1f;   // and ends at this one.
    const Scene scene = loadScene(scenario);
    const NavMesh mesh(scene, 0.2f, {});
    const Walls walls(scene, mesh);
    const std::vector<PersonOutcome> people = Simulation(scenario).outcome().people;
    std::set<std::pair<std::uint32_t, std::uint32_t>> touching;
    std::vector<bool> atWall(people.size());
    std::vector<Segment> near;
    Encounters found;
    double samples = 0;
    const Outcome outcome = sample(scenario, kStepsPerDecision, [&](const Frame& frame, const Stage& stage) {
        const auto before = std::exchange(touching, {});
        forEachPair(frame, 0.6f, [&](const PersonFrame& a, const PersonFrame& b) {
            const float gap = glm::distance(Vec2(a.position), Vec2(b.position)) - stage.people[a.id].radius -
                              stage.people[b.id].radius;
            const bool known = before.contains({a.id, b.id});
            if (gap > (known ? kParted : kTouch) || (a.status != Status::Walking && b.status != Status::Walking))
                return;
            touching.emplace(a.id, b.id);
            found.collisions += known ? 0 : 1;
        });
        for (const PersonFrame& person : frame.people) {
            if (person.status != Status::Walking) continue;
            const float speed = glm::length(Vec2(person.velocity));
            found.kilometres += speed * kDecisionSeconds / 1000;
            found.speedShare += (speed / people[person.id].desiredSpeed - found.speedShare) / ++samples;
            walls.near(person.position, stage.people[person.id].radius + (atWall[person.id] ? kParted : kTouch), near);
            found.wallTouches += !near.empty() && !atWall[person.id] ? 1 : 0;
            atWall[person.id] = !near.empty();
        }
    });
    std::vector<Activity> last(people.size());
    for (const DiaryEntry& entry : outcome.diary.value_or(Diary{}).entries) {
        const bool ended = entry.activity != Activity::Walk && entry.activity != Activity::GiveUp;
        found.arrivals += std::exchange(last[entry.id], entry.activity) == Activity::Walk && ended ? 1 : 0;
    }
    return found;
}

TicketQueue queueForTickets(int windows, double seconds, double rate, int customers, const Overrides& overrides) {
    std::string positions;
    for (int window = 0; window < windows; ++window)
        positions += fmt::format("[2, {}],", 6 + 1.5 * (window - (windows - 1) / 2.0));
    const std::string text = fmt::format(R"toml({}
        [scene]
        wkt = "POLYGON ((0 0, 50 0, 50 12, 0 12, 0 0))"
        [[exit]]
        area = [1, 0, 5, 0.5]
        [[counter]]
        positions = [{}]
        facing = 180
        queue = [[3.8, 6], [48, 6]]
        service = {{ exponential = {} }}
        [[type]]
        name = "customer"
        plan = [{{ do = "buy_ticket" }}]
        [[crowd]]
        type = "customer"
        area = [5, 9, 9, 11]
        count = {}
        rate = {}
        random_arrivals = true)toml",
                                         kReactiveDiscs, positions, seconds, customers, rate);
    Simulation simulation(parseScenario(text, "tickets.toml", overrides));
    while (!simulation.finished()) simulation.step();

    TicketQueue queue;
    std::vector<std::array<double, kActivityNames.size()>> began(customers);
    std::vector<Activity> last(customers);
    std::vector<std::pair<double, double>> visits;
    double lastJoined = 0;
    for (const auto& [id, time, activity, place] : simulation.outcome().diary.value_or(Diary{}).entries) {
        const auto when = [&, id = id](Activity what) -> double& {
            return began[id].at(static_cast<std::size_t>(what));
        };
        if (std::exchange(last[id], activity) == Activity::BuyTicket) {
            ++queue.served;
            visits.emplace_back(when(Activity::Queue), time - when(Activity::StepUp));
            queue.meanWait += (when(Activity::StepUp) - when(Activity::Queue) - queue.meanWait) / queue.served;
            queue.meanService += (time - when(Activity::StepUp) - queue.meanService) / queue.served;
        }
        when(activity) = time;
        if (activity == Activity::Queue) lastJoined = time;
    }
    std::ranges::sort(visits);
    std::vector<double> freeAt(windows);
    for (const auto& [joined, service] : visits) {
        double& window = *std::ranges::min_element(freeAt);
        queue.idealWait += std::max(window - joined, 0.0) / queue.served;
        window = std::max(window, joined) + service;
    }
    queue.rate = queue.served / lastJoined;
    return queue;
}

double erlangWait(int servers, double rate, double meanService) {
    const double load = rate * meanService;
    double blocking = 1;
    for (int server = 1; server <= servers; ++server) blocking = load * blocking / (server + load * blocking);
    const double waits = blocking / (1 - load / servers * (1 - blocking));
    return waits * meanService / (servers - load);
}

double shareOfNearerPassage(double rate, double offset, int people, const Overrides& overrides) {
    const std::string text = fmt::format(R"toml(
        region = [{{ area = [0, -10, 20, 10] }}, {{ area = [20, 3, 30, 5] }}, {{ area = [20, -5, 30, -3] }}, {{ area = [30, -10, 50, 10] }}]
        line = [{{ from = [25, 3], to = [25, 5] }}, {{ from = [25, -5], to = [25, -3] }}]
        {0}
        [scene]
        wkt = """POLYGON ((0 -10, 20 -10, 20 -5, 30 -5, 30 -10, 50 -10, 50 10, 30 10, 30 5, 20 5, 20 10, 0 10, 0 -10),
                          (20 -3, 30 -3, 30 3, 20 3, 20 -3))"""
        [[exit]]
        area = [49, {1}, 50, {2}]
        [[type]]
        name = "passer"
        plan = [{{ do = "leave" }}]
        [[crowd]]
        type = "passer"
        area = [0, {1}, 4, {2}]
        count = {3}
        rate = {4})toml",
                                         kReactiveDiscs, offset - 3, offset + 3, people, rate);
    Simulation simulation(parseScenario(text, "passages.toml", overrides));
    while (!simulation.finished() && simulation.time() < 4 * people / rate + 100) simulation.step();
    const std::vector<LineRecord> lines = simulation.outcome().lines;
    return static_cast<double>(lines[0].crossings.size()) /
           static_cast<double>(lines[0].crossings.size() + lines[1].crossings.size());
}

Counterflow walkAgainstEachOther(double rate, int each, const Overrides& overrides) {
    const std::string text = fmt::format(R"toml(
        exit = [{{ name = "west", area = [0, -2, 0.5, 2] }}, {{ name = "east", area = [39.5, -2, 40, 2] }}]
        type = [{{ name = "passer", plan = [{{ do = "leave" }}] }}]
        crowd = [{{ type = "passer", area = [1, -2, 4, 2], exit = "east", count = {1}, rate = {2} }},
                 {{ type = "passer", area = [36, -2, 39, 2], exit = "west", count = {1}, rate = {2} }}]
        {0}
        [scene]
        wkt = "POLYGON ((0 -2, 40 -2, 40 2, 0 2, 0 -2))")toml",
                                         kReactiveDiscs, each, rate);
    Scenario scenario = parseScenario(text, "counterflow.toml", overrides);
    scenario.simulation.duration = 2 * each / rate + 200;
    const auto wayOf = [&](const PersonFrame& person) { return static_cast<int>(person.id) < each ? 1.0 : -1.0; };
    Counterflow flow;
    double samples = 0;
    const Outcome outcome = sample(scenario, kStepsPerSecond / 2, [&](const Frame& frame, const Stage&) {
        if (frame.time < 30 || frame.time > each / rate) return;
        for (const PersonFrame& person : frame.people) {
            if (std::abs(person.position.x - 20) > 10) continue;
            double balance = 0;
            double all = 0;
            for (const PersonFrame& other : frame.people) {
                const Vec2 apart = glm::abs(other.position - person.position);
                if (apart.x > 5 || apart.y > 0.25f) continue;
                balance += wayOf(other);
                ++all;
            }
            ++samples;
            flow.order += (balance * balance / (all * all) - flow.order) / samples;
            flow.onTheRight += ((person.position.y * wayOf(person) < 0 ? 1 : 0) - flow.onTheRight) / samples;
            flow.speed += (person.velocity.x * wayOf(person) - flow.speed) / samples;
        }
    });
    flow.remaining = 2 * each - countOut(outcome);
    return flow;
}

}  // namespace throng::trial
