#pragma once

#include <span>
#include <string>
#include <vector>

#include "throng/results/flood_map.hpp"
#include "throng/state/stage.hpp"

namespace throng {

struct FloodPicture {
    std::string fileName;
    std::string svg;
};

/// A plan of each quantity, for each floor that the water reached. A cell belongs to the floor nearest in height.
std::vector<FloodPicture> floodPictures(const FloodMap& map, const Stage& stage, std::span<const FloorOutline> floors);

bool isFloodPicture(std::string_view fileName);

}  // namespace throng
