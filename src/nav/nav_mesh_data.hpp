#pragma once

#include "decks.hpp"
#include "detour_mesh.hpp"
#include "floor_index.hpp"
#include "throng/nav/nav_mesh.hpp"
#include "wall_index.hpp"

namespace throng {

struct NavMesh::Data {
    Data(const Scene& scene, Tiling tiling, const Source& source);

    bool isPlan;
    Box bounds;
    DetourMesh detour;
    Polygons polygons;
    Grid polygonGrid;
    FloorIndex floors;
    std::vector<Scene::Level> levels;
    std::vector<Scene::Flight> flights;
    std::vector<Deck> decks;  ///< By polygon. A mesh has none.
    std::shared_ptr<const WallIndex> walls;
};

}  // namespace throng
