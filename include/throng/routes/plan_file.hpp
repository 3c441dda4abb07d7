#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "throng/nav/guide.hpp"

namespace throng {

/// What tells one building from another, in the user's coordinates. It does not depend on how the building is cut into
/// triangles, nor on the body.
struct SceneMark {
    struct Exit {
        std::string name;
        glm::dvec3 centre{0};
        double area = 0;
    };

    double extent = 0;     ///< The length of a plan's walls, or the area of a mesh's surface.
    glm::dvec3 centre{0};  ///< Of these.
    std::vector<Exit> exits;
};

SceneMark markOf(const Premises& premises, std::span<const Exit> exits);

/// What a routes.json holds.
struct PlanFile {
    std::filesystem::path path;
    std::string text;
    SceneMark scene;
    glm::dvec2 origin{0};  ///< Of the graph's and the plan's coordinates.
    RoadGraph graph;       ///< Its exits count in the mark's.
    RoutePlan plan;
};

std::string formatPlan(const RoadMap& map, std::span<const Exit> exits, const RoutePlan& plan);
/// As it would be read back.
PlanFile planFileOf(const RoadMap& map, std::span<const Exit> exits, const RoutePlan& plan);
/// Throws InputError for one that is damaged.
PlanFile readPlan(const std::filesystem::path& path);
/// Throws InputError, saying what differs, if the plan was made for another scene.
Guide guideFor(const PlanFile& file, const Premises& premises, std::span<const Exit> exits);

}  // namespace throng
