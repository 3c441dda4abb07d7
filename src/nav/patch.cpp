#include "throng/nav/patch.hpp"

#include <fmt/core.h>

#include <functional>

#include "patch_data.hpp"

namespace throng {
namespace {

using Piece = Patch::Data::Piece;

constexpr float kLargestFurniture = 4;   // m², of the navmesh on its top
constexpr float kLargestPocket = 0.25f;  // m², of the navmesh between a plan's obstacles
constexpr float kLeastPiece = 1e-6f;     // m²
constexpr float kLevelNormalZ = 0.995f;  // A slope of 1 in 10.
constexpr float kPieceTolerance = 0.2f;  // m; under the level's own, by what the navmesh's heights may be out.
constexpr float kOnPlanFloor = 0.02f;    // m, in height
constexpr float kThinStrip = 0.4f;       // m; how far beside the navmesh a strip along a wall may lie.

/// Sutherland and Hodgman's clipping of a convex outline, keeping the part where a linear function is not negative.
template <class Side>
void clip(std::vector<Vec3>& outline, const Side& sideOf) {
    std::vector<Vec3> kept;
    for (std::size_t index = 0; index < outline.size(); ++index) {
        const Vec3 a = outline[index];
        const Vec3 b = outline[(index + 1) % outline.size()];
        const double sideA = sideOf(a);
        const double sideB = sideOf(b);
        if (sideA >= 0) kept.push_back(a);
        if (sideA * sideB < 0) kept.push_back(a + (b - a) * static_cast<float>(sideA / (sideA - sideB)));
    }
    outline = std::move(kept);
}

void addOutline(const std::vector<Vec3>& outline, PolygonId polygon, std::vector<Piece>& pieces) {
    for (std::size_t index = 2; index < outline.size(); ++index) {
        const Facet part{outline[0], outline[index - 1], outline[index]};
        if (areaOf(part) > kLeastPiece) pieces.push_back({part, polygon});
    }
}

void addOverlap(const Facet& facet, PolygonId polygon, const std::array<Vec2, 3>& window, std::vector<Piece>& pieces) {
    std::vector<Vec3> outline(facet.begin(), facet.end());
    if (leftness(facet[0], facet[1], facet[2]) < 0) std::swap(outline[1], outline[2]);
    for (int side = 0; side < 3; ++side) {
        clip(outline, [&](Vec3 point) { return leftness(window[side], window[(side + 1) % 3], point); });
    }
    addOutline(outline, polygon, pieces);
}

std::vector<Piece> partsOn(Level level, float tolerance, const std::vector<Piece>& pieces) {
    std::vector<Piece> parts;
    for (const auto& [facet, polygon] : pieces) {
        std::vector<Vec3> outline(facet.begin(), facet.end());
        clip(outline, [&](Vec3 point) { return point.z - (level.height - tolerance); });
        clip(outline, [&](Vec3 point) { return level.height + tolerance - point.z; });
        addOutline(outline, polygon, parts);
    }
    return parts;
}

/// On every floor.
std::vector<Piece> piecesIn(const Region& region, const NavMesh::Data& mesh) {
    std::vector<Piece> pieces;
    for (const auto& window : region.triangles) {
        const auto [a, b, c] = window;
        for (const PolygonId polygon :
             mesh.polygonGrid.inBox(glm::min(a, glm::min(b, c)), glm::max(a, glm::max(b, c)))) {
            for (const Facet& facet : mesh.polygons.facets(polygon)) addOverlap(facet, polygon, window, pieces);
        }
    }
    return pieces;
}

/// Removes the pieces that fail a test, unless all do.
template <class Test>
void prefer(std::vector<Piece>& pieces, const Test& test) {
    if (std::any_of(pieces.begin(), pieces.end(), test)) std::erase_if(pieces, std::not_fn(test));
}

/// The floor nearest to the region's z: not a stair or a table, if there is anything else. The floor beside the region
/// counts too, because a strip along a wall may miss the navmesh on its own floor and meet it on another.
Level levelOf(const Region& region, const Box& bounds, std::vector<Piece> pieces, const NavMesh::Data& mesh) {
    if (mesh.isPlan) return {nearestHeight(mesh.levels, region.z), kOnPlanFloor};
    const Vec2 min = Vec2(bounds.min) - kThinStrip;
    const Vec2 max = Vec2(bounds.max) + kThinStrip;
    if (std::min(max.x - min.x, max.y - min.y) < 3 * kThinStrip || pieces.empty()) {
        pieces = piecesIn({.triangles = {{min, {max.x, min.y}, max}, {min, max, {min.x, max.y}}}}, mesh);
    }
    prefer(pieces, [&](const Piece& piece) { return mesh.polygons.islandArea(piece.polygon) > kLargestFurniture; });
    prefer(pieces, [](const Piece& piece) {
        const auto& [a, b, c] = piece.facet;
        return glm::normalize(glm::cross(b - a, c - a)).z > kLevelNormalZ;
    });
    const auto nearest = std::min_element(pieces.begin(), pieces.end(), [&](const Piece& a, const Piece& b) {
        return std::abs(centreOf(a.facet).z - region.z) < std::abs(centreOf(b.facet).z - region.z);
    });
    return {nearest == pieces.end() ? region.z : centreOf(nearest->facet).z};
}

/// Whether a stair or a ramp leaves the level in this polygon or the next.
bool isAtStair(PolygonId polygon, Level level, const Polygons& polygons) {
    const auto leaves = [&](PolygonId id) {
        const auto facets = polygons.facets(id);
        return std::any_of(facets.begin(), facets.end(), [&](const Facet& facet) {
            return !level.holds(facet[0].z) || !level.holds(facet[1].z) || !level.holds(facet[2].z);
        });
    };
    const auto edges = polygons.edges(polygon);
    return leaves(polygon) || std::any_of(edges.begin(), edges.end(),
                                          [&](const Edge& edge) { return edge.isPortal() && leaves(edge.neighbour); });
}

bool isNearOutline(const Region& region, Vec2 point, float distance) {
    for (const std::vector<Vec2>& ring : region.rings) {
        Vec2 from = ring.back();
        for (const Vec2 to : ring) {
            if (squaredDistance({from, to}, point) <= distance * distance) return true;
            from = to;
        }
    }
    return false;
}

}  // namespace

Patch::Data::Data(const NavMesh& navMesh, Region shape) : mesh(navMesh), region(std::move(shape)) {
    const NavMesh::Data& data = mesh.data();
    for (const std::vector<Vec2>& ring : region.rings) {
        for (const Vec2 point : ring) bounds.include({point, 0});
    }
    pieces = piecesIn(region, data);
    level = levelOf(region, bounds, pieces, data);
    if (data.isPlan) {
        std::erase_if(pieces, [&](const Piece& piece) {
            return data.decks[piece.polygon].least != level.height || data.decks[piece.polygon].most != level.height;
        });
    } else {
        pieces = partsOn(level, kPieceTolerance, pieces);
    }
    const float leastIsland = data.isPlan ? kLargestPocket : kLargestFurniture;
    prefer(pieces, [&](const Piece& piece) { return data.polygons.islandArea(piece.polygon) > leastIsland; });

    entries = entriesAlong(region, level, mesh);
    bool hasRoom = !entries.empty();
    double area = 0;
    for (const auto& [facet, polygon] : pieces) {
        areaUpTo.push_back(area += areaOf(facet));
        const Vec3 centre = centreOf(facet);
        hasRoom = hasRoom || data.walls->distance(centre) >= kTouchingWall;
        // Those who come by a stair inside the region never cross its outline.
        if (!data.isPlan && isAtStair(polygon, level, data.polygons)) {
            entries.push_back({centre, centre, {data.polygons.pullInside(polygon, centre), polygon}});
        }
    }
    if (!hasRoom) {
        throw InputError(region.source,
                         "the area is off the floor, or too thin for anyone's centre to enter; some of "
                         "it must be on the floor nearest to its z and at least 0.2 m from every wall and obstacle");
    }
}

bool Patch::Data::contains(Vec3 point) const {
    const Vec2 beyond = glm::max(Vec2(bounds.min - point), Vec2(point - bounds.max));
    if (std::max(beyond.x, beyond.y) > kEntryDepth || !level.holds(point.z)) return false;
    if (region.contains(point)) return true;
    // Someone pressed against a wall is in a strip as deep as their radius, whichever way the numbers round.
    return isNearOutline(region, point, kEntryDepth) && mesh.data().walls->distance(point) <= kTouchingWall;
}

const Approaches& Patch::Data::approaches() const {
    std::call_once(approached_, [this] { approaches_.emplace(mesh.data().polygons, entries); });
    return *approaches_;
}

Patch::Patch(const NavMesh& mesh, const Region& region) : data_(std::make_shared<Data>(mesh, region)) {}

bool Patch::contains(Vec3 point) const {
    return data_->contains(point);
}

Place Patch::draw(Random& random) const {
    if (data_->pieces.empty()) {
        throw InputError(data_->region.source,
                         "the area is too near to a wall for anyone to be placed in it; widen it");
    }
    const std::vector<double>& areaUpTo = data_->areaUpTo;
    const auto chosen = std::upper_bound(areaUpTo.begin(), areaUpTo.end() - 1, random.uniform() * areaUpTo.back());
    const auto& [facet, polygon] = data_->pieces[chosen - areaUpTo.begin()];
    Vec2 shares{random.uniform(), random.uniform()};
    if (shares.x + shares.y > 1) shares = 1.0f - shares;
    const Vec3 point = facet[0] + shares.x * (facet[1] - facet[0]) + shares.y * (facet[2] - facet[0]);
    return data_->mesh.follow({point, polygon}, point);
}

float Patch::size() const {
    return data_->areaUpTo.empty() ? 0 : static_cast<float>(data_->areaUpTo.back());
}

std::vector<Triangle> Patch::triangles() const {
    std::vector<Triangle> all;
    for (const std::array<Vec2, 3>& window : data_->region.triangles) {
        std::vector<Piece> floor;
        const auto [a, b, c] = window;
        const FloorIndex& floors = data_->mesh.data().floors;
        for (const Facet& facet : floors.inBox(glm::min(a, glm::min(b, c)), glm::max(a, glm::max(b, c)))) {
            addOverlap(facet, kNone, window, floor);
        }
        for (const Piece& piece : partsOn(data_->level, data_->level.tolerance, floor)) all.push_back({piece.facet});
    }
    return all;
}

}  // namespace throng
