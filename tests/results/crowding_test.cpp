#include <gtest/gtest.h>

#include "support/test_files.hpp"
#include "throng/results/digest.hpp"

namespace throng::test {
namespace {

/// Two floors of 20 m by `width`, from x = -10.
Stage corridors(float width) {
    Stage stage{.people = {{}}};
    for (const float z : {0.0f, 3.0f}) {
        stage.triangles.push_back({{Vec3(-10, 0, z), Vec3(10, 0, z), Vec3(10, width, z)}});
        stage.triangles.push_back({{Vec3(-10, 0, z), Vec3(10, width, z), Vec3(-10, width, z)}});
    }
    return stage;
}

Frame latticeUpstairs(float width, Vec2 pitch) {
    Frame frame;
    const glm::ivec2 count = glm::round(Vec2(20, width) / pitch);
    for (int index = 0; index < count.x * count.y; ++index) {
        const Vec2 place = (Vec2(glm::ivec2(index % count.x, index / count.x)) + 0.5f) * pitch;
        frame.people.push_back({.position = {place.x - 10, place.y, 3}, .status = Status::Walking});
    }
    return frame;
}

const std::vector<FloorOutline> kFloors = {{0}, {3}};

TEST(Crowding, AnEvenCrowdHasItsDensityRightUpToTheWalls) {
    for (const float width : {1.0f, 6.0f}) {
        CrowdWatch watch(corridors(width), kFloors);
        for (int second = 0; second < 7; ++second) watch.read(latticeUpstairs(width, {0.25f, 0.25f}));
        const CrowdingMap map = watch.map();
        EXPECT_EQ(map.cells.size(), static_cast<std::size_t>(20 * width * 4));
        for (const CrowdingCell& cell : map.cells) {
            ASSERT_EQ(std::tie(cell.floor, cell.peak, cell.crowded, cell.congested), std::tuple(1, 16, 6, 6));
        }
    }
}

TEST(Crowding, ABriefPressCountsForItsShareOfFiveSeconds) {
    CrowdWatch watch(corridors(6), kFloors);
    for (int second = 0; second < 14; ++second) watch.read(second % 7 < 2 ? latticeUpstairs(6, {0.5f, 0.5f}) : Frame());
    const CrowdingMap map = watch.map();
    const auto middle = std::ranges::find(map.cells, glm::ivec2(-3, 6), &CrowdingCell::square);
    ASSERT_NE(middle, map.cells.end());
    EXPECT_FLOAT_EQ(middle->peak, 4 * 0.4f);
    EXPECT_EQ(std::tie(middle->crowded, middle->congested), std::tuple(3, 0));
}

TEST(Digest, HasTheFlowsAndTimesAndSurvivesBeingWritten) {
    Stage stage = corridors(2);
    stage.exits = {{"unused"}, {"a,\"b\""}};
    Outcome outcome{.simulatedSeconds = 60};
    for (int index = 0; index < 100; ++index) {
        outcome.people.push_back({.group = index < 50 ? "early" : "late", .exit = 1, .exitTime = 10 + index / 2.0});
    }
    const std::string json = digestJson(digestOf(outcome, stage, CrowdWatch(stage, kFloors), true));
    const Digest digest = parseDigest(json, "").value();
    EXPECT_EQ(digestJson(digest), json);
    EXPECT_EQ(std::tie(digest.exits.at(1).count, digest.exits.at(1).flow), std::tuple(100, 2));
    EXPECT_EQ(std::tie(digest.halfOut, digest.mostOut, digest.groups.at(1).meanTime), std::tuple(34.5, 57, 47.25));
    EXPECT_FALSE(parseDigest(json.substr(0, json.size() / 2), ""));
    expectRefusal([] { parseDigest(R"({"version": 2})", "digest.json"); }, {"digest.json", "newer"});
}

}  // namespace
}  // namespace throng::test
