#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace throng {

/// What is painted on the floors from the crowd of the instant.
enum class CrowdMap { None, Density, LevelOfService };
constexpr std::array<std::string_view, 3> kCrowdMapNames = {"none", "density", "service"};

/// Exports are always drawn at the best.
enum class Quality { Low, Medium, Best };
constexpr std::array<std::string_view, 3> kQualityNames = {"low", "medium", "best"};

/// How the building and the people are shown, and what is laid over them.
struct Looks {
    bool navMesh = false;
    bool trails = false;
    bool physical = false;  ///< Marks those who are ragdolls.
    CrowdMap crowdMap = CrowdMap::None;
    std::optional<int> storey;  ///< The only one to show, from 0 at the bottom.
    float spread = 0;           ///< m by which each storey is lifted further off the one below.
    float wallHeight = 1;       ///< m over its floor at which a wall is cut.
    Quality quality = Quality::Best;

    bool operator==(const Looks&) const = default;
};

/// The writing on a picture.
struct Lettering {
    bool clock = true;
    bool counter = true;
    bool legend = true;
    std::string caption;

    bool operator==(const Lettering&) const = default;
};

}  // namespace throng
