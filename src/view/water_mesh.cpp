#include "water_mesh.hpp"

#include <array>
#include <map>

// The particles are blurred on a grid into the share of each place that they fill, and a surface net (Gibson 1998) is
// laid through one value of that. The grid is cut into tiles, so that it costs nothing where there is no water.
namespace throng {
namespace {

using Node = glm::ivec3;

/// Well under a half, so that the skin meets the walls and covers a film with gaps in it.
constexpr float kSkinFill = 0.27f;
/// That puts the skin this many cells over a level surface, so the particles are lowered by as much.
constexpr float kSink = 0.28f;
/// A particle alone fills 0.14 at most.
constexpr float kSprayFill = 0.2f;
/// Nodes to a cell. Twice as many upwards keep the level sharp.
constexpr Vec3 kNodesPerCell{1, 1, 2};
/// With more particles, the cells grow.
constexpr float kMostCells = 150'000;

constexpr Node kTileNodes{48, 48, 64};
constexpr Node kTileShift{8, 8, 16};  // Scenes tend to start at zero, where a border would double the tiles.
/// How many nodes away a particle can affect the mesh.
constexpr int kReach = 5;
constexpr float kFarthestNode = 1e7f;

struct Drop {
    Vec3 place;  ///< In nodes.
    float speed;
    float fleck;
};

float fleckOf(std::uint32_t id) {
    constexpr float kStrength = 10;  // Averaging over a few dozen particles takes most of it away.
    id *= 0x9e3779b1U;
    id = (id ^ (id >> 15U)) * 0x85ebca6bU;
    return kStrength * (static_cast<float>((id ^ (id >> 13U)) >> 8U) / (1U << 24U) - 0.5f);
}

Node tileOf(Node node) {
    return {glm::floor(glm::dvec3(node + kTileShift) / glm::dvec3(kTileNodes))};
}

class Tile {
public:
    /// `share` is the part of a cell that one particle fills.
    Tile(Node tile, std::span<const Drop> drops, float cellSize, float share) : cellSize_(cellSize) {
        Box bounds;
        for (const Drop& drop : drops) bounds.include(drop.place);
        low_ = Node(glm::floor(bounds.min)) - kReach;
        const Node size = Node(glm::floor(bounds.max)) + kReach + 2 - low_;
        stride_ = {1, size.x, size.x * size.y};
        ownFrom_ = glm::max(tile * kTileNodes - kTileShift - low_, 2);
        ownTo_ = glm::min((tile + 1) * kTileNodes - kTileShift - low_, size - 2);
        for (std::vector<float>& field : fields_) field.resize(static_cast<std::size_t>(stride_.z) * size.z);
        vertexOfCell_.resize(fields_[kFill].size(), kNone);
        for (const Drop& drop : drops) spread(drop, share * kNodesPerCell.z);
        blur();
    }

    void addSkin(WaterMesh& mesh) {
        for (int z = ownFrom_.z; z < ownTo_.z; ++z) {
            for (int y = ownFrom_.y; y < ownTo_.y; ++y) {
                for (int x = ownFrom_.x; x < ownTo_.x; ++x) {
                    const int index = indexOf({x, y, z});
                    for (int axis = 0; axis < 3; ++axis) {
                        if (isWet(index) != isWet(index + stride_[axis])) addQuad({x, y, z}, axis, mesh);
                    }
                }
            }
        }
    }

    void addSpray(std::span<const Drop> drops, WaterMesh& mesh) const {
        for (const Drop& drop : drops) {
            const Node node = Node(glm::round(drop.place)) - low_;
            if (node != glm::clamp(node, ownFrom_, ownTo_ - 1) || fields_[kFill][indexOf(node)] > kSprayFill) continue;
            mesh.spray.push_back(drop.place / kNodesPerCell * cellSize_);
        }
    }

private:
    static constexpr std::size_t kFill = 0;
    static constexpr std::size_t kSpeed = 1;
    static constexpr std::size_t kFleck = 2;
    static constexpr std::uint32_t kNone = ~0U;

    static Node cornerOf(int corner) { return {corner & 1, (corner >> 1) & 1, corner >> 2}; }
    int indexOf(Node node) const { return node.x + node.y * stride_.y + node.z * stride_.z; }
    bool isWet(int index) const { return fields_[kFill][index] > kSkinFill; }

    void spread(const Drop& drop, float amount) {
        const Vec3 floor = glm::floor(drop.place);
        const std::array<Vec3, 2> shares = {1.0f - (drop.place - floor), drop.place - floor};
        const int first = indexOf(Node(floor) - low_);
        for (int corner = 0; corner < 8; ++corner) {
            const Node side = cornerOf(corner);
            const float weight = amount * shares[side.x].x * shares[side.y].y * shares[side.z].z;
            const int index = first + indexOf(side);
            fields_[kFill][index] += weight;
            fields_[kSpeed][index] += weight * drop.speed;
            fields_[kFleck][index] += weight * drop.fleck;
        }
    }

