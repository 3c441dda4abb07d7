// The figures of docs/station.md. Usage: bench_station PART [N] [KEY=VALUE]...
#include <fmt/core.h>

#include <chrono>
#include <ctime>
#include <map>

#include "support/stations.hpp"
#include "throng/core/parallel.hpp"
#include "throng/state/clock.hpp"

namespace throng::trial {
namespace {

Overrides with(Overrides overrides, const Overrides& more) {
    overrides.insert(overrides.end(), more.begin(), more.end());
    return overrides;
}

std::string seed(int number) {
    return fmt::format("simulation.seed={}", number);
}

void day(int seeds, const Overrides& overrides) {
    fmt::print(
        "| Seed | Inside | Longest stuck, s | Most stuck for 20 s | Most seated | Seats shared | Boarded | Trains "
        "missed | Errands given up | Worst |\n");
    for (int number = 1; number <= seeds; ++number) {
        const DayWatch day = watchDay(station(with({seed(number)}, overrides)));
        const Diary diary = day.outcome.diary.value_or(Diary{});
        const auto missed = std::ranges::count_if(diary.entries, [&](const DiaryEntry& entry) {
            return entry.activity == Activity::GiveUp && diary.places[entry.place].starts_with("train");
        });
        fmt::print("| {} | {} to {} | {:.1f} | {} | {} | {} | {} | {} | {} | {} |\n", number, day.leastInside,
                   day.mostInside, day.longestStuck, day.mostBlocked, day.mostSeated, day.seatsShared,
                   countOf(day.outcome, Activity::Board), missed, countOf(day.outcome, Activity::GiveUp) - missed,
                   day.whereStuck);
    }
}

void alarm(int seeds, const Overrides& overrides) {
    fmt::print(
        "| Seed | Inside | Seated | Queueing | On an escalator | In a lift | Left inside | Last out, s after the alarm "
        "| Longest stuck, s | Worst |\n");
    for (int number = 1; number <= seeds; ++number) {
        const Scenario scenario =
            station(with({seed(number), "alarm.time=600", "simulation.duration=1800"}, overrides));
        const DayWatch day = watchDay(scenario);
        const auto doing = [&](Activity activity) { return day.atAlarm.at(static_cast<std::size_t>(activity)); };
        int inside = 0;
        for (const int count : day.atAlarm) inside += count;
        const auto left =
            std::ranges::count(day.outcome.people, true, &PersonOutcome::appeared) - countOut(day.outcome);
        fmt::print("| {} | {} | {} | {} | {} | {} | {} | {:.1f} | {:.1f} | {} |\n", number, inside,
                   doing(Activity::Sit), doing(Activity::Queue), doing(Activity::RideEscalator),
                   doing(Activity::RideLift), left, lastExitTime(day.outcome) - day.outcome.alarm.value_or(0),
                   day.longestStuck, day.whereStuck);
    }
}

void routines(int seconds, const Overrides& overrides) {
    fmt::print("| Off | Collisions per km | Walls touched per km | Speed over free speed | Walks finished |\n");
    for (const char off : std::string_view("-ABCDEF")) {
        std::string order = "CABFED";
        std::erase(order, off);
        const Encounters found = watchEncounters(
            station(with({"reactive.order=" + order, fmt::format("simulation.duration={}", seconds)}, overrides)));
        fmt::print("| {} | {:.2f} | {:.2f} | {:.3f} | {} |\n", off, found.collisions / found.kilometres,
                   found.wallTouches / found.kilometres, found.speedShare, found.arrivals);
    }
}

void tickets(int customers, const Overrides& overrides) {
    constexpr double kSeconds = 40;
    fmt::print("| Windows | Served | Service, s | Load | Wait, s | M/M/c, s | Off by | Ideal queue, s |\n");
    for (const auto& [windows, rate] : {std::pair(3, 0.05), std::pair(5, 0.09)}) {
        const TicketQueue queue = queueForTickets(windows, kSeconds, rate, customers, overrides);
        const double formula = erlangWait(windows, queue.rate, queue.meanService);
        fmt::print("| {} | {} | {:.1f} | {:.2f} | {:.1f} | {:.1f} | {:+.1f} % | {:.1f} |\n", windows, queue.served,
                   queue.meanService, queue.rate * queue.meanService / windows, queue.meanWait, formula,
                   100 * (queue.meanWait / formula - 1), queue.idealWait);
    }
}

void passages(int people, const Overrides& overrides) {
    fmt::print("| Steering | People a second | Start and end | Share of the nearer, seeds 1 to 3 |\n");
    for (const std::string steering : {"reactive", "social_force"}) {
        for (const auto& [rate, offset] : {std::pair(4.0, 0.0), std::pair(4.0, 4.0), std::pair(0.2, 4.0)}) {
            std::string shares;
            for (int number = 1; number <= 3; ++number) {
                const Overrides all = with({seed(number), "simulation.steering=" + steering}, overrides);
                shares += fmt::format(" {:.1f} %",
                                      100 * shareOfNearerPassage(rate, offset, rate < 1 ? people / 10 : people, all));
            }
            fmt::print("| {} | {} | {} |{} |\n", steering, rate, offset == 0 ? "midway" : "in line with one", shares);
        }
    }
}

void lanes(int each, const Overrides& overrides) {
    fmt::print("| Steering | Keep | On the right | Order | Speed, m/s | Left inside |\n");
    for (const std::string steering : {"reactive", "social_force"}) {
        for (const std::string keep : {"right", "left", "none"}) {
            const Counterflow flow = walkAgainstEachOther(
                1.5, each, with({"simulation.steering=" + steering, "navigation.keep=" + keep}, overrides));
            fmt::print("| {} | {} | {:.1f} % | {:.2f} | {:.2f} | {} |\n", steering, keep, 100 * flow.onTheRight,
                       flow.order, flow.speed, flow.remaining);
        }
    }
}

/// The first two minutes, with everybody's first plans in them.
void scale(int copies, const Overrides& overrides) {
    const auto began = std::chrono::steady_clock::now();
    Simulation simulation(tiled(station(with({"simulation.duration=120"}, overrides)), copies));
    const std::chrono::duration<double> setUp = std::chrono::steady_clock::now() - began;
    Frame first;
    simulation.capture(first);
    const std::clock_t clock = std::clock();
    while (!simulation.finished()) simulation.step();
    const double processor = static_cast<double>(std::clock() - clock) / CLOCKS_PER_SEC;
    Frame last;
    simulation.capture(last);
    const double wall = simulation.outcome().wallSeconds;
    fmt::print(
        "{} stations, {} to {} people: set up in {:.1f} s; {:.0f} s took {:.2f} s ({:.2f} s of processor), {:.1f} "
        "times real time\n",
        copies, first.people.size(), last.people.size(), setUp.count(), simulation.time(), wall, processor,
        simulation.time() / wall);
}

}  // namespace
}  // namespace throng::trial

int main(int count, char** words) try {
    using namespace throng::trial;
    const std::map<std::string, std::pair<void (*)(int, const Overrides&), int>> parts = {
        {"day", {day, 5}},
        {"alarm", {alarm, 3}},
        {"routines", {routines, 180}},
        {"tickets", {tickets, 20'000}},
        {"passages", {passages, 600}},
        {"lanes", {lanes, 300}},
        {"scale", {scale, 15}}};
    const auto part = parts.find(count > 1 ? words[1] : "");
    if (part == parts.end()) {
        fmt::print(
            stderr,
            "usage: bench/station PART [N] [threads=N] [KEY=VALUE]...\n  day, alarm: N seeds\n  routines: N seconds\n"
            "  tickets, passages, lanes: N people\n  scale: N stations\n");
        return 2;
    }
    int number = part->second.second;
    Overrides overrides;
    for (const std::string word : std::span(words + 2, words + count)) {
        if (word.starts_with("threads=")) {
            throng::setThreadCount(std::stoi(word.substr(word.find('=') + 1)));
        } else if (word.find('=') == std::string::npos) {
            number = std::stoi(word);
        } else {
            overrides.push_back(word);
        }
    }
    part->second.first(number, overrides);
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
