#include "polish.hpp"

namespace throng::routes {
namespace {

/// Bounds its time on a graph with thousands of nodes.
constexpr int kMostTries = 2000;

class Polisher {
public:
    Polisher(const Network& network, Aim aim, QueueModel& model, RoutePlan& plan)
        : network_(network),
          aim_(aim),
          model_(model),
          plan_(plan),
          forecast_(model.run(plan)),
          cost_(costOf(forecast_, aim)) {}

    void simplify() {
        constexpr float kWorthASign = 0.002f;
        std::vector<NodeId> nodes = splits();
        std::ranges::stable_sort(nodes, {}, [&](NodeId node) { return forecast_.nodes[node].people; });
        for (const NodeId node : nodes) {
            std::vector<RoadEnd> branches = branchesOf(node);
            std::ranges::stable_sort(branches, std::greater<>(), [&](RoadEnd end) { return plan_.shares[end]; });
            while (branches.size() > 1 && shift(branches.back(), branches.front(), 1, kWorthASign)) branches.pop_back();
        }
    }

    void refine(float step) {
        for (const NodeId node : splits()) {
            const std::vector<RoadEnd> branches = branchesOf(node);
            for (std::size_t index = 1; index < branches.size(); ++index) {
                while (shift(branches[0], branches[index], step, 0) || shift(branches[index], branches[0], step, 0)) {
                }
            }
        }
        for (RoadId road = 0; road < plan_.divisions.size(); ++road) {
            if (!parts(road)) continue;
            while (slide(road, 3 * step) || slide(road, -3 * step)) {
            }
        }
    }

    void finish() { plan_.arrivals = forecast_.arrivals; }

private:
    std::vector<RoadEnd> branchesOf(NodeId node) const {
        std::vector<RoadEnd> branches = network_.ends[node];
        std::erase_if(branches, [&](RoadEnd end) { return plan_.shares[end] == 0; });
        return branches;
    }

    std::vector<NodeId> splits() const {
        std::vector<NodeId> nodes;
        for (NodeId node = 0; node < network_.roles.size(); ++node) {
            if (branchesOf(node).size() > 1) nodes.push_back(node);
        }
        return nodes;
    }

    /// Whether it has a division point that matters to more than a handful.
    bool parts(RoadId road) const {
        constexpr std::size_t kHandful = 8;
        const auto [from, to] = network_.graph.roads[road].nodes;
        return plan_.shares[endOf(road, 0)] == 0 && plan_.shares[endOf(road, 1)] == 0 &&
               network_.walkers[road].size() > kHandful && network_.roles[from] != Role::Barred &&
               network_.roles[to] != Role::Barred;
    }

    /// Whether the plan as it stands costs at most this share more than the last that was kept.
    bool keeps(float tolerance) {
        constexpr float kNoise = 2e-4f;
        if (++tries_ > kMostTries) return false;
        const Forecast& forecast = model_.run(plan_);
        if (costOf(forecast, aim_) >= cost_ * (1 + tolerance - kNoise)) return false;
        forecast_ = forecast;
        cost_ = costOf(forecast, aim_);
        return true;
    }

    bool shift(RoadEnd from, RoadEnd to, float most, float tolerance) {
        const std::pair before(plan_.shares[from], plan_.shares[to]);
        const float moved = before.first < 1.5f * most ? before.first : most;
        plan_.shares[from] -= moved;
        plan_.shares[to] += moved;
        if (moved > 0 && keeps(tolerance)) return true;
        std::tie(plan_.shares[from], plan_.shares[to]) = before;
        return false;
    }

    bool slide(RoadId road, float step) {
        const float before = plan_.divisions[road];
        plan_.divisions[road] = std::clamp(before + step, 0.0f, 1.0f);
        if (plan_.divisions[road] != before && keeps(0)) return true;
        plan_.divisions[road] = before;
        return false;
    }

    const Network& network_;
    Aim aim_;
    QueueModel& model_;
    RoutePlan& plan_;
    Forecast forecast_;
    float cost_;
    int tries_ = 0;
};

}  // namespace

/// The last person alone would hide every gain at a queue that is nearly the last.
float costOf(const Forecast& forecast, Aim aim) {
    constexpr float kTieBreak = 0.3f;
    return aim == Aim::Mean ? forecast.mean : forecast.softLast + kTieBreak * forecast.mean;
}

void polish(const Network& network, Aim aim, QueueModel& model, RoutePlan& plan) {
    Polisher polisher(network, aim, model, plan);
    polisher.simplify();
    for (const float step : {0.1f, 0.03f}) polisher.refine(step);
    polisher.finish();
}

}  // namespace throng::routes
