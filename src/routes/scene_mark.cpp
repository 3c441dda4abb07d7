#include <fmt/core.h>

#include "throng/routes/plan_file.hpp"

namespace throng {
namespace {

/// A sum of weights, and their centre.
struct Mass {
    double total = 0;
    glm::dvec3 moment{0};

    void add(double weight, glm::dvec3 point) {
        total += weight;
        moment += weight * point;
    }
    void add(const Triangle& triangle) {
        const glm::dvec3 a = triangle.corners[0];
        const glm::dvec3 b = triangle.corners[1];
        const glm::dvec3 c = triangle.corners[2];
        add(glm::length(glm::cross(b - a, c - a)) / 2, (a + b + c) / 3.0);
    }
    glm::dvec3 centre(glm::dvec2 origin) const { return moment / std::max(total, 1e-12) + glm::dvec3(origin, 0); }
};

std::string textOf(glm::dvec3 point) {
    return fmt::format("({:.3f}, {:.3f}, {:.3f})", point.x, point.y, point.z);
}

bool differs(double one, double other) {
    return std::abs(one - other) > 0.01 + 1e-5 * one;
}

std::vector<std::string> differences(const SceneMark& planned, const SceneMark& actual, bool isPlan) {
    constexpr double kSamePlace = 0.003;  // m; the file rounds to a millimetre.
    std::vector<std::string> found;
    if (differs(planned.extent, actual.extent)) {
        found.push_back(fmt::format(isPlan
                                        ? fmt::runtime("its walls and obstacles are {:.2f} m long, and these {:.2f} m")
                                        : fmt::runtime("its surface is {:.2f} m², and this one's {:.2f} m²"),
                                    planned.extent, actual.extent));
    } else if (glm::distance(planned.centre, actual.centre) > kSamePlace) {
        found.push_back(fmt::format("something has moved: its walls are centred on {}, and these on {}",
                                    textOf(planned.centre), textOf(actual.centre)));
    }
    for (const SceneMark::Exit& exit : planned.exits) {
        const auto same = std::ranges::find(actual.exits, exit.name, &SceneMark::Exit::name);
        if (same == actual.exits.end()) {
            found.push_back(fmt::format("its exit \"{}\" is not here", exit.name));
        } else if (differs(exit.area, same->area) || glm::distance(exit.centre, same->centre) > kSamePlace) {
            found.push_back(fmt::format("its exit \"{}\" is {:.2f} m² at {}, and here {:.2f} m² at {}", exit.name,
                                        exit.area, textOf(exit.centre), same->area, textOf(same->centre)));
        }
    }
    for (const SceneMark::Exit& exit : actual.exits) {
        if (std::ranges::count(planned.exits, exit.name, &SceneMark::Exit::name) == 0)
            found.push_back(fmt::format("it has no exit \"{}\"", exit.name));
    }
    return found;
}

}  // namespace

SceneMark markOf(const Premises& premises, std::span<const Exit> exits) {
    const Scene& scene = premises.scene;
    Mass walls;
    for (const Scene::Edge& edge : scene.edges) {
        const glm::dvec3 from(edge.from, edge.fromHeight);
        const glm::dvec3 to(edge.to, edge.toHeight);
        walls.add(glm::distance(from, to), (from + to) / 2.0);
    }
    for (const Triangle& triangle : scene.isPlan() ? std::span<const Triangle>() : scene.triangles) walls.add(triangle);

    SceneMark mark{walls.total, walls.centre(scene.origin)};
    for (std::size_t exit = 0; exit < exits.size(); ++exit) {
        Mass floor;
        for (const Triangle& triangle : premises.exits[exit].triangles()) floor.add(triangle);
        mark.exits.push_back({exits[exit].name, floor.centre(scene.origin), floor.total});
    }
    return mark;
}

Guide guideFor(const PlanFile& file, const Premises& premises, std::span<const Exit> exits) {
    constexpr std::size_t kMostTold = 5;
    std::vector<std::string> found = differences(file.scene, markOf(premises, exits), premises.scene.isPlan());
    if (found.empty() && file.origin != premises.scene.origin)
        found.emplace_back("its coordinates have another origin");
    if (!found.empty()) {
        std::string list;
        for (const std::string& one : std::span(found).first(std::min(found.size(), kMostTold))) list += one + "; ";
        throw InputError({file.path.string()},
                         fmt::format("this plan was made for another scene: {}run `throng optimize` again", list));
    }
    RoadGraph graph = file.graph;
    const Box bounds{premises.scene.bounds.min - 1.0f, premises.scene.bounds.max + 1.0f};
    const auto checkInside = [&](Vec3 point) {
        if (!overlap(bounds, {point, point}))
            throw InputError({file.path.string()}, "the plan is damaged: some of it lies outside the scene");
    };
    for (const RoadGraph::Road& road : graph.roads) std::ranges::for_each(road.path, checkInside);
    for (const RoutePlan::Adjustment& adjustment : file.plan.adjustments) {
        checkInside(adjustment.at);
        checkInside(adjustment.like);
    }
    for (RoadGraph::Node& node : graph.nodes) {
        checkInside(node.point);
        if (node.exit == kNoExit) continue;
        node.exit = std::ranges::find(exits, file.scene.exits[node.exit].name, &Exit::name) - exits.begin();
    }
    return {std::make_shared<RoadMap>(premises, std::move(graph)), file.plan};
}

}  // namespace throng
