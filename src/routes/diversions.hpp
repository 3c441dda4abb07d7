#pragma once

#include "draft.hpp"
#include "flows.hpp"
#include "rehearsal.hpp"
#include "throng/core/random.hpp"

namespace throng::routes {

/// Suggests changes to a draft. Each sends some of those in one queue another way.
class Diversions {
public:
    /// `network` has the sample on it, and `starts` are the sample's.
    Diversions(const Network& network, std::span<const Start> starts, const Milestones& milestones, Aim aim);

    /// Call before the others. The draft must be the one that was rehearsed last, and must outlive its diversions.
    void review(const Draft& draft, const Rehearsal& rehearsal);
    /// The draft's own.
    const Flows& flows() const { return flows_; }
    /// With the draft's waits.
    const Times& times() const { return times_; }
    /// None if this draw finds nobody with another way.
    std::optional<Flows> draw(Random& random) const;

private:
    /// The ends by which somebody comes to each node, up to a sink.
    using Way = std::vector<RoadEnd>;

    struct Change {
        std::size_t member = 0;
        Way way;
        float regret = 0;  ///< The new way's time less the old one's, s.
    };

    Way wayOf(std::size_t member) const;
    std::uint64_t hashOf(const Way& way) const;
    std::optional<Change> changeFor(std::size_t member, const Times& times, std::span<const float> prices) const;
    std::vector<float> drawPrices(NodeId jam, NodeId sink, Random& random) const;

    const Network& network_;
    std::span<const Start> starts_;
    const Milestones& milestones_;
    float keenness_;  ///< The power of somebody's time that their chance of being helped goes by.
    const Draft* draft_ = nullptr;
    std::vector<Way> ways_;                  ///< By member,
    std::vector<float> urgencies_;           ///< as are these, which are running sums,
    std::vector<std::vector<float>> waits_;  ///< and these, which are running sums over the legs.
    std::vector<float> prices_;              ///< By node: the mean wait there, s.
    std::vector<float> lateness_;            ///< By node: a price for holding up those who are out last, s.
    Times times_;
    Flows flows_;
};

}  // namespace throng::routes
