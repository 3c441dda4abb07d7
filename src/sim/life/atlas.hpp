#pragma once

#include <span>

#include "regions.hpp"
#include "throng/core/neighbour_grid.hpp"

namespace throng::life {

/// A part of one region within which one can walk without taking a stair.
struct Zone {
    std::int32_t region = kNoRegion;
    std::uint32_t part = FloorPaths::kNoPart;

    bool operator==(const Zone&) const = default;
};

constexpr std::int32_t kNoPassage = -1;

/// One way from a zone into another.
struct Passage {
    enum class Kind : std::uint8_t { Portal, Stair, Escalator, Lift };

    Kind kind = Kind::Portal;
    Place entry;
    Place landing;
    Vec2 ahead{0};
    float reach = 0;          ///< How far to either side of its middle one can walk, m.
    float cost = 0;           ///< From entry to landing, in metres of level floor.
    float capacity = 0;       ///< People per second.
    std::int32_t device = 0;  ///< Which escalator or lift it is.
    std::int32_t fromStop = 0;
    std::int32_t toStop = 0;
    std::int32_t reverse = kNoPassage;
    Zone from;
    Zone to;
};

/// The paper's topological map: zones, the passages between them, and what it costs to get from any passage to any
/// other. Its const members may be called from any thread.
class Atlas {
public:
    /// From the end of a flight to its entry or its landing, m.
    static constexpr float kDoorstep = 0.5f;

    /// Throws InputError. All of these must outlive it.
    Atlas(const Scenario& scenario, const Site& site, const FloorPaths& paths);

    const Regions& regions() const { return regions_; }
    const FloorPaths& paths() const { return paths_; }
    /// Someone in a doorway between two regions counts as in the nearer.
    Zone zoneOf(const Place& place) const;
    /// The place at this point of the floor nearest to its z, if one can stand there.
    std::optional<Place> standingAt(Vec3 point) const;
    /// This far from `from`, or as far as there is floor in a straight line.
    Place beside(const Place& from, Vec2 offset) const;
    /// The nearest end of a flight, for someone who finds themself on one.
    Vec2 wayOffStairs(Vec3 point) const;

    /// The point to head for instead of `corner`, if the straight way leads across a stage and there is room to go
    /// round.
    Vec2 roundStages(const Place& here, Vec2 corner) const;

    std::span<const Passage> passages() const { return passages_; }
    std::span<const std::int32_t> waysOut(Zone zone) const;
    /// From a passage's landing to a point, in metres of level floor; infinite if there is no way.
    float costAfter(std::int32_t passage, Zone zone, Vec3 point, bool stepFree) const;
    /// The same from any place. It takes the first and the last stretch to be straight.
    float estimate(const Place& from, const Place& to, bool stepFree) const;

private:
    struct Ways {
        std::vector<std::int32_t> out;
        std::vector<std::int32_t> in;
    };

    void addBothWays(Passage passage);
    void addStages(const Scenario& scenario);
    void addPortals();
    void addFlights(const Scenario& scenario);
    void addLift(const Lift& lift, std::int32_t index);
    void tabulate(bool withLifts);

    const Site& site_;
    const FloorPaths& paths_;
    Regions regions_;
    NeighbourGrid stages_{16};
    std::vector<float> stageRadii_;  ///< With the audience.
    std::vector<Passage> passages_;
    std::unordered_map<std::uint64_t, Ways> ways_;  ///< By zone.
    /// From one passage's landing to another's, row by row: as most go, and for those who avoid steps.
    std::array<std::vector<float>, 2> costs_;
};

/// What a stair or an escalator adds to the way of someone who avoids steps, m.
constexpr float kCostOfSteps = 400;

inline float costOf(const Passage& passage, bool stepFree) {
    const bool steps = passage.kind == Passage::Kind::Stair || passage.kind == Passage::Kind::Escalator;
    return passage.cost + (stepFree && steps ? kCostOfSteps : 0);
}

}  // namespace throng::life
