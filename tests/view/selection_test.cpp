#include "selection.hpp"

#include <gtest/gtest.h>

namespace throng {
namespace {

TEST(Selection, AClickFindsWhoIsUnderItAndShowsTheirGoalsFromTheTop) {
    Stage stage{.people = {{"adult"}, {"adult"}}};
    stage.life = {{"", "hall", "bench", "express"}, {"commuter"}};
    Frame frame{
        .people = {{.id = 0, .position = {-1, 0, 0}}, {.id = 1, .position = {1, 0, 0}, .activity = Activity::Sit}}};
    frame.minds = {{1, 0, 1, {0, 50, 120}, 2, {{{Errand::Board, 3}, {Errand::Sit, 2}}}}};
    const Projection projection(Camera{}, {800, 600});
    const Vec2 chest = projection.pixelOf({1, 0, 1.2f}).value_or(Vec2(0));
    const Storeys storeys(stage);
    const Looks looks;
    EXPECT_EQ(personAt(frame, projection, {storeys, looks, 1}, chest), 1U);
    EXPECT_FALSE(personAt(frame, projection, {storeys, looks, -1}, chest));
    EXPECT_FALSE(personAt(frame, projection, {storeys, looks, 1}, {5, 5}));

    const Portrait portrait = portraitOf(1, stage, frame);
    EXPECT_EQ(portrait.title, "Person 2: commuter");
    EXPECT_EQ(portrait.doing, "sit, in hall");
    EXPECT_EQ(portrait.goals, (std::vector<std::string>{"sit: bench", "board: express"}));
    EXPECT_EQ(portrait.needs, (std::array<float, kNeedCount>{0, 0.5f, 1.2f}));
    EXPECT_FALSE(portraitOf(0, stage, frame).needs);
}

}  // namespace
}  // namespace throng
