#include "throng/nav/lattice.hpp"

#include <numeric>

#include "nav_mesh_data.hpp"

namespace throng {
namespace {

/// Keeps the squares' sides off the navmesh's own grid, where they would cut slivers, m.
constexpr float kShift = 0.023f;
constexpr float kAcrossPortal = 1e-3f;  // m

std::int64_t keyOf(glm::ivec2 square) {
    return (static_cast<std::int64_t>(square.x) << 32) + square.y;
}

float floorAreaOf(const Polygons& polygons) {
    double area = 0;
    for (PolygonId polygon = 0; polygon < polygons.size(); ++polygon) {
        for (const Facet& facet : polygons.facets(polygon)) area += areaOf(facet);
    }
    return static_cast<float>(area);
}

/// The part of a convex outline between two values of one coordinate.
std::vector<Vec2> sliceOf(std::vector<Vec2> outline, int axis, float low, float high) {
    for (const auto& [limit, sign] : {std::pair(low, 1.0f), std::pair(high, -1.0f)}) {
        std::vector<Vec2> kept;
        for (std::size_t index = 0; index < outline.size(); ++index) {
            const Vec2 a = outline[index];
            const Vec2 b = outline[(index + 1) % outline.size()];
            if (sign * (a[axis] - limit) >= 0) kept.push_back(a);
            if ((a[axis] - limit) * (b[axis] - limit) < 0)
                kept.push_back(glm::mix(a, b, (limit - a[axis]) / (b[axis] - a[axis])));
        }
        outline = std::move(kept);
    }
    return outline;
}

Box boundsOf(std::span<const Vec2> outline) {
    Box bounds;
    for (const Vec2 corner : outline) bounds.include({corner, 0});
    return bounds;
}

}  // namespace

/// All of it is by piece.
struct Lattice::Draft {
    std::vector<Place> middles;
    std::vector<float> sizes;
    std::vector<std::uint32_t> joinedTo;  ///< A forest, with a tree for each node.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> neighbours;

