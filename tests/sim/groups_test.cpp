#include "throng/scenario/groups.hpp"

#include <gtest/gtest.h>

#include "roster.hpp"
#include "support/test_files.hpp"
#include "support/trials.hpp"
#include "throng/scenario/coefficients.hpp"

namespace throng {
namespace {

Scenario yardWith(const trial::Overrides& overrides) {
    return parseScenario(R"toml(simulation.body = "disc"
        scene.wkt = "POLYGON ((0 0, 60 0, 60 60, 0 60, 0 0))"
        exit = [{ area = [59, 0, 60, 60] }]
        group = [{ name = "frail", based_on = "elderly", strength = 0.6 }]
        crowd = [{ count = 2000, area = [0, 0, 50, 60] }])toml",
                         "yard.toml", overrides);
}

template <class Read>
double meanOver(const Roster& roster, const Read& read) {
    double sum = 0;
    for (const Member& member : roster.members) sum += read(member.physique);
    return sum / static_cast<double>(roster.members.size());
}

TEST(Groups, AdultsAreCentredOnTheAdultFigureAndTheTallAreHeavier) {
    const Roster roster = drawRoster(yardWith({}));
    EXPECT_NEAR(meanOver(roster, [](const Physique& own) { return own.height; }), kAdultHeight, 0.005);
    EXPECT_NEAR(meanOver(roster, [](const Physique& own) { return own.mass; }), kAdultMass, 0.7);
    // With an index of 23.7, each metre of height adds 2 x 23.7 x 1.72 kg.
    const double variance =
        meanOver(roster, [](const Physique& own) { return std::pow(own.height - kAdultHeight, 2); });
    const double covariance =
        meanOver(roster, [](const Physique& own) { return (own.height - kAdultHeight) * (own.mass - kAdultMass); });
    EXPECT_NEAR(covariance / variance, 81.4, 7);
    EXPECT_EQ(roster.members[0].physique.style, GaitStyle::Neutral);
}

TEST(Groups, EveryBuiltInOneVariesWithinWhatTheGaitIsTrainedFor) {
    for (const std::string_view name : groupNames()) {
        const Roster roster = drawRoster(yardWith({"crowd.0.group=" + std::string(name)}));
        for (const auto figure : {&Physique::height, &Physique::mass, &Physique::strength}) {
            const auto of = [&](const Member& member) { return member.physique.*figure; };
            const auto [least, most] = std::ranges::minmax(roster.members, {}, of);
            EXPECT_GE(of(least), kSlightestPhysique.*figure) << name;
            EXPECT_LE(of(most), kLargestPhysique.*figure) << name;
            EXPECT_GT(of(most), 1.1f * of(least)) << name;
        }
    }
}

TEST(Groups, ACrowdOverridesItsGroupsBodyAndRedrawsNothingElse) {
    const Member plain = drawRoster(yardWith({"crowd.0.group=frail"})).members[7];
    const Member tall = drawRoster(yardWith({"crowd.0.group=frail", "crowd.0.height=2"})).members[7];
    EXPECT_EQ(std::tie(tall.physique.height, tall.physique.strength, tall.physique.style),
              std::tuple(2.0f, 0.6f, GaitStyle::Elderly));
    EXPECT_NEAR(tall.physique.mass / 4, plain.physique.mass / std::pow(plain.physique.height, 2), 1e-3);
    EXPECT_EQ(tall.traits.speed, plain.traits.speed);

    const Simulation simulation(yardWith({"crowd.0.count=1", "crowd.0.mass=91", "crowd.0.style=patient"}));
    EXPECT_EQ(simulation.outcome().people[0].mass, 91);
    EXPECT_EQ(simulation.stage().people[0].physique.style, GaitStyle::Patient);
}

TEST(Groups, CoefficientsFollowTheBaseUnlessSetForTheGroup) {
    const Scenario scenario = yardWith({"social_force.time_gap=2", "social_force.elderly.relaxation_time=0.25"});
    const SocialForce adult = socialForceOf("adult", scenario);
    for (const Coefficient& one : socialForceCoefficients()) {
        EXPECT_EQ(adult.*one.member, scenario.socialForce.*one.member) << one.key;
    }
    for (const char* name : {"elderly", "frail"}) {
        EXPECT_FLOAT_EQ(socialForceOf(name, scenario).timeGap, 2.2f);
        EXPECT_EQ(socialForceOf(name, scenario).relaxationTime, 0.25f);
    }
}

TEST(Groups, EachPersonSteersByTheirOwnGroupsCoefficients) {
    Simulation simulation(
        yardWith({"crowd=[{ positions = [[1, 10]], speed = 1 }, { positions = [[1, 20]], speed = 1, group = 'frail' }]",
                  "social_force.frail.relaxation_time=2"}));
    simulation.step();
    Frame frame;
    simulation.capture(frame);
    EXPECT_NEAR(glm::length(frame.people[0].velocity), 0.1 / 0.5, 1e-4);
    EXPECT_NEAR(glm::length(frame.people[1].velocity), 0.1 / 2, 1e-4);
}

TEST(Groups, ASpeedBeyondAnyRagdollIsRefusedAndATailIsHeld) {
    const auto drawWith = [](const std::string& speed) {
        return drawRoster(yardWith({"simulation.body=auto", "crowd.0.group=frail", speed}));
    };
    test::expectRefusal([&] { drawWith("crowd.0.speed=5"); }, {"crowd.0.speed", "no ragdoll can reach", "4 m/s"});
    test::expectRefusal([&] { drawWith("group.0.speed={ min = 4.5, max = 5 }"); }, {"group.0.speed", "4.5 m/s"});
    const Roster held = drawWith("crowd.0.speed={ min = 3, max = 5 }");
    EXPECT_EQ(held.warnings.size(), 1);
    for (const Member& member : held.members) EXPECT_LE(member.traits.speed, 4);
    EXPECT_EQ(drawRoster(yardWith({"crowd.0.speed=5"})).members[0].traits.speed, 5);
}

}  // namespace
}  // namespace throng
