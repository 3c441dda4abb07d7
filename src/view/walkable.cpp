#include "walkable.hpp"

#include <map>
#include <numeric>

#include "cutaway.hpp"

namespace throng {
namespace {

constexpr float kLeastShare = 0.05f;  // Of the largest island's area.
constexpr float kStep = 0.5f;         // m by which two triangles' heights may differ at a corner that they share.

/// For each triangle, one that stands for all that are joined to it by their corners.
std::vector<std::size_t> islandsOf(const std::vector<Triangle>& triangles) {
    std::vector<std::size_t> parents(triangles.size());
    std::iota(parents.begin(), parents.end(), 0);
    const auto rootOf = [&](std::size_t index) {
        while (parents[index] != index) index = parents[index] = parents[parents[index]];
        return index;
    };
    std::map<std::array<float, 3>, std::size_t> owners;
    for (std::size_t index = 0; index < triangles.size(); ++index) {
        for (const Vec3 corner : triangles[index].corners) {
            const auto near = owners.lower_bound({corner.x, corner.y, corner.z - kStep});
            if (near != owners.end() && near->first < std::array{corner.x, corner.y, corner.z + kStep}) {
                const std::size_t root = rootOf(near->second);
                parents[rootOf(index)] = root;
            } else {
                owners[{corner.x, corner.y, corner.z}] = index;
            }
        }
    }
    for (std::size_t index = 0; index < triangles.size(); ++index) parents[index] = rootOf(index);
    return parents;
}

}  // namespace

std::vector<Triangle> trianglesOf(const std::vector<std::vector<Vec3>>& convexPolygons) {
    std::vector<Triangle> triangles;
    for (const std::vector<Vec3>& polygon : convexPolygons) {
        for (std::size_t last = 2; last < polygon.size(); ++last) {
            triangles.push_back({{polygon[0], polygon[last - 1], polygon[last]}});
        }
    }
    return triangles;
}

std::vector<Triangle> walkableOf(const Stage& stage) {
    const std::vector<Triangle> triangles = trianglesOf(stage.navMesh);
    const std::vector<std::size_t> islands = islandsOf(triangles);
    std::vector<Box> exits;
    for (const StageExit& exit : stage.exits) {
        const Box box = boundsOf(exit.floor);
        exits.push_back({box.min - Vec3(0, 0, kStep), box.max + Vec3(0, 0, kStep)});
    }
    std::vector<float> areas(triangles.size());
    std::vector<bool> hasExit(triangles.size());
    float largest = 0;
    for (std::size_t index = 0; index < triangles.size(); ++index) {
        largest = std::max(largest, areas[islands[index]] += planAreaOf(triangles[index]));
        const Box box = boundsOf({&triangles[index], 1});
        if (std::ranges::any_of(exits, [&](const Box& exit) { return overlap(exit, box); }))
            hasExit[islands[index]] = true;
    }
    std::vector<Triangle> walkable;
    for (std::size_t index = 0; index < triangles.size(); ++index) {
        if (hasExit[islands[index]] || areas[islands[index]] >= kLeastShare * largest)
            walkable.push_back(triangles[index]);
    }
    return walkable;
}

}  // namespace throng
