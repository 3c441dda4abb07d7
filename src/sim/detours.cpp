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
constexpr float kMemoryOfWater = 3;
constexpr float kMemoryOfCrowds = 3;
constexpr float kMostCrowdingCost = 3;

constexpr std::int64_t kDecisionsPerLook = 3;
/// Far from the water, and on a detour: costs jump from square to square, so whoever thought again at every step of one
/// could go to and fro for good.
constexpr std::int64_t kDecisionsPerLongLook = 12;

Box surroundingsOf(const WaterMap& water) {
    constexpr float kNear = 10;  // m
    Box bounds;
    for (const WaterMap::Cell& cell : water.cells()) bounds.include({water.centreOf(cell), cell.column.bed});
    return {bounds.min - kNear, bounds.max + kNear};
}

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
    readings_.resize(lattice.size());
    impressions_.resize(lattice.size());
    waterCosts_.assign(lattice.size(), 1);
    densities_.assign(lattice.size(), 0);
    costs_.assign(lattice.size(), 1);
    for (std::size_t exit = 0; exit < site_.exits.size(); ++exit) {
        fields_.emplace_back(lattice, costs_, site_.exits[exit], site_.fields[exit]);
    }
    for (const Inflow& inflow : scenario_.flood.inflows) ports_.push_back(portOf(inflow.box));
    for (const Drain& drain : scenario_.flood.drains) ports_.push_back(portOf(drain.box));
    looks_.resize(stage_.people.size());
}

Detours::Port Detours::portOf(const WaterBox& box) const {
    constexpr float kOverFloor = 0.3f;  // m; a box that begins higher is not underfoot.
    const glm::dvec3 origin(site_.scene.origin, 0);
    // The water thins out within about a cell of the map.
    const float cell = std::max(2 * static_cast<float>(scenario_.flood.spacing), lattice_->squareSize());
    const auto holds = [&](Vec3 point, float margin) {
        return overlap({box.min - origin, box.max - origin},
                       {point - Vec3(margin, margin, 0), point + Vec3(margin, margin, kOverFloor)});
    };
    Port port;
    for (Node node = 0; node < lattice_->size(); ++node) {
        const Vec3 point = lattice_->placeOf(node).point;
        if (holds(point, 3 * cell)) (holds(point, cell) ? port.inside : port.around).push_back(node);
    }
    return port;
}

void Detours::replan(const WaterMap& water, const People& people, float seconds) {
    const bool first = !isActive();
    if (first && (!scenario_.escape.replan || water.cells().empty() || stage_.people.empty())) return;
    if (first) setUp();
    nearWater_ = surroundingsOf(water);
    readWater(water);
    priceWater(seconds);
    countCrowds(people, seconds);
    parallelFor(costs_.size(), kNodesPerTask, [&](std::size_t node) {
        // The mean keeps people a step back from the edge of a danger.
        const float wading = std::max(waterCosts_[node], meanAround(node, waterCosts_));
        const float crowding = meanAround(node, densities_) / scenario_.socialForce.crowdingDensity;
        costs_[node] = wading + std::min(crowding * crowding * crowding, kMostCrowdingCost);
    });

    // On a large site the exits take turns.
    const std::size_t due =
        first ? fields_.size() : std::clamp<std::size_t>(kMostNodesPlanned / costs_.size(), 1, fields_.size());
    parallelFor(due, 1, [&](std::size_t turn) { fields_[(nextToPlan_ + turn) % fields_.size()].plan(); });
    nextToPlan_ = (nextToPlan_ + due) % fields_.size();
}

void Detours::readWater(const WaterMap& water) {
    constexpr float kSameFloor = 1;  // m
    const auto readingOf = [&](Vec3 floor, const WaterColumn& column) {
        return column.depth < kFilmDepth ? Reading{} : Reading{escapes_.dangerAt(floor, column, frailest_), column};
    };
    const auto worsen = [](Reading& reading, const Reading& other) {
        if (other.danger > reading.danger) reading = other;
    };
    parallelFor(readings_.size(), kNodesPerTask, [&](std::size_t node) {
        const Vec3 floor = lattice_->placeOf(node).point;
        readings_[node] = readingOf(floor, water.at(floor));
    });
    // A large square is as bad as its worst water, which may lie far from its middle.
    if (lattice_->squareSize() > Lattice::kFinest) {
        for (const WaterMap::Cell& cell : water.cells()) {
            const Vec3 floor(water.centreOf(cell), cell.column.bed);
            for (auto [node, end] = lattice_->nodesOver(floor); node < end; ++node) {
                if (std::abs(lattice_->placeOf(node).point.z - floor.z) < kSameFloor)
                    worsen(readings_[node], readingOf(floor, cell.column));
            }
        }
    }
    // Where the model makes or removes water, the floor can be dry in the middle of a river. That is no ford.
    for (const Port& port : ports_) {
        Reading worst;
        for (const Node node : port.around) worsen(worst, readings_[node]);
        for (const Node node : port.inside) worsen(readings_[node], worst);
    }
}

/// Prices follow only marked or lasting changes. If they followed every ripple and wake, people would pace up and down
/// a river's bank after the best place to cross.
void Detours::priceWater(float seconds) {
    constexpr float kSuddenRise = 0.3f;  // These three are dangers.
    constexpr float kNoticed = 0.12f;
    constexpr float kGone = 0.01f;
    const float kept = std::exp(-seconds / kMemoryOfWater);
    parallelFor(readings_.size(), kNodesPerTask, [&](std::size_t node) {
        const auto& [danger, column] = readings_[node];
        Impression& felt = impressions_[node];
        felt.lately = danger > felt.lately + kSuddenRise ? danger : glm::mix(danger, felt.lately, kept);
        if (felt.lately < kGone) felt.lately = danger;
        if (felt.lately > 0 && std::abs(felt.lately - felt.priced) < kNoticed * std::max(felt.priced, 1.0f)) return;
        felt.priced = felt.lately;
        waterCosts_[node] = costOfWading(column, felt.priced);
    });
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
    const bool watchful = !look.detour && overlap(nearWater_, {here.point, here.point});
    if (look.exit != exit || reached ||
        decision >= look.decision + (watchful ? kDecisionsPerLook : kDecisionsPerLongLook)) {
        look = {fields_[exit].detourFrom(here, own), exit, decision};
    }
    return look.detour ? fields_[exit].follow(*look.detour, here) : own;
}

}  // namespace throng
