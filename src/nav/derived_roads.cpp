// Nodes are sown along the middles of passages, over open floor and in every neck. Each takes the floor that is nearest
// to it, and a road joins two whose floors touch.
#include <map>
#include <numeric>

#include "clearance.hpp"
#include "patch_data.hpp"
#include "road_parts.hpp"
#include "spread.hpp"
#include "throng/nav/beeline.hpp"

namespace throng {
namespace {

using Square = Lattice::Node;

constexpr float kLeastSpacing = 3;  // m
/// Over a node's clearance. It takes in the corners of a square room.
constexpr float kSpacing = 1.5f;
/// The clearance rises by less than this from the middle of a passage, and by 0.7 from a room's diagonal.
constexpr float kRidgeSlope = 0.5f;
/// Where the clearance rises by this much again, a neck has been passed, m.
constexpr float kPastNeck = 0.3f;
/// A neck has at most this share of the width at the nodes on both sides.
constexpr float kNeckShare = 0.85f;

/// One connected stretch where the floors of two nodes touch.
struct Border {
    std::array<Square, 2> squares;  ///< Where it is cheapest to cross.
    std::size_t size = 0;           ///< Squares on both sides.
};

class RoadFinder {
public:
    RoadFinder(const Premises& premises, const Lattice& lattice)
        : premises_(premises),
          lattice_(lattice),
          open_(openClearanceOf(lattice)),
          clearances_(clearancesOf(lattice, open_)),
          exitAt_(lattice.size(), kNone),
          visitedBy_(lattice.size(), kNone) {}

    RoadGraph find() {
        addExits();
        sow();
        addNecks();
        const Spread cells = growCells([](Square) { return 1.0f; });
        for (const Border& border : bordersOf(cells)) {
            if (isMereCorner(border)) continue;
            const auto [from, to] = border.squares;
            graph_.roads.push_back({{cells.owner[from], cells.owner[to]}, straightened(wayAcross(border, cells))});
        }
        finishGraph(graph_, open_);
        return std::move(graph_);
    }

private:
    void addExits() {
        for (std::int32_t exit = 0; exit < std::ssize(premises_.exits); ++exit) {
            graph_.nodes.push_back(exitNode(premises_, exit));
            for (const GoalEntry& entry : premises_.exits[exit].data().entries)
                exitAt_[lattice_.nodeAt({{entry.anchor.point, 0}, entry.anchor.polygon})] = exit;
            for (Square square = 0; square < lattice_.size(); ++square) {
                if (premises_.exits[exit].contains(lattice_.placeOf(square).point)) exitAt_[square] = exit;
            }
        }
    }

    bool isOnRidge(Square square) const {
        return std::ranges::all_of(lattice_.linksOf(square), [&](const Lattice::Link& link) {
            return clearances_[link.to] - clearances_[square] <= kRidgeSlope * link.length;
        });
    }

    /// Marks what lies within `radius`, but not beyond an exit, nor where the clearance has risen by over `rise`.
    void cover(Square centre, float radius, float rise, std::vector<bool>& covered) {
        const Vec3 middle = lattice_.placeOf(centre).point;
        std::priority_queue<std::pair<float, Square>> widestFirst;
        widestFirst.emplace(clearances_[centre], centre);
        while (!widestFirst.empty()) {
            const auto [least, square] = widestFirst.top();
            widestFirst.pop();
            covered[square] = true;
            for (const Lattice::Link& link : lattice_.linksOf(square)) {
                if (visitedBy_[link.to] == seeds_.size() || exitAt_[link.to] != kNone ||
                    clearances_[link.to] > least + rise ||
                    glm::distance(lattice_.placeOf(link.to).point, middle) > radius)
                    continue;
                visitedBy_[link.to] = seeds_.size();
                widestFirst.emplace(std::min(least, clearances_[link.to]), link.to);
            }
        }
    }

    void sow() {
        std::vector<Square> roomiestFirst(lattice_.size());
        std::iota(roomiestFirst.begin(), roomiestFirst.end(), 0);
        std::ranges::stable_sort(roomiestFirst, std::greater<>(), [&](Square square) { return clearances_[square]; });
        std::vector<bool> covered(lattice_.size());
        for (const Square square : roomiestFirst) {
            if (covered[square] || exitAt_[square] != kNone || !isOnRidge(square)) continue;
            seeds_.push_back(square);
            graph_.nodes.push_back(measuredNode(premises_, lattice_.placeOf(square), open_));
            cover(square, std::max(kLeastSpacing, kSpacing * clearances_[square]), kPastNeck, covered);
        }
    }

