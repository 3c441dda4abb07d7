#pragma once

#include <map>
#include <vector>

#include "entities.hpp"

namespace throng::dxf {

/// In the file, and again with every block counted as often as it is inserted.
constexpr std::size_t kMostEntities = 2'000'000;
constexpr std::size_t kMostLayers = 10'000;

struct Entity {
    std::string_view type;
    std::string_view layer;
    Groups body;
};

struct Block {
    glm::dvec2 base{0};
    bool external = false;  ///< It only names another file.
    std::vector<Entity> entities;
};

/// Where things are in a file. It points into the text, and no shape has been read yet.
struct Outline {
    int unit = 0;  ///< $INSUNITS
    std::string_view codePage;
    Block model;                          ///< Without what is invisible or on a sheet of paper.
    std::map<std::string, Block> blocks;  ///< By name, in small letters.
};

Outline outlineOf(Groups groups);

}  // namespace throng::dxf
