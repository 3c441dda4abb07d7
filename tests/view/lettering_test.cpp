#include <gtest/gtest.h>

#include "captions.hpp"
#include "picture.hpp"
#include "trails.hpp"

namespace throng::test {
namespace {

bool holds(const Rectangle& outer, const Rectangle& inner) {
    return glm::min(outer.min, inner.min) == outer.min && glm::max(outer.max, inner.max) == outer.max;
}

void expectApart(const std::vector<Rectangle>& areas) {
    for (std::size_t one = 0; one < areas.size(); ++one) {
        for (std::size_t other = 0; other < one; ++other)
            EXPECT_FALSE(areas[one].overlaps(areas[other])) << one << " and " << other;
    }
}

/// A flood with the longest names and figures, and with everything switched on.
class Lettered : public Picture {
protected:
    Lettered() {
        stage.title = std::string(80, 'W');
        stage.people.resize(100'000, stage.people[0]);
        for (int index = 0; index < 30; ++index)
            stage.people[index].group = "imo_female_impaired_" + std::to_string(index);
        stage.exits.resize(6, {"Südausgang " + std::string(60, 'M'), stage.exits[0].floor});
        stage.refuges.push_back({"roof", stage.exits[0].floor, 1});
        addLevel({-5, -5}, {5, 5}, 3, Surface::Floor, stage.triangles);
        stage.navMesh = {{{0, 0, 0}, {4, 0, 0}, {4, 4, 0}}, {{0, 0, 3}, {4, 0, 3}, {4, 4, 3}}};
        frame = {.time = 12345.6, .evacuated = 88'888, .fallen = 8888, .water = {0.1f}};
        addDisc(frame, Vec3(0)).status = Status::SweptAway;
        view.camera.distance = 25;
        view.map = std::make_shared<FloodMap>(FloodMap{1, {{{0, 0}, 0, 0.065f, 6500, 1}}, 12345.6});
        view.trails = std::make_shared<Trails>();
        view.looks = {.navMesh = true, .trails = true, .physical = true, .storey = 0, .quality = Quality::Low};
        view.draft = true;
        view.lettering.caption =
            "Variante B: zwei Türen geschlossen, über 100 % Belegung, 完了. " + std::string(90, 'x');
    }
};

TEST_F(Lettered, NothingIsClippedOrOverlapsOrIsLeftOutAtAnySize) {
    renderer = std::make_unique<Renderer>(stage);
    for (const Size size : {Size(640, 360), Size(930, 480), Size(640, 720), Size(1280, 720), Size(2560, 1440)}) {
        for (int index = 0; index < 6; ++index) {
            SCOPED_TRACE(testing::Message() << size.x << " x " << size.y << ", " << kColoringNames.at(index));
            view.size = size;
            view.coloring = static_cast<Coloring>(index);
            view.water = static_cast<WaterView>((index + 3) % 6);
            view.looks.crowdMap = index % 2 == 0 ? CrowdMap::LevelOfService : CrowdMap::Density;
            frame.alarm = index % 2 == 0 ? std::optional(5.0) : std::nullopt;
            renderer->draw(frame, view);
            const auto& [cards, texts, legends] = renderer->writing();
            EXPECT_EQ(legends, view.water == WaterView::Surface ? 3 : 4);
            expectApart(cards);
            expectApart(texts);
            for (const Rectangle& card : cards) EXPECT_TRUE(holds({Vec2(0), size}, card));
            for (const Rectangle& text : texts) {
                EXPECT_TRUE(std::ranges::any_of(cards, [&](const Rectangle& card) { return holds(card, text); }));
                EXPECT_GE(text.max.y - text.min.y, 11);
            }
        }
    }
}

TEST_F(Picture, EachPieceOfWritingHasItsSwitch) {
    stage.exits.clear();
    const auto written = [&](const Lettering& lettering) {
        view.lettering = lettering;
        draw();
        return std::pair(renderer->writing().cards.size(), renderer->writing().texts.size());
    };
    using Counts = std::pair<std::size_t, std::size_t>;
    EXPECT_EQ(written({false, false, false}), Counts(0, 0));
    const std::vector<std::uint8_t> bare = image.bytes;
    EXPECT_EQ(written({true, false, false}), Counts(1, 2));
    EXPECT_EQ(written({false, true, false}), Counts(1, 2));
    EXPECT_EQ(written({true, true, false}), Counts(1, 3));
    EXPECT_EQ(written({false, false, true}), Counts(1, 2 + forceScale().stops.size()));
    EXPECT_EQ(written({false, false, false, "100 %s\n{} Ω"}), Counts(1, 2));
    EXPECT_NE(image.bytes, bare);
    EXPECT_EQ(written({false, false, false, " \n "}), Counts(0, 0));
}

}  // namespace
}  // namespace throng::test
