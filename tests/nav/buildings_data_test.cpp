#include <gtest/gtest.h>

#include "site.hpp"
#include "support/test_files.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng::test {
namespace {

constexpr std::array<double, 4> kEverywhere{-9000, -9000, 9000, 9000};

class BuildingsData : public testing::Test {
    void SetUp() override {
        if (!exists(publicData("crowd/plans")) || !exists(publicData("scenes"))) GTEST_SKIP();
    }
};

void expectWaysOut(const Site& site, const Patch& start, const Patch& exit, int people) {
    Random random({1});
    for (int person = 0; person < people; ++person) site.walk(start.draw(random), exit, 0.18f, 0.03f);
}

TEST_F(BuildingsData, BuwIsLeftByEveryExitWithBothBodies) {
    const Scenario scenario = readScenario(publicData("crowd/plans/BUW.toml"));
    for (const float clearance : {kDiscClearance, kRagdollClearance}) {
        const Site site(scenario, clearance);
        for (const Exit& exit : scenario.exits) {
            expectWaysOut(site, site.patch(kEverywhere), {site.mesh, regionOf(exit.area, site.scene.origin)}, 20);
        }
    }
}

TEST_F(BuildingsData, DiscsLeaveTheArenasRows) {
    const Site site(fileOf(publicData("crowd/plans/arena.wkt")));
    expectWaysOut(site, site.patch(kEverywhere), site.patch({41, 43, 63, 44.3}), 50);
}

TEST_F(BuildingsData, TheFestivalSiteIsCrossed) {
    const Site site(fileOf(publicData("crowd/plans/SiB2023_entrance_jupedsim.wkt")));
    EXPECT_NEAR(site.patch(kEverywhere).size(), 62'975, 1300);  // Less the clearance along its edges.
    expectWaysOut(site, site.patch(kEverywhere), site.patch({-1800, -92, -1790, -80}), 5);
}

TEST_F(BuildingsData, TheDuplexIsLeftThroughItsDoorsAndDownItsStairs) {
    const Site site(fileOf(publicData("scenes/Duplex_A_20110907.ifc")));
    const Patch terraces =
        site.patchOf("MULTIPOLYGON (((0 2, 9 2, 9 5, 0 5, 0 2)), ((0 -23, 9 -23, 9 -20, 0 -20, 0 -23)))");
    expectWaysOut(site, site.patch(kEverywhere, 3.1), terraces, 20);
}

TEST_F(BuildingsData, AnOfficeWithoutAFloorIsLeftOverTheGround) {
    Scenario scenario = fileOf(publicData("scenes/willowgarage_collision.dae"));
    scenario.scene.ground = true;
    const Site site(scenario);
    expectWaysOut(site, site.patch({5, 5, 50, 40}), site.patch({-4, -5, 60, -3}), 20);
}

}  // namespace
}  // namespace throng::test