    std::uint32_t rootOf(std::uint32_t piece) {
        while (joinedTo[piece] != piece) piece = joinedTo[piece] = joinedTo[joinedTo[piece]];
        return piece;
    }
    /// The largest piece stands for its node.
    void join(std::uint32_t a, std::uint32_t b) {
        a = rootOf(a);
        b = rootOf(b);
        if (sizes[a] > sizes[b]) std::swap(a, b);
        joinedTo[a] = b;
    }
};

Lattice::Lattice(const NavMesh& mesh, std::size_t mostSquares)
    : mesh_(mesh),
      squareSize_(std::max(kFinest, std::sqrt(floorAreaOf(mesh.data().polygons) / static_cast<float>(mostSquares)))) {
    Draft draft;
    const std::size_t polygons = mesh.data().polygons.size();
    for (PolygonId polygon = 0; polygon < polygons; ++polygon) cut(polygon, draft);
    for (PolygonId polygon = 0; polygon < polygons; ++polygon) joinAcrossPortals(polygon, draft);
    makeNodes(draft);
    makeLinks(draft);
}

glm::ivec2 Lattice::squareOf(Vec2 point) const {
    return {glm::floor((point - kShift) / squareSize_)};
}

Vec2 Lattice::cornerOf(Node node) const {
    const auto y = static_cast<std::int32_t>(squares_[node]);
    return Vec2((squares_[node] - y) >> 32, y) * squareSize_ + kShift;
}

void Lattice::cut(std::uint32_t polygon, Draft& draft) {
    const Polygons& polygons = mesh_.data().polygons;
    const auto slice = [&](const std::vector<Vec2>& outline, int axis, int index) {
        const float low = kShift + static_cast<float>(index) * squareSize_;
        return sliceOf(outline, axis, low, low + squareSize_);
    };
    const auto add = [&](glm::ivec2 square, std::span<const Vec2> part) {
        const Box bounds = boundsOf(part);
        const Vec2 middle = std::accumulate(part.begin(), part.end(), Vec2(0)) / static_cast<float>(part.size());
        draft.middles.push_back(mesh_.follow({{middle, polygons.heightAt(polygon, middle)}, polygon}, middle));
        draft.sizes.push_back((bounds.max.x - bounds.min.x) * (bounds.max.y - bounds.min.y));
        draft.joinedTo.push_back(pieces_.size());
        pieces_.push_back({keyOf(square), kNoNode});
    };
    std::vector<Vec2> outline;
    for (const Edge& edge : polygons.edges(polygon)) outline.push_back(edge.from);
    std::vector<glm::ivec2> squares;
    const Box bounds = boundsOf(outline);
    for (int x = squareOf(bounds.min).x; x <= squareOf(bounds.max).x; ++x) {
        const std::vector<Vec2> column = slice(outline, 0, x);
        if (column.empty()) continue;
        const Box span = boundsOf(column);
        for (int y = squareOf(span.min).y; y <= squareOf(span.max).y; ++y) {
            const std::vector<Vec2> part = slice(column, 1, y);
            if (!part.empty()) add(squares.emplace_back(x, y), part);
        }
    }
    if (squares.empty()) add(squares.emplace_back(squareOf(outline[0])), outline);
    firstPiece_.push_back(pieces_.size());

    // A polygon is convex, so each of its pieces has a straight way to the next.
    for (std::uint32_t index = 0; index < squares.size(); ++index) {
        for (const glm::ivec2 step : {glm::ivec2(0, 1), glm::ivec2(1, -1), glm::ivec2(1, 0), glm::ivec2(1, 1)}) {
            const Piece* other = findPiece(polygon, squares[index] + step);
            if (other != nullptr) draft.neighbours.emplace_back(firstPiece_[polygon] + index, other - pieces_.data());
        }
    }
}

void Lattice::joinAcrossPortals(std::uint32_t polygon, Draft& draft) const {
    constexpr float kSamplesPerSquare = 4;
    for (const Edge& edge : mesh_.data().polygons.edges(polygon)) {
        if (!edge.isPortal() || edge.neighbour < polygon) continue;
        const Vec2 inward = leftOf(unitOr(edge.to - edge.from, {1, 0})) * kAcrossPortal;
        const int samples = 1 + static_cast<int>(kSamplesPerSquare * glm::distance(edge.from, edge.to) / squareSize_);
        for (int sample = 0; sample < samples; ++sample) {
            const Vec2 point =
                glm::mix(edge.from, edge.to, (static_cast<float>(sample) + 0.5f) / static_cast<float>(samples));
            const auto own = static_cast<std::uint32_t>(&pieceAt(polygon, point + inward) - pieces_.data());
            const auto other = static_cast<std::uint32_t>(&pieceAt(edge.neighbour, point - inward) - pieces_.data());
            if (pieces_[own].square == pieces_[other].square) {
                draft.join(own, other);
            } else {
                draft.neighbours.emplace_back(own, other);
            }
        }
    }
}

void Lattice::makeNodes(Draft& draft) {
    std::vector<std::pair<Square, std::uint32_t>> roots;
    for (std::uint32_t piece = 0; piece < pieces_.size(); ++piece) {
        if (draft.rootOf(piece) == piece) roots.emplace_back(pieces_[piece].square, piece);
    }
    std::ranges::sort(roots);
    for (const auto& [square, piece] : roots) {
        pieces_[piece].node = places_.size();
        places_.push_back(draft.middles[piece]);
        squares_.push_back(square);
    }
    for (std::uint32_t piece = 0; piece < pieces_.size(); ++piece)
        pieces_[piece].node = pieces_[draft.rootOf(piece)].node;
}

void Lattice::makeLinks(const Draft& draft) {
    std::vector<std::pair<Node, Node>> pairs;
    for (const auto& [a, b] : draft.neighbours) {
        pairs.emplace_back(pieces_[a].node, pieces_[b].node);
        pairs.emplace_back(pieces_[b].node, pieces_[a].node);
    }
    std::ranges::sort(pairs);
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    firstLink_.assign(size() + 1, 0);
    links_.reserve(pairs.size());
    for (const auto& [from, to] : pairs) {
        links_.push_back({to, glm::distance(Vec2(places_[from].point), Vec2(places_[to].point))});
        ++firstLink_[from + 1];
    }
    std::partial_sum(firstLink_.begin(), firstLink_.end(), firstLink_.begin());
}

const Lattice::Piece* Lattice::findPiece(std::uint32_t polygon, glm::ivec2 square) const {
    const Piece* end = pieces_.data() + firstPiece_[polygon + 1];
    const Piece* found =
        std::ranges::lower_bound(pieces_.data() + firstPiece_[polygon], end, keyOf(square), {}, &Piece::square);
    return found != end && found->square == keyOf(square) ? found : nullptr;
}

/// Rounding can put a point of a polygon's outline into a square that the polygon does not reach.
const Lattice::Piece& Lattice::pieceAt(std::uint32_t polygon, Vec2 point) const {
    const glm::ivec2 square = squareOf(mesh_.data().polygons.closest(polygon, point));
    for (const int x : {0, -1, 1}) {
        for (const int y : {0, -1, 1}) {
            if (const Piece* piece = findPiece(polygon, square + glm::ivec2(x, y))) return *piece;
        }
    }
    return pieces_[firstPiece_[polygon]];
}

Lattice::Node Lattice::nodeAt(const Place& place) const {
    return place.polygon == kNone ? kNoNode : pieceAt(static_cast<PolygonId>(place.polygon), place.point).node;
}

std::pair<Lattice::Node, Lattice::Node> Lattice::nodesOver(Vec2 point) const {
    const auto [first, end] = std::equal_range(squares_.begin(), squares_.end(), keyOf(squareOf(point)));
    return {first - squares_.begin(), end - squares_.begin()};
}

}  // namespace throng
