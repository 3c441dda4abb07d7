#pragma once

#include <span>
#include <vector>

#include "particles.hpp"

namespace throng::flood {

/// Keeps the particles in the order of the cubic cells that hold them: by x, then y, then z. A cell is as wide as the
/// kernel's support. Only those with water in them take any memory.
class Cells {
public:
    using Key = std::uint64_t;
    struct Cell {
        Key key;
        std::uint32_t first;  ///< Its particles end where the next cell's begin.
    };
    struct Range {
        std::uint32_t begin;
        std::uint32_t end;
    };

    /// Whatever lies beyond `bounds` counts as being at their edge.
    Cells(const Box& bounds, float spacing);
    /// False if there are more cells than keys.
    static bool canCover(const Box& bounds, float spacing);

    void sort(Particles& particles);

    float width() const { return width_; }
    /// They end with an empty one, whose key is above all others.
    std::span<const Cell> all() const { return cells_; }
    /// The index of the first cell whose key is at least this.
    std::size_t firstFrom(Key key) const;
    std::size_t cellOf(std::uint32_t particle) const;
    /// From a cell's key to that of its neighbour.
    Key stepOf(int x, int y, int z) const { return static_cast<Key>((x * count_.y + y) * count_.z + z); }
    /// Equal for cells that lie over each other.
    Key columnOf(Key key) const { return key / static_cast<Key>(count_.z); }
    /// Counted from the origin of the scene, in widths.
    glm::ivec2 squareOf(Key key) const;

    /// Calls `visit(Range)` for runs that hold every particle in the box.
    template <class Visit>
    void forEachRun(const Box& box, const Visit& visit) const {
        const Index low = indexOf(box.min);
        const Index high = indexOf(box.max);
        for (std::int64_t x = low.x; x <= high.x; ++x) {
            std::size_t cell = firstFrom(keyOf({x, low.y, low.z}));
            for (std::int64_t y = low.y; y <= high.y; ++y) {
                while (cells_[cell].key < keyOf({x, y, low.z})) ++cell;
                const std::uint32_t begin = cells_[cell].first;
                while (cells_[cell].key <= keyOf({x, y, high.z})) ++cell;
                if (cells_[cell].first > begin) visit(Range{begin, cells_[cell].first});
            }
        }
    }

private:
    using Index = glm::vec<3, std::int64_t>;

    Index indexOf(Vec3 point) const;
    Key keyOf(Index index) const { return static_cast<Key>((index.x * count_.y + index.y) * count_.z + index.z); }
    void sortTickets();

    float width_;
    Index first_;  ///< A layer of cells that stay empty lies all round, so every cell with water has 26 neighbours.
    Index count_;
    std::vector<Cell> cells_;
    std::vector<std::uint64_t> tickets_;  ///< Each is a key above a particle's index.
    std::vector<std::uint64_t> spareTickets_;
    Particles spare_;
};

}  // namespace throng::flood
