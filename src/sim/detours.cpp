#include "detours.hpp"

#include "throng/core/parallel.hpp"
#include "throng/decide/water_danger.hpp"
#include "throng/state/wading.hpp"

namespace throng {
namespace {

using Node = Lattice::Node;

// These bound the memory, at 12 bytes for each square and exit, and the time of one call, on any site.
constexpr std::size_t kMostSquares = 100'000;
constexpr std::size_t kMostSquaresOfAllExits = 8'000'000;
constexpr std::size_t kMostNodesPlanned = 200'000;
constexpr std::size_t kNodesPerTask = 4096;

// A danger is remembered after it has passed, and a crowd counts once it has stayed. Routes would flicker otherwise, s.
constexpr float kMemoryOfWater = 1;
constexpr float kMemoryOfCrowds = 3;
constexpr float kMostCrowdingCost = 4;

constexpr std::int64_t kDecisionsPerLook = 3;
/// Costs jump from square to square, so whoever thought again at every step of a detour could go to and fro for good.
constexpr std::int64_t kDecisionsPerDetour = 12;

}  // namespace

Detours::Detours(const Scenario& scenario, const Site& site, const Stage& stage, const Escapes& escapes)
    : scenario_(scenario), site_(site), stage_(stage), escapes_(escapes) {}

void Detours::setUp() {
    constexpr float kKneeDeep = 0.5f;  // m
    frailest_ = std::ranges::min(stage_.people, {}, [](const StagePerson& person) {
                    return criticalSpeed(kKneeDeep, person.physique);
                }).physique;
    const Lattice& lattice =
        lattice_.emplace(site_.mesh, std::min(kMostSquares, kMostSquaresOfAllExits / site_.exits.size()));
    waterCosts_.assign(lattice.size(), 1);
    densities_.assign(lattice.size(), 0);
    costs_.assign(lattice.size(), 1);
    for (std::size_t exit = 0; exit < site_.exits.size(); ++exit) {
        fields_.emplace_back(lattice, costs_, site_.exits[exit], site_.fields[exit]);
    }
    looks_.resize(stage_.people.size());
}

void Detours::replan(const WaterMap& water, const People& people, float seconds) {
    const bool first = !isActive();
    if (first && (!scenario_.escape.replan || water.cells().empty() || stage_.people.empty())) return;
    if (first) setUp();
    priceWater(water, seconds);
    countCrowds(people, seconds);
    parallelFor(costs_.size(), kNodesPerTask, [&](std::size_t node) {
        // The mean keeps people a step back from the edge of a danger.
        const float wading = std::max(waterCosts_[node], meanAround(node, waterCosts_));
        const float crowding = meanAround(node, densities_) / scenario_.socialForce.crowdingDensity;
        costs_[node] = wading * std::min(1 + crowding * crowding * crowding, kMostCrowdingCost);
    });

    // On a large site the exits take turns.
    const std::size_t due =
        first ? fields_.size() : std::clamp<std::size_t>(kMostNodesPlanned / costs_.size(), 1, fields_.size());
    parallelFor(due, 1, [&](std::size_t turn) { fields_[(nextToPlan_ + turn) % fields_.size()].plan(); });
    nextToPlan_ = (nextToPlan_ + due) % fields_.size();
}

void Detours::priceWater(const WaterMap& water, float seconds) {
    constexpr float kSameFloor = 1;  // m
    const float kept = std::exp(-seconds / kMemoryOfWater);
    const auto costAt = [&](Vec3 floor, const WaterColumn& column) {
        return column.depth < kFilmDepth ? 1 : costOfWading(column, escapes_.dangerAt(floor, column, frailest_));
    };
    parallelFor(waterCosts_.size(), kNodesPerTask, [&](std::size_t node) {
        const Vec3 floor = lattice_->placeOf(node).point;
        waterCosts_[node] = std::max(costAt(floor, water.at(floor)), 1 + (waterCosts_[node] - 1) * kept);
    });
    if (lattice_->squareSize() == Lattice::kFinest) return;

    // A large square costs what its worst water does, which may lie far from its middle.
    for (const WaterMap::Cell& cell : water.cells()) {
        const Vec3 floor(water.centreOf(cell), cell.column.bed);
        for (auto [node, end] = lattice_->nodesOver(floor); node < end; ++node) {
            if (std::abs(lattice_->placeOf(node).point.z - floor.z) < kSameFloor)
                waterCosts_[node] = std::max(waterCosts_[node], costAt(floor, cell.column));
        }
    }
}

void Detours::countCrowds(const People& people, float seconds) {
    const float kept = std::exp(-seconds / kMemoryOfCrowds);
    for (float& density : densities_) density = density < 1e-3f ? 0 : density * kept;
    const float each = (1 - kept) / (lattice_->squareSize() * lattice_->squareSize());
    for (Slot slot = 0; slot < people.size(); ++slot) {
        const Node node = lattice_->nodeAt({people.position[slot], people.polygon[slot]});
        if (node != Lattice::kNoNode) densities_[node] += each;
    }
}

float Detours::meanAround(Node node, const std::vector<float>& values) const {
    const std::span<const Lattice::Link> links = lattice_->linksOf(node);
    float sum = values[node];
    for (const Lattice::Link& link : links) sum += values[link.to];
    return sum / static_cast<float>(links.size() + 1);
}

float Detours::costOf(const Place& here, std::int32_t exit, float distance) const {
    const float cost = isActive() ? fields_[exit].costFrom(here) : kInfinity;
    return cost == kInfinity ? distance : cost;
}

Waypoint Detours::amend(const Waypoint& own, std::int64_t decision, PersonId id, const Place& here, std::int32_t exit) {
    constexpr float kReached = 0.2f;  // m
    if (!isActive() || own.distanceLeft == 0) return own;
    Look& look = looks_[id];
    const bool reached = look.detour && glm::distance(Vec2(look.detour->via.point), Vec2(here.point)) < kReached;
    if (look.exit != exit || reached ||
        decision >= look.decision + (look.detour ? kDecisionsPerDetour : kDecisionsPerLook)) {
        look = {fields_[exit].detourFrom(here, own), exit, decision};
    }
    return look.detour ? fields_[exit].follow(*look.detour, here) : own;
}

}  // namespace throng
