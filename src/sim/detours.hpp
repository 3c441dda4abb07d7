#pragma once

#include <optional>
#include <vector>

#include "escapes.hpp"
#include "throng/nav/cost_field.hpp"

namespace throng {

/// What water and crowding add to the way to each exit, and the ways round them. It holds nothing until there is water.
class Detours {
public:
    /// All of these must outlive it.
    Detours(const Scenario& scenario, const Site& site, const Stage& stage, const Escapes& escapes);

    /// Prices the floor anew, and plans again. `seconds` have passed since the last call.
    void replan(const WaterMap& water, const People& people, float seconds);
    bool isActive() const { return lattice_.has_value(); }

    /// In metres of free, dry floor. `distance` is that of the shortest way. Safe from any thread.
    float costOf(const Place& here, std::int32_t exit, float distance) const;
    /// `own`, or the way round what lies on it. Safe from any thread, for different people.
    Waypoint amend(const Waypoint& own, std::int64_t decision, PersonId id, const Place& here, std::int32_t exit);

private:
    /// One person's last look at their way.
    struct Look {
        std::optional<Detour> detour;
        std::int32_t exit = kNoExit;
        std::int64_t decision = 0;
    };

    /// The nodes at an inflow or a drain, and those around.
    struct Port {
        std::vector<Lattice::Node> inside;
        std::vector<Lattice::Node> around;
    };

    struct Reading {
        float danger = 0;
        WaterColumn column;
    };
    /// Of the danger at a node.
    struct Impression {
        float lately = 0;
        float priced = 0;
    };

    void setUp();
    Port portOf(const WaterBox& box) const;
    void readWater(const WaterMap& water);
    void priceWater(float seconds);
    void countCrowds(const People& people, float seconds);
    float meanAround(Lattice::Node node, const std::vector<float>& values) const;

    const Scenario& scenario_;
    const Site& site_;
    const Stage& stage_;
    const Escapes& escapes_;
    Physique frailest_;
    std::optional<Lattice> lattice_;
    std::vector<Reading> readings_;  ///< These five are by node.
    std::vector<Impression> impressions_;
    std::vector<float> waterCosts_;
    std::vector<float> densities_;
    std::vector<float> costs_;
    Box nearWater_;
    std::vector<Port> ports_;
    std::vector<CostField> fields_;  ///< By exit.
    std::size_t nextToPlan_ = 0;
    std::vector<Look> looks_;  ///< By id.
};

}  // namespace throng
