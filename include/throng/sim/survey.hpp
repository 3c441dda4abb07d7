#pragma once

#include <string>
#include <vector>

#include "throng/nav/survey.hpp"
#include "throng/state/outcome.hpp"

namespace throng {

/// Gaps under this are reported, m. It is about the narrowest door that is built for escape.
constexpr float kNarrowGap = 0.8f;

/// What a building is like, found without running it. Points are in the stage's coordinates.
struct Survey {
    struct Level {
        std::string name;
        double area = 0;
    };

    struct Goal {
        std::string name;
        bool refuge = false;
        Box bounds;
    };

    struct StartArea {
        std::size_t crowd = 0;
        int count = 0;
        std::vector<Triangle> floor;
    };

    Stage stage;
    Box bounds;  ///< Of the floors of a plan, and of all of a mesh.
    bool isPlan = false;
    BodyKind body{};
    std::vector<FloorOutline> floors;
    std::vector<Level> levels;  ///< One for each of `floors`.
    double area = 0;            ///< With the stairs. Exact for a plan, and from the navmesh for a mesh.
    std::vector<Goal> goals;
    std::vector<StartArea> startAreas;
    std::vector<Island> served;  ///< With a way out; before there is an exit, the largest on the ground.
    std::vector<Island> cutOff;
    std::vector<Gap> gaps;
    std::vector<Vec3> people;    ///< Those who start with a way out,
    std::vector<Vec3> stranded;  ///< and without.
    std::vector<std::string> warnings;
    std::vector<std::string> faults;  ///< For which a run would be refused.
};

/// Throws InputError only if the building itself cannot be loaded.
Survey surveyOf(const Scenario& scenario);

}  // namespace throng
