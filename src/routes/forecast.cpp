#include "forecast.hpp"

namespace throng::routes {
namespace {

/// Fewer people than this do not count as the last.
constexpr float kNobody = 0.5f;
/// Nor does this share of a stream, since the intervals blur its tail.
constexpr float kTail = 0.003f;

}  // namespace

const Forecast& QueueModel::run(const RoutePlan& plan, bool queues) {
    for (NodeId node = 0; node < forecast_.nodes.size(); ++node) {
        if (forecast_.nodes[node].people > 0) curves_[node] = {};
    }
    forecast_.nodes.assign(curves_.size(), {});
    forecast_.arrivals.assign(plan.shares.size(), 0);
    forecast_.last = 0;
    personSeconds_ = people_ = 0;

    const std::vector<NodeId> order = upstreamFirst(network_.graph, network_.ends, plan.shares);
    measureOnward(order, plan);
    setOut(plan);
    for (const NodeId node : order) pass(node, plan, queues);
    constexpr float kSharpness = 30;
    float sum = 0;
    for (NodeId node = 0; node < curves_.size() && forecast_.last > 0; ++node) {
        const Forecast::Node& own = forecast_.nodes[node];
        if (network_.roles[node] == Role::Sink && own.cleared > 0)
            sum += std::pow(std::max(own.cleared, own.straggler) / forecast_.last, kSharpness);
    }
    forecast_.softLast = forecast_.last * std::pow(std::max(sum, 1.0f), 1 / kSharpness);
    forecast_.mean = static_cast<float>(people_ > 0 ? personSeconds_ / people_ : 0);
    return forecast_;
}

void QueueModel::measureOnward(std::span<const NodeId> order, const RoutePlan& plan) {
    for (std::size_t index = order.size(); index-- > 0;) {
        if (network_.roles[order[index]] != Role::Open) continue;
        for (const RoadEnd end : network_.ends[order[index]]) {
            const Forecast::Node& next = forecast_.nodes[network_.graph.nodeAt(farEnd(end))];
            Forecast::Node& here = forecast_.nodes[order[index]];
            here.onward += plan.shares[end] * (network_.seconds[roadOf(end)] + next.onward);
            here.goesAlong += plan.shares[end] * network_.directions[end];
        }
    }
}

void QueueModel::setOut(const RoutePlan& plan) {
    for (RoadId road = 0; road < network_.walkers.size(); ++road) {
        for (const auto& [along, time] : network_.walkers[road]) {
            const bool back = along < plan.divisions[road];
            const RoadEnd end = endOf(road, back ? 0 : 1);
            const NodeId node = network_.graph.nodeAt(end);
            const float walk = network_.seconds[road] * (back ? along : 1 - along);
            curves_[node].add((time + walk) / interval_, 1);
            Forecast::Node& there = forecast_.nodes[node];
            there.straggler = std::max(there.straggler, time + walk * network_.slowness);
            ++there.people;
            there.cameAlong -= network_.directions[end];
            ++forecast_.arrivals[end];
        }
    }
}

/// A corner is often two roads at half a right angle each, so this looks two roads ahead.
float QueueModel::turningAt(NodeId node, const RoutePlan& plan) const {
    const Forecast::Node& here = forecast_.nodes[node];
    float turning = 0;
    for (const RoadEnd end : network_.ends[node]) {
        if (plan.shares[end] == 0 || network_.roles[node] != Role::Open) continue;
        const Vec2 next = forecast_.nodes[network_.graph.nodeAt(farEnd(end))].goesAlong;
        const Vec2 came = here.cameAlong / here.people;
        const float straightOn =
            std::min(glm::dot(came, network_.directions[end]), glm::dot(came, unitOr(next, network_.directions[end])));
        // Streams that meet from both sides leave each other no corner to cut.
        turning += plan.shares[end] * std::clamp(glm::length(came) - straightOn, 0.0f, 1.0f);
    }
    return turning;
}

void QueueModel::pass(NodeId node, const RoutePlan& plan, bool queues) {
    Forecast::Node& here = forecast_.nodes[node];
    if (here.people == 0) return;
    Curve& curve = curves_[node];
    here.turning = turningAt(node, plan);
    const float capacity = queues ? network_.capacityOf(node, here.turning) : kInfinity;
    const Service service = capacity < kInfinity ? serve(curve, interval_, capacity, network_.exitAt(node)) : Service{};
    here.longestWait = service.longestWait;
    personSeconds_ += service.leftOver * service.overrun / 2;
    const bool sink = network_.roles[node] != Role::Open;
    if (here.people > kNobody && (sink || here.longestWait > 0)) {
        const float through = curve.timeOf(here.people - std::max(kNobody, kTail * here.people));
        here.cleared = through * interval_ + service.overrun + here.onward * network_.slowness;
        forecast_.last = std::max({forecast_.last, here.cleared, here.straggler});
    }
    if (sink) {
        for (int index = 0; index < Curve::kIntervals; ++index)
            personSeconds_ += curve[index] * (index + 0.5) * interval_;
        people_ += here.people;
        return;
    }
    for (const RoadEnd end : network_.ends[node]) {
        if (plan.shares[end] == 0) continue;
        const NodeId next = network_.graph.nodeAt(farEnd(end));
        const float walk = network_.seconds[roadOf(end)];
        const float people = plan.shares[end] * here.people;
        curves_[next].add(curve, walk / interval_, plan.shares[end]);
        forecast_.arrivals[farEnd(end)] += people;
        Forecast::Node& there = forecast_.nodes[next];
        there.people += people;
        there.cameAlong += people * network_.directions[end];
        if (people > kNobody) there.straggler = std::max(there.straggler, here.straggler + walk * network_.slowness);
    }
}

}  // namespace throng::routes
