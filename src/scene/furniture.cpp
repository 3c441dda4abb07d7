#include "furniture.hpp"

#include <fmt/core.h>

#include <glm/trigonometric.hpp>

#include "throng/core/geometry.hpp"

namespace throng {
namespace {

/// Round a point, in metres.
struct Block {
    double near;  ///< These two are along the fixture's facing.
    double far;
    double width;
    double height;
};

constexpr Block kSeat{-0.3, 0.2, kSeatSize + 0.02, 0.42};
constexpr Block kDesk{0.45, 1.05, 1.4, 1.05};
constexpr Block kMachine{0.45, 1.15, 0.9, 1.85};

/// The block, swept from one point to another.
Obstacle obstacleOf(const Fixture& fixture, std::string_view kind, const Block& block, glm::dvec2 first,
                    glm::dvec2 last) {
    const glm::dvec2 ahead(std::cos(glm::radians(fixture.facing)), std::sin(glm::radians(fixture.facing)));
    const glm::dvec2 left = glm::dvec2(-ahead.y, ahead.x) * (block.width / 2);
    if (glm::dot(last - first, left) < 0) std::swap(first, last);
    std::string wkt;
    for (const glm::dvec2 corner :
         {first - left + ahead * block.near, first - left + ahead * block.far, last + left + ahead * block.far,
          last + left + ahead * block.near, first - left + ahead * block.near}) {
        wkt += fmt::format("{}{:.4f} {:.4f}", wkt.empty() ? "POLYGON ((" : ", ", corner.x, corner.y);
    }
    Source source = fixture.source;
    source.value += fmt::format(" (the {} \"{}\")", kind, fixture.name);
    return {{wkt + "))", fixture.z, source}, block.height};
}

Stair stairOf(const Escalator& escalator) {
    Stair stair{escalator.from,   escalator.to,         escalator.width,
                StairKind::Steps, escalator.fromSource, escalator.toSource};
    if (stair.to.z < stair.from.z) {
        std::swap(stair.from, stair.to);
        std::swap(stair.fromSource, stair.toSource);
    }
    return stair;
}

}  // namespace

std::optional<Scenario> furnished(const Scenario& scenario) {
    const LifeSettings& life = scenario.life;
    if (life.benches.empty() && life.counters.empty() && life.machines.empty() && life.escalators.empty()) return {};
    Scenario whole = scenario;
    whole.life = {};
    for (const Bench& bench : life.benches)
        whole.obstacles.push_back(obstacleOf(bench, "seat", kSeat, bench.from, seatsOf(bench).back()));
    for (const Counter& counter : life.counters) {
        for (const glm::dvec2 at : counter.positions)
            whole.obstacles.push_back(obstacleOf(counter, "counter", kDesk, at, at));
    }
    for (const Machine& machine : life.machines) {
        for (const glm::dvec2 at : machine.positions)
            whole.obstacles.push_back(obstacleOf(machine, "machine", kMachine, at, at));
    }
    for (const Escalator& escalator : life.escalators) whole.stairs.push_back(stairOf(escalator));
    return whole;
}

}  // namespace throng
