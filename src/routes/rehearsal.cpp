#include "rehearsal.hpp"

#include <utility>

namespace throng::routes {
namespace {

constexpr std::uint32_t kNobody = std::numeric_limits<std::uint32_t>::max();
/// Within an interval, people are served in no particular order. The last also takes all who come later.
constexpr std::size_t kIntervals = 4096;
constexpr float kHorizons = 2;

}  // namespace

Rehearsal::Rehearsal(const Network& network, std::span<const Start> starts, float weight, float horizon)
    : network_(network),
      starts_(starts),
      weight_(weight),
      horizon_(horizon),
      times_(starts.size()),
      firstWaits_(starts.size() + 1),
      firstDue_(kIntervals, kNobody),
      nextDue_(starts.size()) {}

/// When its hours and batches let somebody out. Whoever finds it shut for good loses a long time in finding another.
float Rehearsal::admit(const Exit& exit, Queue& queue, float time) const {
    const auto opensAt = static_cast<float>(exit.opensAt);
    time = std::max(time, opensAt);
    if (exit.batch) {
        const auto places = static_cast<float>(*exit.batch);
        const auto period = static_cast<float>(exit.period.value_or(horizon_));
        if (const float due = exit.period ? std::floor((time - opensAt) / period) : 0; due > queue.batch)
            queue = {queue.freeAt, due, 0};
        queue.taken += weight_;
        const float missed = std::max(std::ceil((queue.taken - weight_ / 2) / places) - 1, 0.0f);
        queue.batch += missed;
        queue.taken -= missed * places;
        time = std::max(time, opensAt + queue.batch * period);
    }
    return exit.closesAt && time >= *exit.closesAt ? time + horizon_ : time;
}

/// Returns when their turn comes.
float Rehearsal::serve(const Walk::Leg& leg, float time, const Capacities& capacities) {
    if (leg.choke >= queues_.size()) queues_.resize(leg.choke + 1);
    Queue& queue = queues_[leg.choke];
    const bool isCorner = leg.choke >= network_.roles.size();
    float headway = isCorner
                        ? (capacities.grazing * leg.nearness + (1 - capacities.grazing) * leg.turn) / capacities.corner
                        : 1 / (capacities.straight * network_.breadths[leg.choke]);
    if (leg.choke < capacities.factors.size()) headway /= capacities.factors[leg.choke];
    time = std::max(time, queue.freeAt);
    if (const Exit* exit = isCorner ? nullptr : network_.exitAt(leg.choke)) {
        if (exit->maxFlow) headway = std::max(headway, static_cast<float>(1 / *exit->maxFlow));
        const float turn = admit(*exit, queue, time);
        if (exit->closesAt && turn >= *exit->closesAt) return turn;
        time = turn;
    }
    queue.freeAt = time + weight_ * headway;
    return time;
}

void Rehearsal::schedule(std::uint32_t person, std::size_t earliest) {
    const float interval = std::min<float>(times_[person] * (kIntervals / (kHorizons * horizon_)), kIntervals - 1);
    nextDue_[person] = std::exchange(firstDue_[std::max(static_cast<std::size_t>(interval), earliest)], person);
}

void Rehearsal::run(std::span<const Walk* const> walks, const Capacities& capacities) {
    std::ranges::fill(queues_, Queue{});
    std::vector<std::uint32_t> passed(walks.size());
    const auto walkOn = [&](std::uint32_t person, std::size_t now) {
        const Walk& walk = *walks[person];
        const bool isLast = passed[person] == walk.legs.size();
        times_[person] +=
            (isLast ? walk.rest : walk.legs[passed[person]].metres) / (capacities.pace * starts_[person].speed);
        if (!isLast) schedule(person, now);
    };
    for (std::uint32_t person = 0; person < walks.size(); ++person) {
        firstWaits_[person + 1] = firstWaits_[person] + static_cast<std::uint32_t>(walks[person]->legs.size());
        times_[person] = starts_[person].time;
        walkOn(person, 0);
    }
    waits_.resize(firstWaits_.back());
    for (std::size_t now = 0; now < kIntervals; ++now) {
        while (firstDue_[now] != kNobody) {
            const std::uint32_t person = std::exchange(firstDue_[now], nextDue_[firstDue_[now]]);
            const float turn = serve(walks[person]->legs[passed[person]], times_[person], capacities);
            waits_[firstWaits_[person] + passed[person]++] = turn - std::exchange(times_[person], turn);
            walkOn(person, now);
        }
    }
}

}  // namespace throng::routes
