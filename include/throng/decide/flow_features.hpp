#pragma once

#include <cstdint>
#include <vector>

#include "throng/state/water.hpp"

/// The dangers that can be told from the flow alone. docs/escapes.md gives the thresholds.
namespace throng {

struct Whirlpool {
    Vec3 centre{0};  ///< On the bed.
    float radius = 0;
    float vorticity = 0;  ///< The mean over its core, 1/s; positive anticlockwise.

    bool holds(Vec3 floor) const;
};

/// Where water both circles and converges.
std::vector<Whirlpool> findWhirlpools(const WaterMap& water);

enum class DropSide : std::uint8_t { Clear, Upstream, Downstream };

struct DropWarning {
    DropSide side = DropSide::Clear;
    float seconds = 0;  ///< Upstream, until this water gets there.
};

/// Where a current meets a sudden change of level, and the water that is about to or has just done so.
class LevelChanges {
public:
    LevelChanges() = default;
    explicit LevelChanges(const WaterMap& water);

    bool empty() const { return zone_.empty(); }
    DropWarning at(Vec3 floor) const;

private:
    struct Square {
        glm::ivec2 square;
        float bed;
        DropWarning warning;
    };

    float cellSize_ = 1;
    std::vector<Square> zone_;  ///< In the map's order.
};

}  // namespace throng
