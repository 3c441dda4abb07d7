#pragma once

#include <array>
#include <span>
#include <unordered_map>
#include <vector>

#include "throng/state/frame.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// The upper limits of Fruin's levels of service A to E for walkways, people per m². F is anything above.
constexpr std::array<float, 5> kServiceLimits = {0.31f, 0.43f, 0.72f, 1.08f, 2.15f};
/// IMO MSC.1/Circ.1533: congestion is a density above this, and is significant if it lasts over this share of the time.
constexpr float kCongestedDensity = 4;
constexpr float kSignificantShare = 0.1f;

/// The side of the square in which people are counted, m.
constexpr float kDensityWindow = 2;

/// Densities are those in the square of 2 x 2 m round the cell's centre, over the floor in that square.
struct CrowdingCell {
    int floor = 0;
    glm::ivec2 square{0};
    float peak = 0;       ///< The highest mean over five readings in a row, people per m².
    float crowded = 0;    ///< Seconds at level F.
    float congested = 0;  ///< Seconds above kCongestedDensity.
};

struct CrowdingMap {
    float cellSize = 0;
    std::vector<CrowdingCell> cells;  ///< Where anyone came; sorted by floor, x and y.
};

/// Reads the density everywhere, and counts those inside, once a simulated second.
class CrowdWatch {
public:
    CrowdWatch(const Stage& stage, std::span<const FloorOutline> floors);

    bool isDue(double time) const { return time >= readings_ - 1e-6; }
    void read(const Frame& frame);

    CrowdingMap map() const;
    /// One count for each reading.
    const std::vector<int>& inside() const { return inside_; }
    /// When the highest density was read, s.
    double busiestTime() const { return busiestTime_; }

    float cellSize() const { return cellSize_; }
    /// Of the floor in the window round a cell, m².
    float areaAround(int floor, glm::ivec2 square) const;

private:
    static constexpr int kReadingsInMean = 5;
    using Key = std::uint64_t;

    struct Tally {
        CrowdingCell cell;
        float area = 0;
        int latest = -1;                            ///< The reading in which somebody was last counted.
        std::array<int, kReadingsInMean> counts{};  ///< Of the readings up to that, in a ring.
    };

    static Key keyOf(int floor, glm::ivec2 square);
    void layFloor(const Triangle& triangle);
    void count(int floor, glm::ivec2 square);

    std::vector<FloorOutline> floors_;
    float cellSize_ = 0;
    std::unordered_map<Key, std::uint8_t> floorBits_;  ///< Four samples in each quarter of a cell.
    std::unordered_map<Key, Tally> tallies_;
    std::vector<Tally*> counted_;
    std::vector<int> inside_;
    int readings_ = 0;
    float busiest_ = 0;
    double busiestTime_ = 0;
};

}  // namespace throng
