#include <gtest/gtest.h>

#include "hazards.hpp"
#include "placement.hpp"
#include "support/test_files.hpp"
#include "support/trials.hpp"

namespace throng {
namespace {

/// The terrain's area reaches beyond two walls and over an obstacle, which leaves it 8 x 8 - 4 m² of floor.
Scenario roomOf(const std::string& kind, trial::Overrides overrides = {}) {
    overrides.push_back("terrain.0.kind=" + kind);
    return parseScenario(R"toml(
        scene.wkt = "POLYGON ((0 0, 20 0, 20 8, 0 8, 0 0))"
        floor = [{ wkt = "POLYGON ((0 0, 20 0, 20 8, 0 8, 0 0))", z = 3 }]
        obstacle = [{ area = [6, 3, 8, 5] }]
        terrain = [{ area = [4.1, -5, 12.1, 15] }]
        exit = [{ area = [19, 0, 20, 8] }]
        crowd = [{ count = 20, area = [5, 0, 11, 8] }])toml",
                         "room.toml", overrides);
}

std::vector<Triangle> terrainOf(const Scenario& scenario) {
    const Site site(scenario);
    return Hazards(scenario, site).ground().triangles();
}

bool isSame(const std::vector<Triangle>& a, const std::vector<Triangle>& b) {
    return std::ranges::equal(a, b, {}, &Triangle::corners, &Triangle::corners);
}

TEST(Terrain, SheetsAndStonesCoverTheWalkableFloorInTheirAreaExactly) {
    for (const char* kind : {"slippery", "uneven"}) {
        EXPECT_NEAR(sizeOfFloor(terrainOf(roomOf(kind))), 60, 0.01) << kind;
        const std::vector<Triangle> upstairs = terrainOf(roomOf(kind, {"terrain.0.z=3"}));
        EXPECT_NEAR(sizeOfFloor(upstairs), 64, 0.01) << kind;
        EXPECT_NEAR(boundsOfFloor(upstairs).min.z, 3.003, 1e-4) << kind;
    }
}

TEST(Terrain, StaysOffObstaclesAndUnderItsHeight) {
    for (const auto& [kind, height] : {std::pair("uneven", 0.2f), std::pair("debris", 0.15f)}) {
        const std::vector<Triangle> terrain = terrainOf(roomOf(kind));
        const Box bounds = boundsOfFloor(terrain);
        EXPECT_TRUE(bounds.min.x > 4.09f && bounds.max.x < 12.11f && bounds.min.y > -0.01f && bounds.max.y < 8.01f);
        EXPECT_NEAR(bounds.max.z, height, 0.01f) << kind;
        for (const Triangle& triangle : terrain) {
            for (const Vec3 corner : triangle.corners) {
                EXPECT_GT(std::max(std::abs(corner.x - 7), std::abs(corner.y - 4)), 0.98f) << kind;
            }
        }
        EXPECT_NEAR(boundsOfFloor(terrainOf(roomOf(kind, {"terrain.0.height=0.4"}))).max.z, 0.4f, 0.03f) << kind;
    }
}

TEST(Terrain, StonesFallToTheFloorAtTheRim) {
    const Scenario scenario = roomOf("uneven");
    const Site site(scenario);
    const Hazards hazards(scenario, site);
    for (int metre = 0; metre <= 8; ++metre) {
        for (const float x : {4.1f, 12.1f})
            EXPECT_NEAR(hazards.ground().reliefAround({x, metre, 0}, 0.01f).highest, 0.003f, 1e-4f);
    }
    EXPECT_GT(hazards.ground().reliefAround({10, 4, 0}, 1).highest, 0.05f);
    EXPECT_EQ(hazards.ground().reliefAround({10, 4, 3}, 1).highest, 0);
}

TEST(Terrain, StonesMeetAtUprightLipsThatLeaveNoCrack) {
    // The vector areas of a closed surface add up to nothing, and the floor that closes this one is level.
    Vec3 sum(0);
    float upright = 0;
    for (const Triangle& triangle : terrainOf(roomOf("uneven"))) {
        const auto& [a, b, c] = triangle.corners;
        const Vec3 area = glm::cross(b - a, c - a) / 2.0f;
        sum += area;
        upright += area.z == 0 ? glm::length(area) : 0;
    }
    EXPECT_LT(glm::length(Vec2(sum)), 1e-3f);
    // Each m² has 6 m of edges, and two even draws from 0.2 m differ by a third of that. The rims have less.
    EXPECT_NEAR(upright / (60 * 6 * 0.2f / 3), 0.85f, 0.15f);
}

TEST(Terrain, FrictionIsTheKindsOwnUnlessSet) {
    for (const Triangle& triangle : terrainOf(roomOf("slippery"))) EXPECT_EQ(triangle.friction, 0.15f);
    const std::vector<Triangle> debris = terrainOf(roomOf("debris", {"terrain.0.friction=0.3"}));
    for (const Triangle& triangle : debris) EXPECT_EQ(triangle.friction, 0.3f);
    EXPECT_GT(sizeOfFloor(debris), 60) << "the floor between the blocks has it too";
}

TEST(Terrain, FollowsTheSeed) {
    for (const char* kind : {"uneven", "debris"}) {
        EXPECT_TRUE(isSame(terrainOf(roomOf(kind)), terrainOf(roomOf(kind, {"crowd.0.count=3"}))));
        EXPECT_FALSE(isSame(terrainOf(roomOf(kind)), terrainOf(roomOf(kind, {"simulation.seed=2"}))));
    }
}

TEST(Terrain, LeavesDiscsAsTheyWereAndSaysSo) {
    Scenario scenario = roomOf("debris", {"simulation.body=disc", "simulation.duration=5"});
    const Outcome rough = trial::run(scenario);
    scenario.terrains.clear();
    EXPECT_EQ(rough.stateHash, trial::run(scenario).stateHash);
    EXPECT_TRUE(rough.warnings.back().starts_with("[[terrain]] acts on ragdolls only"));
}

TEST(Terrain, RagdollsStartOnTopOfIt) {
    for (const char* kind : {"uneven", "debris"}) {
        const Scenario scenario = roomOf(kind, {"simulation.body=ragdoll"});
        const Site site(scenario);
        const Hazards hazards(scenario, site);
        Frame frame;
        Simulation(scenario).capture(frame);
        int raised = 0;
        for (const RagdollFrame& ragdoll : frame.ragdolls) {
            for (const int foot : {link::LeftFoot, link::RightFoot}) {
                const Vec3 centre = ragdoll.links[foot].position;
                const float ground = hazards.ground().reliefAround({Vec2(centre), 0}, 0.001f).highest;
                EXPECT_GT(centre.z, ground + 0.02f) << kind;
                raised += ground > 0.04f ? 1 : 0;
            }
        }
        EXPECT_GT(raised, 0) << kind;
    }
}

TEST(Terrain, IceFellsRunnersWhomAPlainFloorCarries) {
    const auto fallenAt = [](const std::string& friction) {
        return trial::countFallen(trial::run(trial::openField(
            2, 3,
            {"crowd.0.speed=3", "simulation.duration=6", "terrain.0={ area = [6, -8, 50, 11], kind = 'slippery' }",
             "terrain.0.friction=" + friction})));
    };
    EXPECT_EQ(fallenAt("0.9"), 0);
    EXPECT_GT(fallenAt("0.01"), 0);
}

TEST(Terrain, TooMuchOfItOrNoneOnTheFloorIsRefused) {
    const trial::Overrides vast = {"scene.wkt=POLYGON ((0 0, 170 0, 170 170, 0 170, 0 0))",
                                   "terrain.0.area=[0, 0, 170, 170]"};
    test::expectRefusal([&] { terrainOf(roomOf("uneven", vast)); }, {"terrain.0.area", "too much terrain", "500000"});
    test::expectRefusal([] { terrainOf(roomOf("debris", {"terrain.0.area=[30, 0, 40, 8]"})); },
                        {"terrain.0.area", "off the floor"});
}

}  // namespace
}  // namespace throng
