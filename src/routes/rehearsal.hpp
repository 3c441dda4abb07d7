#pragma once

#include "walks.hpp"

namespace throng::routes {

/// What is learnt of a crowd from its simulations.
struct Capacities {
    float pace = 1;              ///< The speed between queues, over the free speed.
    float straight = 1.8f;       ///< People per metre and second over a node's line.
    float corner = 5;            ///< People per second round a right angle.
    float grazing = 0.4f;        ///< The time that one takes of a corner with hardly a turn, over a right angle's.
    std::vector<float> factors;  ///< By choke: its capacity over that which is typical; 1 for those beyond the end.
};

/// A sample of the people walk freely, and queue at corners, at nodes' lines and at exits. It takes about a
/// millisecond, so many plans can be tried between two simulations.
class Rehearsal {
public:
    /// Each of `starts` stands for `weight` people. `horizon` is about what the evacuation takes, s.
    Rehearsal(const Network& network, std::span<const Start> starts, float weight, float horizon);

    /// `walks` is by start.
    void run(std::span<const Walk* const> walks, const Capacities& capacities);
    /// Of the last run: when each was out.
    std::span<const float> times() const { return times_; }
    /// Of the last run: how long somebody waited at the end of each leg.
    std::span<const float> waitsOf(std::size_t person) const {
        return std::span(waits_).subspan(firstWaits_[person], firstWaits_[person + 1] - firstWaits_[person]);
    }

private:
    struct Queue {
        float freeAt = 0;
        float batch = -1;  ///< The number of the ferry that is being filled.
        float taken = 0;   ///< Of its places.
    };

    float serve(const Walk::Leg& leg, float time, const Capacities& capacities);
    float admit(const Exit& exit, Queue& queue, float time) const;
    void schedule(std::uint32_t person, std::size_t earliest);

    const Network& network_;
    std::span<const Start> starts_;
    float weight_;
    float horizon_;
    std::vector<Queue> queues_;  ///< By choke.
    std::vector<float> times_;
    std::vector<float> waits_;
    std::vector<std::uint32_t> firstWaits_;
    // A calendar of who reaches their next choke in each short interval, as linked lists.
    std::vector<std::uint32_t> firstDue_;
    std::vector<std::uint32_t> nextDue_;
};

}  // namespace throng::routes
