#pragma once

#include <cstdint>
#include <glm/ext/vector_int2.hpp>
#include <limits>
#include <span>
#include <vector>

#include "throng/nav/nav_mesh.hpp"

namespace throng {

/// The navmesh cut into small squares, so that costs can vary within a polygon. A node is what hangs together within
/// one square: stacked floors and the two sides of a wall have their own, and no door is lost, however narrow.
class Lattice {
public:
    using Node = std::uint32_t;
    static constexpr Node kNoNode = std::numeric_limits<Node>::max();
    static constexpr float kFinest = 0.5f;  ///< m

    struct Link {
        Node to;
        float length;
    };

    /// The squares are made larger than kFinest if the floor would take over `mostSquares`. `mesh` must outlive it.
    Lattice(const NavMesh& mesh, std::size_t mostSquares);

    const NavMesh& mesh() const { return mesh_; }
    float squareSize() const { return squareSize_; }
    std::size_t size() const { return places_.size(); }
    const Place& placeOf(Node node) const { return places_[node]; }
    /// Of its square, with the least x and y.
    Vec2 cornerOf(Node node) const;
    std::span<const Link> linksOf(Node node) const {
        return {links_.data() + firstLink_[node], links_.data() + firstLink_[node + 1]};
    }
    /// kNoNode off the navmesh.
    Node nodeAt(const Place& place) const;
    /// The first and the end of the nodes, on all floors, in the square that holds a point.
    std::pair<Node, Node> nodesOver(Vec2 point) const;

private:
    /// Ordered by x, then y.
    using Square = std::int64_t;
    /// The part of one polygon in one square.
    struct Piece {
        Square square;
        Node node;
    };
    struct Draft;

    glm::ivec2 squareOf(Vec2 point) const;
    const Piece* findPiece(std::uint32_t polygon, glm::ivec2 square) const;
    const Piece& pieceAt(std::uint32_t polygon, Vec2 point) const;
    void cut(std::uint32_t polygon, Draft& draft);
    void joinAcrossPortals(std::uint32_t polygon, Draft& draft) const;
    void makeNodes(Draft& draft);
    void makeLinks(const Draft& draft);

    const NavMesh& mesh_;
    float squareSize_;
    std::vector<Piece> pieces_;  ///< By polygon, then by square.
    std::vector<std::uint32_t> firstPiece_{0};
    std::vector<Place> places_;  ///< By node; the nodes are in the order of their squares.
    std::vector<Square> squares_;
    std::vector<Link> links_;
    std::vector<std::uint32_t> firstLink_;
};

}  // namespace throng
