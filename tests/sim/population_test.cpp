#include "population.hpp"

#include <gtest/gtest.h>

#include <map>

#include "instruments.hpp"
#include "support/test_files.hpp"
#include "support/trials.hpp"

namespace throng {
namespace {

const std::string kHallWithCrowd = R"toml(simulation.body = "disc"
scene.wkt = "POLYGON ((0 0, 30 0, 30 10, 0 10, 0 0))"
exit = [{ name = "east", area = [29, 0, 30, 10] }, { name = "west", area = [0, 0, 0.5, 1] }]
[[crowd]]
)toml";
const std::string kUpperFloor = "floor.0={ wkt = 'POLYGON ((0 0, 30 0, 30 10, 0 10, 0 0))', z = 3 }";

Scenario hallWith(const std::string& crowd, const trial::Overrides& overrides = {}) {
    return parseScenario(kHallWithCrowd + crowd, "hall.toml", overrides);
}

Scenario hallWithList(const std::string& csv, const trial::Overrides& overrides = {}) {
    const test::ScratchFolder folder;
    folder.write("people.csv", csv);
    return parseScenario(kHallWithCrowd + "positions = 'people.csv'", folder.path() / "hall.toml", overrides);
}

/// A population that nothing moves but the test.
struct StillCrowd {
    explicit StillCrowd(const Scenario& scenario) : site(scenario), population(scenario, site) { admitAt(0); }

    std::size_t admitAt(double time) {
        population.admit(time, people);
        return people.size();
    }

    void expectNoOverlap() const {
        for (Slot a = 0; a < people.size(); ++a) {
            for (Slot b = 0; b < a; ++b) {
                ASSERT_GE(glm::distance(people.position[a], people.position[b]),
                          people.traits[a].radius + people.traits[b].radius);
            }
        }
    }