    /// On the ways from node to node that keep furthest from the walls.
    void addNecks() {
        const Spread cells =
            growCells([&](Square square) { return 1 / std::pow(clearances_[square] + premises_.clearance, 2.0f); });
        std::vector<bool> taken(lattice_.size());
        for (const Square seed : seeds_) taken[seed] = true;
        for (const Border& border : bordersOf(cells)) {
            std::vector<Square> way = wayAcross(border, cells);
            // Any way to an exit ends near a wall, so there only the chord can tell a neck.
            std::erase_if(way, [&](Square square) { return exitAt_[square] != kNone || clearances_[square] >= open_; });
            RoadGraph::Node neck;
            Square at = Lattice::kNoNode;
            for (const Square square : way) {
                if (2 * clearances_[square] >= neck.width || !isOnRidge(square)) continue;
                const RoadGraph::Node here = measuredNode(premises_, lattice_.placeOf(square), open_);
                if (here.width >= neck.width) continue;
                neck = here;
                at = square;
            }
            const auto widthAt = [&](int side) { return graph_.nodes[cells.owner[border.squares[side]]].width; };
            if (!neck.isNarrow() || taken[at] || neck.width > kNeckShare * std::min(widthAt(0), widthAt(1))) continue;
            seeds_.push_back(at);
            graph_.nodes.push_back(neck);
            cover(at, std::max(neck.width / 2, 2 * lattice_.squareSize()), kInfinity, taken);
        }
    }

    /// An exit keeps to its own area, so that those who pass beside it need not use it.
    template <class WeightAt>
    Spread growCells(const WeightAt& weightAt) const {
        Spread cells(lattice_);
        for (Square square = 0; square < lattice_.size(); ++square) {
            if (exitAt_[square] != kNone) cells.startAt(square, exitAt_[square]);
        }
        for (std::size_t seed = 0; seed < seeds_.size(); ++seed)
            cells.startAt(seeds_[seed], premises_.exits.size() + seed);
        cells.grow(lattice_, [&](Square square) { return exitAt_[square] == kNone ? weightAt(square) : kInfinity; });
        return cells;
    }

    /// Two rooms with two doors between them have two.
    std::vector<Border> bordersOf(const Spread& cells) const {
        std::map<std::pair<NodeId, NodeId>, std::vector<Square>> touching;
        for (Square square = 0; square < lattice_.size(); ++square) {
            for (const Lattice::Link& link : lattice_.linksOf(square)) {
                const auto pair = std::minmax(cells.owner[square], cells.owner[link.to]);
                if (pair.first == pair.second || pair.second == kNone || pair.second < premises_.exits.size()) continue;
                std::vector<Square>& squares = touching[pair];
                if (squares.empty() || squares.back() != square) squares.push_back(square);
            }
        }
        std::vector<Border> borders;
        for (const auto& [pair, squares] : touching) {
            std::vector<bool> used(squares.size());
            for (std::size_t first = 0; first < squares.size(); ++first) {
                if (!used[first]) borders.push_back(borderFrom(first, squares, cells, used));
            }
        }
        return borders;
    }

    /// `squares` is sorted.
    Border borderFrom(std::size_t first, std::span<const Square> squares, const Spread& cells,
                      std::vector<bool>& used) const {
        Border border{};
        float cheapest = kInfinity;
        used[first] = true;
        for (std::vector<Square> open{squares[first]}; !open.empty(); ++border.size) {
            const Square square = open.back();
            open.pop_back();
            for (const Lattice::Link& link : lattice_.linksOf(square)) {
                const auto other = std::ranges::lower_bound(squares, link.to);
                if (other == squares.end() || *other != link.to) continue;
                if (!used[other - squares.begin()]) open.push_back(link.to);
                used[other - squares.begin()] = true;
                const float cost = cells.cost[square] + cells.cost[link.to];
                if (cells.owner[square] >= cells.owner[link.to] || cost >= cheapest) continue;
                cheapest = cost;
                border.squares = {square, link.to};
            }
        }
        return border;
    }

    /// Where four floors meet in the open, their diagonals would cross.
    bool isMereCorner(const Border& border) const {
        constexpr std::size_t kFewSquares = 4;
        const Square square = border.squares[0];
        return border.size <= kFewSquares && exitAt_[square] == kNone &&
               clearances_[square] > 2 * lattice_.squareSize();
    }

    static std::vector<Square> wayAcross(const Border& border, const Spread& cells) {
        std::vector<Square> way;
        for (const Square start : border.squares) {
            std::ranges::reverse(way);
            for (Square square = start; square != Lattice::kNoNode; square = cells.parent[square])
                way.push_back(square);
        }
        return way;
    }

    std::vector<Vec3> straightened(std::span<const Square> way) const {
        std::vector<Vec3> path{lattice_.placeOf(way.front()).point};
        for (std::size_t from = 0; from + 1 < way.size();) {
            std::size_t to = way.size() - 1;
            while (to > from + 1 && !isInLine(premises_.mesh, lattice_.placeOf(way[from]), lattice_.placeOf(way[to])))
                --to;
            path.push_back(lattice_.placeOf(way[to]).point);
            from = to;
        }
        return path;
    }

    const Premises& premises_;
    const Lattice& lattice_;
    float open_;
    std::vector<float> clearances_;         ///< By square,
    std::vector<std::uint32_t> exitAt_;     ///< as is this,
    std::vector<std::uint32_t> visitedBy_;  ///< and this, which counts seeds.
    std::vector<Square> seeds_;             ///< Of the nodes that follow the exits'.
    RoadGraph graph_;
};

}  // namespace

RoadGraph deriveRoads(const Premises& premises, const Lattice& lattice) {
    return RoadFinder(premises, lattice).find();
}

}  // namespace throng
