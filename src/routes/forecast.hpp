#pragma once

#include "curve.hpp"
#include "network.hpp"
#include "throng/nav/route_plan.hpp"

namespace throng::routes {

/// What a plan would do if people walked freely and queued only at nodes. Times are in seconds.
struct Forecast {
    struct Node {
        float people = 0;
        float longestWait = 0;
        float cleared = 0;    ///< When the last of its people would reach a sink, at a slow walk with no more queues.
        float straggler = 0;  ///< When a slow walker from the furthest start would come here.
        float onward = 0;     ///< The mean walk from here to a sink.
        Vec2 cameAlong{0};    ///< The sum of its people's directions over the last roads.
        Vec2 goesAlong{0};    ///< Their mean direction over the next.
        float turning = 0;    ///< From 0, if they all go straight on, to 1 at a right angle.
    };

    std::vector<Node> nodes;
    std::vector<float> arrivals;  ///< By end.
    float last = 0;
    float softLast = 0;  ///< A little later, the more sinks end at about that time.
    float mean = 0;
};

/// A fluid queue at each node. It takes a thousandth of a simulation's time, so many plans can be tried between two.
class QueueModel {
public:
    /// It is most exact for times a little under `horizon`.
    QueueModel(const Network& network, float horizon)
        : network_(network), interval_(horizon / Curve::kIntervals), curves_(network.graph.nodes.size()) {}

    /// Without `queues`, nobody ever waits.
    const Forecast& run(const RoutePlan& plan, bool queues = true);
    /// Of the last run: when people leave a node.
    const Curve& curveAt(NodeId node) const { return curves_[node]; }
    float intervalSeconds() const { return interval_; }

private:
    void setOut(const RoutePlan& plan);
    float turningAt(NodeId node, const RoutePlan& plan) const;
    void pass(NodeId node, const RoutePlan& plan, bool queues);
    void measureOnward(std::span<const NodeId> order, const RoutePlan& plan);

    const Network& network_;
    float interval_;
    std::vector<Curve> curves_;
    Forecast forecast_;
    double personSeconds_ = 0;
    double people_ = 0;
};

}  // namespace throng::routes
