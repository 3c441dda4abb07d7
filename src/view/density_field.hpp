#pragma once

#include <unordered_map>

#include "storeys.hpp"
#include "throng/results/crowding.hpp"

namespace throng {

/// People per m² at the centres of square cells, row by row. The outermost cells are empty.
struct DensityGrid {
    Vec2 origin{0};  ///< Its lowest corner.
    float cellSize = 0;
    glm::ivec2 size{0};
    std::vector<float> densities;
};

/// The density of one instant, measured as the run's report measures it. As there, people on stairs count with the
/// nearest storey.
class DensityField {
public:
    DensityField(const Stage& stage, const Storeys& storeys);

    /// By storey. Where people are very far apart, cells are merged, and keep the highest of their densities.
    const std::vector<DensityGrid>& measure(const Frame& frame);

private:
    static constexpr int kTileBits = 4;
    static constexpr int kTileSide = 1 << kTileBits;

    struct Tile {
        int storey = 0;
        glm::ivec2 corner{0};
        bool used = false;
        std::array<float, kTileSide * kTileSide> counts{};
        std::array<float, kTileSide * kTileSide> areas{};  ///< 0 until needed.
    };

    void count(int storey, glm::ivec2 first, int span);
    void layOut(int storey);

    std::vector<FloorOutline> floors_;
    CrowdWatch watch_;
    std::unordered_map<std::uint64_t, Tile> tiles_;
    std::vector<Tile*> used_;
    std::vector<DensityGrid> grids_;
};

}  // namespace throng
