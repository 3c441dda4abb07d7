#include <gtest/gtest.h>

#include "gui_context.hpp"
#include "picture.hpp"
#include "quality_governor.hpp"
#include "trails.hpp"

namespace throng::test {
namespace {

/// Counts the calls of one OpenGL function while it lives, and passes them on.
template <auto& Function>
class CallCounter {
public:
    CallCounter() {
        real = Function;
        calls = 0;
        Function = [](auto... arguments) {
            ++calls;
            real(arguments...);
        };
    }
    ~CallCounter() { Function = real; }
    CallCounter(const CallCounter&) = delete;
    CallCounter& operator=(const CallCounter&) = delete;

    static inline int calls = 0;

private:
    static inline std::remove_reference_t<decltype(Function)> real = nullptr;
};

template <auto&... Functions, class Work>
int callsOf(const Work& work) {
    const std::tuple<CallCounter<Functions>...> counters;
    work();
    return (CallCounter<Functions>::calls + ...);
}

TEST_F(Picture, DrawCallsDoNotGrowWithTheCrowd) {
    addLevel({-60, 5}, {60, 400}, 0, Surface::Floor, stage.triangles);
    stage.navMesh = {{{-5, -5, 0}, {5, -5, 0}, {5, 5, 0}}};
    stage.people.resize(20'000, stage.people[0]);
    view.camera.pitch = 0.1f;
    view.looks = {.navMesh = true, .trails = true, .physical = true, .crowdMap = CrowdMap::Density};
    const auto drawCallsWith = [&](int count) {
        // From under the eye to the horizon, so that there are people at every level of detail.
        frame = {};
        for (int index = 0; index < count; ++index) {
            const float far = 390 * static_cast<float>(index) / static_cast<float>(count);
            const Vec3 place(0.1f * far * std::sin(static_cast<float>(index)), far, 0);
            if (index % 10 == 0) {
                addRagdoll(frame, place);
            } else {
                addDisc(frame, place);
            }
        }
        const auto trails = std::make_shared<Trails>();
        trails->add(frame);
        frame.time = 1;
        for (PersonFrame& person : frame.people) person.position.x += 1;
        view.trails = trails;
        view.camera.distance += 0.01f;
        if (!renderer) renderer = std::make_unique<Renderer>(stage);
        const int own =
            callsOf<glDrawArrays, glDrawArraysInstanced, glDrawElements, glDrawElementsInstanced, glDrawRangeElements,
                    glDrawElementsBaseVertex, glMultiDrawArrays, glMultiDrawElements>([&] { draw(); });
        // ImGui loads OpenGL by itself, and makes one call for each command.
        return own + ImGui::GetDrawData()->CmdLists[0]->CmdBuffer.Size;
    };
    drawCallsWith(1);
    const int few = drawCallsWith(40);
    EXPECT_EQ(few, 11) << "scene, walls' feet, shadows, two for shade, map, navmesh, trails, specks, solids, writing";
    EXPECT_EQ(drawCallsWith(20'000), few);
    EXPECT_EQ(glGetError(), GL_NO_ERROR);
}

TEST_F(Picture, AThinnedCrowdStillShowsSomeoneAloneAndSomeoneFallen) {
    stage.people.resize(30'000, stage.people[0]);
    for (int index = 0; index < 29'000; ++index) addDisc(frame, 0.1f * Vec3(index % 170, index / 170, 0));
    addDisc(frame, {-30, 0, 0}).status = Status::NoRoute;
    addDisc(frame, {8, 8, 0.5f}).status = Status::SweptAway;
    view = {kSize, {.pitch = kPi / 2, .distance = 200}, 1, Coloring::Status};
    view.looks.quality = Quality::Low;
    draw();
    EXPECT_GT(colorAt({-30, 0, 0.8f}).r - colorAt({-30, 0, 0.8f}).b, 0.2f);
    EXPECT_GT(colorAt({8, 8, 0.7f}).r - colorAt({8, 8, 0.7f}).g, 0.2f);
    EXPECT_GT(lightness(colorAt({12, 12, 1})), 0.25f);
}

TEST_F(Picture, ALoadShowsAtEveryLevelOfDetailAndQuality) {
    addRagdoll(frame, {0, 0, 0});
    view.lettering = {false, false, false};
    stage.exits.clear();
    for (const Quality quality : {Quality::Low, Quality::Best}) {
        for (const float distance : {8.0f, 35.0f, 70.0f, 110.0f, 300.0f}) {
            view.looks.quality = quality;
            view.camera.distance = distance;
            const auto redness = [&](float force) {
                frame.ragdolls[0].forces[part::Chest] = force;
                draw();
                float most = -1;
                for (int index = 0; index < 40 * 80; ++index) {
                    const Vec3 color = colorOfPixel(kSize / 2 + Size(index % 40 - 20, index / 40 - 60));
                    most = std::max(most, color.r - color.g);
                }
                return most;
            };
            EXPECT_LT(redness(0), 0.05f) << distance;
            EXPECT_GT(redness(300), 0.25f) << distance;
        }
    }
}

TEST_F(Picture, AFigureHasSkinTrousersAndATopInItsGroupsColour) {
    stage.people[1] = {"patient", 0.2f, {.style = GaitStyle::Patient}};
    addDisc(frame, {-0.6f, 0, 0}).facing = -kPi / 2;
    addDisc(frame, {0.6f, 0, 0}).facing = -kPi / 2;
    view.camera = {.target = {0, 0, 0.9f}, .pitch = 0.1f, .distance = 4.5f};
    view.coloring = Coloring::Group;
    draw();
    const auto isSkin = [&](Vec3 point) {
        const Vec3 color = colorAt(point);
        return color.r > color.g && color.g > color.b && color.b > 0.4f * color.r && color.b < 0.85f * color.r;
    };
    for (const PersonFrame& person : frame.people) {
        const Skeleton body = discSkeleton(stage, person, 0, 0);
        EXPECT_TRUE(shows(body.chest, GroupColors::ofGroup(person.id)));
        EXPECT_TRUE(isSkin(body.head - Vec3(0, 0.08f, 0.07f)));
        EXPECT_TRUE(isSkin((body.arms[0].wrist + body.arms[0].fingertips) / 2.0f));
        EXPECT_EQ(isSkin((body.legs[0].knee + body.legs[0].ankle) / 2.0f), person.id == 1)
            << "a gown leaves the shins bare";
    }
}

TEST_F(Picture, OnlyRagdollsAreMarkedAsPhysical) {
    addRagdoll(frame, {-1, 0, 0});
    addDisc(frame, {1, 0, 0});
    const auto marked = [&] {
        draw();
        return std::pair(shows({-1, 0, 1.78f}, kPhysicalColor), shows({1, 0, 1.78f}, kPhysicalColor));
    };
    EXPECT_EQ(marked(), std::pair(false, false));
    view.looks.physical = true;
    EXPECT_EQ(marked(), std::pair(true, false));
}

TEST_F(Picture, ShadeIsSoftAndDeepestInCornersAndKeepsTheHueOfThePaint) {
    stage.triangles.clear();
    addLevel({-5, -5}, {5, 5}, 0, Surface::Floor, stage.triangles);
    addSides({-5, 0.9f}, {0, 1}, 1, stage.triangles);
    addDisc(frame, {4.1f, -0.4f, 0});
    view.camera = {.target = {-2.5f, 0.9f, 0}, .pitch = kPi / 2, .distance = 5};
    draw();
    const float lit = lightness(kFloorColor);
    const auto lightAt = [&](float y) { return lightness(colorAt({-2.5f, y, 0})) / lit; };
    EXPECT_LT(lightAt(0.85f), 0.8f) << "on the sunny side of the wall";
    EXPECT_NEAR(lightAt(0.2f), 1, 0.01f);
    int penumbra = 0;
    for (int centimetres = 120; centimetres < 160; ++centimetres) {
        const float light = lightAt(static_cast<float>(centimetres) / 100);
        penumbra += light > kSkyLight + 0.04f && light < 0.94f ? 1 : 0;
    }
    EXPECT_GE(penumbra, 5);

    view.camera.target = {4.5f, 0, 0};
    draw();
    const Vec3 shadow = frame.people[0].position - 1.15f * Vec3(Vec2(kToSun), 0) / kToSun.z;
    EXPECT_LT(glm::distance(colorAt(shadow), kSkyLight * kExitColor), 0.03f);
}

TEST(Skeleton, ADiscsPlantedFootStaysWhereItIsAndItsBonesKeepTheirLengths) {
    const Stage stage = yard();
    for (const float speed : {0.6f, 1.34f}) {
        PersonFrame person{.id = 3, .velocity = speed * directionOf(2), .facing = 2, .status = Status::Walking};
        constexpr int kInstants = 300;
        int planted = 0;
        Vec3 before(kInfinity);
        for (int instant = 0; instant < kInstants; ++instant) {
            const float time = 0.01f * static_cast<float>(instant);
            person.position = Vec3(person.velocity * time, 0);
            const Skeleton::Leg leg = discSkeleton(stage, person, time, 0).legs[0];
            planted += glm::length(Vec2(leg.ankle - before)) < 1e-4f ? 1 : 0;
            before = leg.ankle;
            ASSERT_NEAR(glm::distance(leg.hip, leg.knee), 0.4f, 0.02f);
            ASSERT_GT(std::min(leg.heel.z, leg.toes.z), 0);
        }
        EXPECT_NEAR(planted, 0.5 * kInstants, 0.1 * kInstants) << speed;
    }
}

TEST(Skeleton, SomeoneWhoStandsOrRidesAnEscalatorTakesNoSteps) {
    const Stage stage = yard();
    for (const PersonFrame person :
         {PersonFrame{}, PersonFrame{.velocity = {0.5f, 0}, .activity = Activity::RideEscalator}}) {
        EXPECT_EQ(discSkeleton(stage, person, 0, 0).legs[0].ankle, discSkeleton(stage, person, 0.3, 0).legs[0].ankle);
    }
}

/// The qualities that it goes through in so many pictures, which take these times at each quality.
std::vector<Quality> courseOf(QualityGovernor& governor, std::array<double, 3> seconds, int pictures) {
    std::vector<Quality> course = {governor.quality()};
    for (int picture = 0; picture < pictures; ++picture) {
        const bool hiccup = picture % 7 == 0;
        governor.note(hiccup ? 2 : seconds.at(static_cast<std::size_t>(governor.quality())));
        if (governor.quality() != course.back()) course.push_back(governor.quality());
    }
    return course;
}

TEST(QualityGovernor, GoesNoLowerThanItMustAndRecovers) {
    using enum Quality;
    QualityGovernor governor;
    EXPECT_EQ(courseOf(governor, {0.01, 0.02, 0.03}, 1000), std::vector{Best});
    EXPECT_EQ(courseOf(governor, {0.02, 0.03, 0.1}, 1000), (std::vector{Best, Medium}));
    EXPECT_EQ(courseOf(governor, {0.2, 0.3, 0.4}, 10), (std::vector{Medium, Low}));
    EXPECT_EQ(courseOf(governor, {0.002, 0.003, 0.004}, 200), (std::vector{Low, Medium, Best}));
}

TEST(QualityGovernor, SoonStopsTryingAQualityThatIsTooSlow) {
    QualityGovernor governor;
    courseOf(governor, {0.005, 0.01, 0.1}, 2000);
    EXPECT_LE(courseOf(governor, {0.005, 0.01, 0.1}, 10'000).size(), 3);
    EXPECT_EQ(governor.quality(), Quality::Medium);
}

}  // namespace
}  // namespace throng::test
