#include <fmt/core.h>
#include <gtest/gtest.h>

#include "support/test_files.hpp"
#include "support/trials.hpp"
#include "throng/nav/walls.hpp"

namespace throng {
namespace {

class SitesData : public testing::Test {
    void SetUp() override {
        if (!exists(test::publicData("crowd/plans")) || !exists(test::publicData("scenes"))) GTEST_SKIP();
    }
};

/// `rest` goes on from inside [scene].
Scenario siteOf(const std::string& file, const std::string& rest) {
    return parseScenario("[simulation]\nbody = 'disc'\nduration = 3000\n[scene]\n" + rest, "site.toml",
                         trial::Overrides{"scene.file=" + test::publicData(file).string()});
}

void expectEmptied(const Outcome& outcome, int people) {
    EXPECT_EQ(trial::countOut(outcome), people);
    std::printf("%d people, the last out at %.0f s\n", people, trial::lastExitTime(outcome));
}

/// Every 0.5 m along the middle of every row, which is 0.5 m wide and runs along X.
std::vector<Vec2> seatsOf(const Scene& scene, const NavMesh& mesh, const Walls& walls) {
    std::vector<Vec2> seats;
    std::vector<Segment> near;
    const glm::ivec2 count = Vec2(scene.bounds.max - scene.bounds.min) / Vec2(0.5f, 0.01f);
    for (int column = 0; column < count.x; ++column) {
        for (int line = 0; line < count.y; ++line) {
            const Vec3 point(Vec2(scene.bounds.min) + Vec2(0.5f * column, 0.01f * line), 0);
            walls.near(point, 0.23f, near);
            if (!near.empty()) continue;
            walls.near(point, 0.28f, near);
            const auto isOnSide = [&](float side) {
                return std::any_of(near.begin(), near.end(), [&](const Segment& wall) {
                    return side * (closestPoint(wall, point).y - point.y) > 0.2f;
                });
            };
            if (!isOnSide(1) || !isOnSide(-1) || !mesh.locate(point)) continue;
            seats.emplace_back(point);
            line += 50;
        }
    }
    return seats;
}

TEST_F(SitesData, TheArenaEmptiesFromFullRows) {
    const Scene scene = loadScene(siteOf("crowd/plans/arena.wkt", ""));
    const NavMesh mesh(scene, 0.2f, {});
    const Walls walls(scene, mesh);
    const std::vector<Vec2> seats = seatsOf(scene, mesh, walls);
    ASSERT_GT(seats.size(), 700U);
    std::string text = "[[exit]]\narea = [50.8, 55, 53.3, 55.6]\n[[crowd]]\npositions = [";
    for (const Vec2 seat : seats) text += fmt::format("[{}, {}], ", seat.x, seat.y);

    int crossings = 0;
    std::vector<Segment> near;
    std::vector<Vec2> last = seats;
    const Outcome outcome =
        trial::run(siteOf("crowd/plans/arena.wkt", text + "]"), [&](const Frame&, const Frame& now) {
            for (const PersonFrame& person : now.people) {
                walls.near(person.position, 0.2f, near);
                for (const Segment& wall : near)
                    crossings += intersect(wall, {last[person.id], person.position}) ? 1 : 0;
                last[person.id] = person.position;
            }
        });
    expectEmptied(outcome, static_cast<int>(seats.size()));
    EXPECT_EQ(crossings, 0);
}

TEST_F(SitesData, TheFestivalSiteEmptiesOfTenThousand) {
    expectEmptied(trial::run(siteOf("crowd/plans/SiB2023_entrance_jupedsim.wkt", R"toml(
        [[exit]]
        area = [-2325, -200, -2305, -150]
        [[exit]]
        area = [-1660, -180, -1640, -130]
        [[exit]]
        area = [-1870, -610, -1815, -590]
        [[exit]]
        area = [-2170, 50, -2120, 70]
        [[exit]]
        area = [-1800, -92, -1790, -80]
        [[crowd]]
        count = 10000
        area = [-2400, -700, -1600, 100])toml")),
                  10'000);
}

TEST_F(SitesData, TheCarParkEmptiesButForItsBarredRoof) {
    constexpr int kPerDeck = 30;
    std::string text = "ground = true\n[[exit]]\narea = [-36, -27, 36, -24]\n[[exit]]\narea = [-36, 23, 36, 26]\n";
    for (int deck = 0; deck < 8; ++deck) {
        text += fmt::format("[[crowd]]\ncount = {}\narea = [7, -15, 28, 15]\nz = {}\n", kPerDeck, 0.23 + 5.56 * deck);
    }
    const Outcome outcome = trial::run(siteOf("scenes/parking_garage.dae", text));
    expectEmptied(outcome, 7 * kPerDeck);
    // The roof's parapet, 1.2 m high, runs right across the head of its ramp.
    for (const PersonOutcome& person : std::span(outcome.people).last(kPerDeck))
        EXPECT_EQ(person.status, Status::NoRoute);
}

}  // namespace
}  // namespace throng