    /// Rows run on into each other, which the empty margin makes harmless.
    void blur() {
        std::vector<float> blurred(fields_[kFill].size());
        for (std::vector<float>& field : fields_) {
            for (const std::size_t step : {stride_.x, stride_.x, stride_.y, stride_.y, stride_.z}) {
                for (std::size_t index = step; index + step < field.size(); ++index) {
                    blurred[index] = (field[index - step] + field[index + step] + 2 * field[index]) / 4;
                }
                field.swap(blurred);
            }
        }
    }

    Vec3 slopeAt(int index) const {
        const std::vector<float>& fill = fields_[kFill];
        Vec3 slope;
        for (int axis = 0; axis < 3; ++axis) slope[axis] = fill[index + stride_[axis]] - fill[index - stride_[axis]];
        return slope * kNodesPerCell;
    }

    /// The mean of the points at which the skin crosses the cell's edges.
    WaterMesh::Vertex vertexIn(Node cell) const {
        WaterMesh::Vertex sum;
        float crossings = 0;
        for (int corner = 0; corner < 8; ++corner) {
            const Node side = cornerOf(corner);
            const int from = indexOf(cell + side);
            for (int axis = 0; axis < 3; ++axis) {
                const int to = from + stride_[axis];
                if (side[axis] == 1 || isWet(from) == isWet(to)) continue;
                const float share = (kSkinFill - fields_[kFill][from]) / (fields_[kFill][to] - fields_[kFill][from]);
                sum.position += Vec3(side);
                sum.position[axis] += share;
                sum.normal -= glm::mix(slopeAt(from), slopeAt(to), share);
                sum.speed += glm::mix(fields_[kSpeed][from], fields_[kSpeed][to], share);
                sum.fleck += glm::mix(fields_[kFleck][from], fields_[kFleck][to], share);
                ++crossings;
            }
        }
        return {(Vec3(low_ + cell) + sum.position / crossings) / kNodesPerCell * cellSize_,
                glm::normalize(sum.normal + Vec3(0, 0, 1e-6f)), sum.speed / (crossings * kSkinFill),
                sum.fleck / (crossings * kSkinFill)};
    }

    /// Joins the four cells round the edge that leaves `node` along `axis`.
    void addQuad(Node node, int axis, WaterMesh& mesh) {
        const Node first = cornerOf(1 << ((axis + 1) % 3));
        const Node second = cornerOf(1 << ((axis + 2) % 3));
        std::array<Node, 4> cells = {node, node - first, node - first - second, node - second};
        if (!isWet(indexOf(node))) std::swap(cells[1], cells[3]);
        for (const int corner : {0, 1, 2, 0, 2, 3}) {
            std::uint32_t& vertex = vertexOfCell_[indexOf(cells[corner])];
            if (vertex == kNone) {
                vertex = static_cast<std::uint32_t>(mesh.vertices.size());
                mesh.vertices.push_back(vertexIn(cells[corner]));
            }
            mesh.indices.push_back(vertex);
        }
    }

    float cellSize_;
    Node low_{0};  ///< Of the whole grid. The other nodes here count from it.
    Node stride_{0};
    Node ownFrom_{0};
    Node ownTo_{0};
    std::array<std::vector<float>, 3> fields_;
    std::vector<std::uint32_t> vertexOfCell_;
};

float cellSizeFor(const WaterFrame& water) {
    return water.spacing * std::cbrt(std::max(static_cast<float>(water.particles.size()) / kMostCells, 1.0f));
}

}  // namespace

WaterMesh meshOf(const WaterFrame& water, float cutHeight) {
    const float cellSize = cellSizeFor(water);
    std::map<std::array<int, 3>, std::vector<Drop>> tiles;
    for (const WaterParticle& particle : water.particles) {
        const Vec3 place = (particle.position / cellSize - Vec3(0, 0, kSink)) * kNodesPerCell;
        if (particle.position.z > cutHeight || !(glm::length(place) < kFarthestNode)) continue;
        const Drop drop{place, glm::length(particle.velocity), fleckOf(particle.id)};
        const Node first = tileOf(Node(glm::floor(place)) - kReach);
        const Node last = tileOf(Node(glm::floor(place)) + kReach);
        for (int z = first.z; z <= last.z; ++z) {
            for (int y = first.y; y <= last.y; ++y) {
                for (int x = first.x; x <= last.x; ++x) tiles[{x, y, z}].push_back(drop);
            }
        }
    }
    WaterMesh mesh;
    for (const auto& [index, drops] : tiles) {
        Tile tile({index[0], index[1], index[2]}, drops, cellSize, std::pow(water.spacing / cellSize, 3.0f));
        tile.addSkin(mesh);
        tile.addSpray(drops, mesh);
    }
    return mesh;
}

}  // namespace throng
