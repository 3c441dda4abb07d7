#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "throng/core/geometry.hpp"

namespace throng {

constexpr float kWaterDensity = 1000;

/// The water that stands on one point of a floor.
struct WaterColumn {
    float bed = 0;     ///< The height of that floor.
    float depth = 0;   ///< 0 where it is dry.
    Vec3 velocity{0};  ///< The mean over the depth.

    float surface() const { return bed + depth; }
};

/// What one body did to the water in the last step.
struct Immersion {
    float displaced = 0;  ///< m³. The water makes room for it, which is how it bears the opposite of the buoyancy.
    Vec3 impulse{0};      ///< On the water: the opposite of the drag and of any swimming, N s.
};

/// The wet cells of a square grid over all floors. Stacked floors share a square, and differ in `column.bed`.
class WaterMap {
public:
    struct Cell {
        glm::ivec2 square{0};  ///< It reaches from `square` to `square` + 1, times cellSize().
        WaterColumn column;    ///< At its centre.
    };

    WaterMap() = default;
    WaterMap(float cellSize, std::vector<Cell> cells);

    float cellSize() const { return cellSize_; }
    /// Sorted by x, then y, then bed.
    std::span<const Cell> cells() const { return cells_; }
    Vec2 centreOf(const Cell& cell) const { return (Vec2(cell.square) + 0.5f) * cellSize_; }
    /// Of the cell that holds this point of a floor. Where there is none, it is dry, with the point's height as bed.
    WaterColumn at(Vec3 floor) const;

private:
    float cellSize_ = 1;
    std::vector<Cell> cells_;
};

struct WaterParticle {
    std::uint32_t id = 0;  ///< It keeps this for as long as it exists.
    Vec3 position{0};
    Vec3 velocity{0};
    float pressure = 0;  ///< Above the air's, Pa.
};

struct WaterFrame {
    float spacing = 0;                     ///< Each particle stands for a cube of this side; 0 in a run without water.
    std::vector<WaterParticle> particles;  ///< In any order.
};

struct GaugeSample {
    double time = 0;
    float depth = 0;
    float pressure = 0;
    float speed = 0;
};

struct GaugeRecord {
    std::string name;
    std::vector<GaugeSample> samples;
};

/// Where the water came from and went, m³. The first two add up to the other three.
struct WaterBalance {
    double initial = 0;
    double inflow = 0;
    double drained = 0;
    double lost = 0;  ///< It left the scene.
    double present = 0;
};

/// The worst that one cell of the WaterMap has seen.
struct FloodPeak {
    glm::ivec2 square{0};
    float bed = 0;
    float depth = 0;
    float arrival = 0;    ///< s
    int hazardClass = 0;  ///< 1 to 6, for H1 to H6.
};

struct FloodOutcome {
    std::size_t particles = 0;
    WaterBalance balance;
    std::vector<GaugeRecord> gauges;  ///< In the scenario's order.
    float cellSize = 0;
    std::vector<FloodPeak> peaks;
};

}  // namespace throng
