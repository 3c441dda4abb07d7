#include <gtest/gtest.h>

#include <algorithm>

#include "support/trials.hpp"

namespace throng {
namespace {

/// A hall of 20 by 10 m, with a screen across its middle that leaves 1 m at each side.
Scenario hallWith(const std::string& tables, trial::Overrides overrides = {}) {
    overrides.insert(overrides.begin(), {"simulation.body=disc", "simulation.duration=60"});
    return parseScenario(R"toml(
        [scene]
        wkt = "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))"
        [[obstacle]]
        area = [10, 1, 10.2, 9]
        height = 2.4
        )toml" + tables,
                         "hall.toml", overrides);
}

std::ptrdiff_t countOn(int refuge, const Outcome& outcome) {
    return std::ranges::count(outcome.people, std::optional(refuge), &PersonOutcome::refuge);
}

bool warns(const Outcome& outcome, std::string_view text) {
    return std::ranges::any_of(outcome.warnings,
                               [&](const std::string& warning) { return warning.find(text) != std::string::npos; });
}

const std::string kTwoRefuges = R"toml(
    [[refuge]]
    name = "seen"
    area = [0, 3, 2, 7]
    height = 1.2
    capacity = 12
    [[refuge]]
    name = "hidden"
    area = [11, 3, 14, 7]
    height = 0.3
    [[crowd]]
    )toml";

TEST(Refuges, AloneTakeACrowdUpToTheirCapacityAndKeepItInTheFrames) {
    for (const std::string body : {"disc", "ragdoll"}) {
        Frame last;
        const Outcome outcome =
            trial::run(hallWith(kTwoRefuges + "count = 16\narea = [3, 2, 7, 8]", {"simulation.body=" + body}),
                       [&](const Frame& /*before*/, const Frame& now) { last = now; });
        EXPECT_EQ(countOn(0, outcome), 12);
        EXPECT_EQ(countOn(1, outcome), 4);
        EXPECT_EQ(outcome.refuges, (std::vector<std::string>{"seen", "hidden"}));
        EXPECT_LT(outcome.simulatedSeconds, 45);
        EXPECT_EQ(last.evacuated, 16);
        ASSERT_EQ(last.people.size(), 16);
        for (const PersonFrame& person : last.people) {
            EXPECT_EQ(person.status, Status::Safe);
            EXPECT_EQ(outcome.people[person.id].status, Status::Safe);
            EXPECT_FLOAT_EQ(person.position.z, person.position.x < 2 ? 1.2f : 0.3f);
            for (const PersonFrame& other : std::span(last.people).first(person.id)) {
                EXPECT_GT(glm::distance(person.position, other.position), 0.5f);
            }
        }
    }
}

TEST(Refuges, OneInSightBeatsANearerOneBehindAScreenButNotBehindACounter) {
    const std::string person = kTwoRefuges + "positions = [[9, 2.2]]";
    EXPECT_EQ(countOn(0, trial::run(hallWith(person))), 1);
    EXPECT_EQ(countOn(1, trial::run(hallWith(person, {"obstacle.0.height=1"}))), 1);
}

TEST(Refuges, OneThatIsFullOrOutOfReachIsReported) {
    const Outcome outcome = trial::run(hallWith(kTwoRefuges + "count = 16\narea = [3, 2, 7, 8]",
                                                {"obstacle.0.area=[10, 0, 10.2, 10]", "obstacle.0.height=0.5"}));
    EXPECT_EQ(trial::countOut(outcome), 12);
    EXPECT_TRUE(warns(outcome, "nobody can reach the refuge \"hidden\""));
    EXPECT_FALSE(warns(outcome, "\"seen\""));
    EXPECT_TRUE(warns(outcome, "the refuge full or under water, for 4 people"));
}

const std::string kTwoExits = R"toml(
    [[exit]]
    area = [0, 4, 0.5, 6]
    [[exit]]
    area = [10.5, 2, 11, 3]
    [[crowd]]
    positions = [[9, 2.2]]
    )toml";

TEST(Strangers, TakeTheExitThatTheySee) {
    EXPECT_EQ(trial::run(hallWith(kTwoExits)).people[0].exit, 1);
    EXPECT_EQ(trial::run(hallWith(kTwoExits + "knows_exits = false")).people[0].exit, 0);
}

TEST(Strangers, FollowSomeoneWhoKnowsTheWayOrElseSearch) {
    const auto leave = [](const std::string& follow) {
        return trial::run(hallWith(R"toml(
            [[exit]]
            area = [10.5, 4, 11, 6]
            [[crowd]]
            positions = [[3, 5]]
            [[crowd]]
            count = 12
            area = [0.5, 2, 5, 8]
            knows_exits = false)toml",
                                   {"escape.follow=" + follow, "simulation.duration=600"}));
    };
    const Outcome led = leave("true");
    const Outcome alone = leave("false");
    EXPECT_EQ(trial::countOut(led), 13);
    EXPECT_EQ(trial::countOut(alone), 13);
    EXPECT_LT(trial::lastExitTime(led), 25);
    EXPECT_GT(trial::lastExitTime(alone), 2 * trial::lastExitTime(led));
}

}  // namespace
}  // namespace throng
