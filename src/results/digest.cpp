#include "throng/results/digest.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace throng {
namespace {

constexpr std::size_t kMostCurvePoints = 200;

/// It keeps both ends.
Curve thinned(const Curve& curve) {
    if (curve.size() <= kMostCurvePoints) return curve;
    Curve thin;
    for (std::size_t index = 0; index < kMostCurvePoints; ++index) {
        thin.push_back(curve[index * (curve.size() - 1) / (kMostCurvePoints - 1)]);
    }
    return thin;
}

std::vector<ExitUse> exitUses(const Outcome& outcome, const Stage& stage) {
    std::vector<ExitUse> uses;
    uses.reserve(stage.exits.size() + outcome.refuges.size());
    for (const StageExit& exit : stage.exits) uses.push_back({exit.name});
    for (const std::string& refuge : outcome.refuges) uses.push_back({refuge, true});
    std::vector<std::vector<Crossing>> arrivals(uses.size());
    for (const PersonOutcome& person : outcome.people) {
        if (!person.exitTime) continue;
        if (person.refuge) {
            arrivals.at(stage.exits.size() + *person.refuge).push_back({.time = *person.exitTime});
        } else if (person.exit) {
            arrivals.at(*person.exit).push_back({.time = *person.exitTime});
        }
    }
    for (std::size_t index = 0; index < uses.size(); ++index) {
        std::vector<Crossing>& times = arrivals[index];
        if (times.empty()) continue;
        std::ranges::sort(times, {}, &Crossing::time);
        Curve taken{{times.front().time, 0}};
        for (const Crossing& one : times) taken.emplace_back(one.time, taken.size());
        ExitUse& use = uses[index];
        use = {use.name,           use.refuge,        static_cast<int>(times.size()),
               times.front().time, times.back().time, steadyFlowOf(times),
               thinned(taken)};
    }
    return uses;
}

std::vector<GroupTimes> groupTimes(const Outcome& outcome) {
    std::map<std::string, GroupTimes> sums;
    for (const PersonOutcome& person : outcome.people) {
        if (!person.appeared) continue;
        GroupTimes& group = sums[person.group];
        ++group.people;
        group.fallen += person.falls > 0 ? 1 : 0;
        group.meanStart += person.startTime;
        group.meanDistance += person.distance;
        if (!person.exitTime) continue;
        ++group.out;
        group.meanTime = group.meanTime.value_or(0) + *person.exitTime;
        group.lastTime = std::max(group.lastTime.value_or(0), *person.exitTime);
    }
    std::vector<GroupTimes> groups;
    for (auto& [name, group] : sums) {
        group.name = name;
        group.meanStart /= group.people;
        group.meanDistance /= group.people;
        if (group.meanTime) *group.meanTime /= group.out;
        groups.push_back(group);
    }
    return groups;
}

void addPeople(const Outcome& outcome, Digest& digest) {
    std::vector<double> times;
    for (const PersonOutcome& person : outcome.people) {
        if (person.exitTime) times.push_back(*person.exitTime);
        if (person.appeared && !person.exitTime) ++digest.left[std::string(nameOf(person.status))];
        if (!person.loads) continue;
        ++digest.ragdolls;
        if (person.loads->peakPart < 0 || person.loads->peakOffSoles <= digest.peakForce) continue;
        digest.peakForce = person.loads->peakOffSoles;
        digest.peakPart = kPartNames.at(person.loads->peakPart);
    }
    std::ranges::sort(times);
    std::size_t everybody = outcome.people.size();
    if (const std::optional<AlarmSummary>& alarm = digest.summary.alarm) {
        std::erase_if(times, [&](double time) { return time <= alarm->time; });
        everybody = alarm->inside;
    }
    const auto whenOut = [&](std::size_t percent) -> std::optional<double> {
        const std::size_t needed = (everybody * percent + 99) / 100;
        return needed > 0 && needed <= times.size() ? std::optional(times[needed - 1]) : std::nullopt;
    };
    digest.halfOut = whenOut(50);
    digest.mostOut = whenOut(95);
}

}  // namespace

Digest digestOf(const Outcome& outcome, const Stage& stage, const CrowdWatch& watch, bool complete) {
    Digest digest{.complete = complete,
                  .seconds = outcome.simulatedSeconds,
                  .stateHash = fmt::format("{:016x}", outcome.stateHash),
                  .summary = summarize(outcome),
                  .exits = exitUses(outcome, stage),
                  .groups = groupTimes(outcome),
                  .harm = countHarm(outcome.people),
                  .busiestTime = watch.busiestTime(),
                  .warnings = outcome.warnings,
                  .crowding = watch.map(),
                  .flood = floodMapOf(outcome)};
    addPeople(outcome, digest);
    if (!outcome.failure.empty()) digest.warnings.push_back(outcome.failure);
    for (const int count : watch.inside()) digest.inside.emplace_back(digest.inside.size(), count);
    digest.inside.emplace_back(digest.seconds, digest.summary.remaining);
    digest.inside = thinned(digest.inside);
    for (const CrowdingCell& cell : digest.crowding.cells) {
        digest.peakDensity = std::max<double>(digest.peakDensity, cell.peak);
        digest.longestCongestion = std::max<double>(digest.longestCongestion, cell.congested);
    }
    return digest;
}

}  // namespace throng
