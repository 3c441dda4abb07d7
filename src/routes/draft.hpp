#pragma once

#include <bit>

#include "walks.hpp"

namespace throng::routes {

/// A plan, and how its rehearsal went. The lists are by member of the sample.
struct Draft {
    RoutePlan plan;
    std::vector<Itinerary> itineraries;  ///< Empty for those whom it does not lead.
    std::vector<const Walk*> walks;
    float cost = kInfinity;  ///< What the aim makes least, s.
};

/// Tells itineraries apart by the nodes that can change where somebody walks.
class Milestones {
public:
    /// Those are the sinks and the bottlenecks; or all, where people keep to the roads.
    Milestones(std::span<const Role> roles, std::span<const NodeId> bottlenecks, bool keepsToRoads)
        : isMilestone_(roles.size()) {
        for (NodeId node = 0; node < roles.size(); ++node)
            isMilestone_[node] = keepsToRoads || roles[node] == Role::Sink;
        for (const NodeId node : bottlenecks) isMilestone_[node] = true;
    }

    /// The hash of an itinerary that goes on to a node.
    std::uint64_t hashOn(std::uint64_t hash, NodeId node) const {
        constexpr std::uint64_t kGolden = 0x9e3779b97f4a7c15;
        return isMilestone_[node] ? (std::rotl(hash * kGolden, 29) + node + 1) * kGolden : hash;
    }

private:
    std::vector<bool> isMilestone_;
};

}  // namespace throng::routes