    Site site;
    Population population;
    People people;
};

std::map<std::string, int> groupCounts(const std::string& crowd) {
    const Roster roster = drawRoster(hallWith("area = [0, 0, 9, 9]\n" + crowd));
    std::map<std::string, int> counts;
    for (const Member& member : roster.members) ++counts[roster.groups[member.traits.group]];
    return counts;
}

TEST(Population, SharesAreExactAndShuffled) {
    using Counts = std::map<std::string, int>;
    // 4.55, 1.75 and 0.7 people.
    EXPECT_EQ(groupCounts("count = 7\ngroup = { young = 0.65, elderly = 0.25, patient = 0.1 }"),
              (Counts{{"young", 4}, {"elderly", 2}, {"patient", 1}}));
    const Counts ship = groupCounts("count = 200\ngroup = { imo = 0.5, imo_male_30_50 = 0.5 }");
    EXPECT_EQ(ship.size(), 10);
    EXPECT_EQ(ship.at("imo_male_30_50"), 107);
    EXPECT_EQ(ship.at("imo_female_over_50"), 16);

    const Roster roster =
        drawRoster(hallWith("area = [0, 0, 9, 9]\ncount = 400\ngroup = { young = 0.5, elderly = 0.5 }"));
    int likeTheFirst = 0;
    for (int id = 0; id < 200; ++id) likeTheFirst += roster.members[id].traits.group == 0 ? 1 : 0;
    EXPECT_NEAR(likeTheFirst, 100, 20);
}

TEST(Population, ImoMenHaveTheStandardsSpeedsAtOneRank) {
    const Roster roster = drawRoster(hallWith("area = [0, 0, 9, 9]\ncount = 2000\ngroup = 'imo_male_30_50'"));
    double sum = 0;
    for (const Member& member : roster.members) {
        const double rank = (member.traits.speed - 0.97) / (1.62 - 0.97);
        ASSERT_NEAR(member.traits.speedUp, std::lerp(0.47, 0.79, rank), 1e-5);
        ASSERT_NEAR(member.traits.speedDown, std::lerp(0.64, 1.07, rank), 1e-5);
        sum += member.traits.speed;
    }
    EXPECT_NEAR(sum / 2000, 1.295, 0.015);
}

TEST(Population, ACrowdOverridesItsGroupWhichOverridesItsBase) {
    const auto draw = [](const std::string& crowd) {
        return drawRoster(hallWith("positions = [[1, 1]]\ngroup = 'b'\n" + crowd,
                                   {"group.0={ name = 'a', speed = 1, stair_up = 0.4, stair_down = 0.8, delay = 7 }",
                                    "group.1={ name = 'b', based_on = 'a', radius = 0.12, headway = 2 }"}))
            .members.at(0);
    };
    const auto speedsOf = [](const Member& one) {
        return Vec3(one.traits.speed, one.traits.speedUp, one.traits.speedDown);
    };
    const Member plain = draw("");
    EXPECT_EQ(speedsOf(plain), Vec3(1, 0.4, 0.8));
    EXPECT_EQ(std::tie(plain.delay, plain.traits.radius, plain.traits.headway), std::tuple(7, 0.12f, 2));
    EXPECT_EQ(speedsOf(draw("speed = 0.5\nurgency = 1")), Vec3(0.5, 0.4, 0.5));
    EXPECT_EQ(speedsOf(draw("speed = 0.5\nstair_down = 0.9")), Vec3(0.5, 0.4, 0.9));
    EXPECT_EQ(speedsOf(draw("urgency = 1")), Vec3(2.25, 0.4, 0.8));
    EXPECT_EQ(draw("delay = 0").delay, 0);
}

TEST(Population, ChangingOneCrowdOrOneSettingRedrawsNothingElse) {
    const std::string crowds =
        "area = [0, 0, 9, 9]\ncount = 20\n[[crowd]]\narea = [15, 0, 25, 9]\ncount = 30\ngroup = 'imo'";
    const StillCrowd before(hallWith(crowds));
    const StillCrowd after(hallWith(crowds, {"crowd.0.count=25", "crowd.1.delay={ min = 1, max = 9 }"}));
    for (Slot slot = 0; slot < 50; ++slot) {
        const Slot same = slot < 20 ? slot : slot + 5;
        EXPECT_EQ(before.people.position[slot], after.people.position[same]);
        EXPECT_EQ(before.people.traits[slot].speed, after.people.traits[same].speed);
    }
}

TEST(Population, PlacesRespectEachRadiusOnAnyFloor) {
    const std::string crowd = "area = [0, 0, 5, 5]\nradius = { min = 0.1, max = 0.25 }\nz = 3\ncount = ";
    for (const int count : {40, 105}) {
        const StillCrowd still(hallWith(crowd + std::to_string(count), {kUpperFloor}));
        ASSERT_EQ(still.people.size(), count);
        still.expectNoOverlap();
        for (Slot slot = 0; slot < still.people.size(); ++slot) {
            const Vec3 point = still.people.position[slot];
            EXPECT_GE(std::min(point.x, point.y), still.people.traits[slot].radius);
            EXPECT_NEAR(point.z, 3, 0.01);
        }
    }
    test::expectRefusal([&] { StillCrowd{hallWith("area = [0, 0, 5, 5]\nradius = 0.25\ncount = 140")}; },
                        {"crowd.0.count", "more people than fit"});
}

TEST(Population, AFullAreaDelaysArrivalsButTheScheduleHolds) {
    StillCrowd still(hallWith("area = [5, 5, 6, 6]\ncount = 100\nrate = 2\ndelay = 1"));
    EXPECT_EQ(still.people.size(), 1);
    EXPECT_EQ(still.admitAt(0.4), 1);
    EXPECT_EQ(still.admitAt(0.5), 2);
    EXPECT_EQ(still.people.traits[1].startTime, 1.5f);
    EXPECT_LT(still.admitAt(20), 16);
    still.expectNoOverlap();

    for (int decision = 1; decision <= 20; ++decision) {
        for (Vec3& point : still.people.position) point.x = 20;
        still.admitAt(20 + 0.1 * decision);
    }
    EXPECT_EQ(still.people.size(), 1 + 2 * 22);
    EXPECT_GT(still.people.traits[20].startTime, 21);
    EXPECT_FALSE(still.population.allHaveAppeared());
}

TEST(Population, ListedDiscsAppearOnTimeAndRagdollsWhenThereIsRoom) {
    const std::string list = "x,y,time,speed,group,exit\n5,5,2,0.3,elderly,west\n5,5,,,,\n";
    StillCrowd discs(hallWithList(list));
    EXPECT_EQ(discs.admitAt(1.9), 1);
    ASSERT_EQ(discs.admitAt(2), 2);
    const Traits& late = discs.people.traits[1];
    EXPECT_EQ(discs.people.id[1], 0);
    EXPECT_EQ(Vec2(discs.people.position[1]), Vec2(5, 5));
    EXPECT_EQ(std::tie(late.speed, late.speedDown, late.assignedExit), std::tuple(0.3f, 0.3f, 1));
    EXPECT_EQ(discs.population.outcomes()[0].group, "elderly");
    EXPECT_TRUE(discs.population.warnings().empty());

    StillCrowd ragdolls(hallWithList(list, {"simulation.body=ragdoll"}));
    EXPECT_EQ(ragdolls.admitAt(2), 1);
    ragdolls.people.position[0].x += 1;
    EXPECT_EQ(ragdolls.admitAt(3), 2);
    test::expectRefusal([] { StillCrowd{hallWithList("x,y\n1,1\n1,11\n")}; }, {"people.csv:3", "off the floor"});
}

TEST(Instruments, ALineCountsEachPersonOnceAndOnlyOnItsOwnFloorAndLength) {
    const Scenario scenario = hallWith("positions = [[1, 1]]\n[[line]]\nfrom = [10, 2]\nto = [10, 4]", {kUpperFloor});
    const Site site(scenario);
    Instruments instruments(scenario, site, 4);
    People people;
    people.add(0, {}, {9.75f, 3, 0}, 0);
    people.add(1, {}, {10.25f, 3, 0}, 0);
    people.add(2, {}, {9.75f, 5, 0}, 0);
    people.add(3, {}, {9.75f, 3, 3}, 0);
    instruments.read(0, people);
    // Everyone sways from side to side, and changes slots.
    for (int second = 1; second < 6; ++second) {
        for (Vec3& point : people.position) point.x = point.x < 10 ? 10.75f : 9.75f;
        std::reverse(people.id.begin(), people.id.end());
        std::reverse(people.position.begin(), people.position.end());
        instruments.read(second, people);
    }
    Outcome outcome;
    instruments.report(outcome);
    const std::vector<Crossing>& crossings = outcome.lines.at(0).crossings;
    ASSERT_EQ(crossings.size(), 2);
    EXPECT_EQ(std::tie(crossings[0].id, crossings[0].time, crossings[0].direction), std::tuple(0, 0.25, 1));
    EXPECT_EQ(std::tie(crossings[1].id, crossings[1].time, crossings[1].direction), std::tuple(1, 0.5, -1));

    const Scenario outside = hallWith("positions = [[1, 1]]\n[[line]]\nfrom = [40, 2]\nto = [40, 4]");
    test::expectRefusal([&] { Instruments(outside, site, 1); }, {"hall.toml:7", "off the floor"});
}

TEST(Instruments, MeasureASteadyStream) {
    // One person a second at 1 m/s, so four at a time are on the probe's 4 by 10 m, less the obstacle's 4 m².
    const Outcome outcome =
        trial::run(hallWith("area = [10, 3, 10.2, 9]\ncount = 40\nrate = 1\nspeed = 1\nexit = 'east'\n[[line]]\nfrom = "
                            "[20, 0]\nto = [20, 10]\n"
                            "[[probe]]\narea = [18, -5, 22, 15]\n[[obstacle]]\narea = [18, 0, 22, 1]"));
    const std::vector<Crossing>& crossings = outcome.lines.at(0).crossings;
    ASSERT_EQ(crossings.size(), 40);
    // 9.9 m from rest, which loses the relaxation time.
    EXPECT_NEAR(crossings[0].time, 9.9 + 0.5, 0.25);
    EXPECT_NEAR(steadyFlowOf(crossings).value_or(0), 1, 0.03);
    const ProbeRecord& probe = outcome.probes.at(0);
    EXPECT_NEAR(probe.area, 36, 0.01);
    EXPECT_NEAR(probe.samples.at(10).time, 1, 1e-9);
    const ProbeMeans means = meansOf(probe.samples, {15, 45});
    EXPECT_NEAR(means.density, 4.0 / 36, 0.008);
    EXPECT_NEAR(means.speed.value_or(0), 1, 0.06);
}

}  // namespace
}  // namespace throng
