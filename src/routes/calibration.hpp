#pragma once

#include "network.hpp"
#include "throng/nav/route_plan.hpp"
#include "traffic.hpp"

namespace throng::routes {

/// Learns from simulations how many people each node passes. That takes in the steering model, the people and the
/// merging of streams, none of which a width tells.
class Calibration {
public:
    explicit Calibration(const Network& network) : nodes_(network.roles.size()) {}

    void learn(const RoutePlan& plan, const Traffic& traffic, Network& network);
    /// By node: the most that it, or for its width the typical queue, has been seen to pass. People per second.
    std::vector<float> highestCapacities(const Network& network) const;

private:
    struct Knowledge {
        float flow = 0;    ///< Out of the jam that it last headed; 0 if it has headed none.
        float people = 0;  ///< Who were in that jam.
        float turning = 0;
        float highestFlow = 0;
    };

    void fitTypicalFlows(Network& network) const;

    std::vector<Knowledge> nodes_;
};

}  // namespace throng::routes
