#include "training_site.hpp"

#include <algorithm>

namespace throng::train {
namespace {

constexpr float kLength = 100;  // Of every setting, from x = 0 eastwards, m.
constexpr float kMargin = 2;

float widthOf(Setting setting) {
    return setting == Setting::Open ? 100 : 20;
}

float southOf(Setting setting) {
    return setting == Setting::Open ? -105 : 25 * static_cast<float>(static_cast<int>(setting) - 1);
}

/// The share of the full height: it is reached a third of the way east.
float hardnessAt(float x) {
    return std::min(0.25f + 2.25f * x / kLength, 1.0f);
}

float sideOfPen(Setting setting) {
    return setting == Setting::Crowd ? 2.2f : 4.5f;
}

Vec3 cornerOfPen(Setting setting, int pen) {
    return {8 * pen + 1, southOf(setting) + 1, 0};
}

}  // namespace

TrainingSite::TrainingSite(std::uint64_t seed) {
    Random random({seed});
    for (const Setting setting : {Setting::Open, Setting::Debris, Setting::Crowd, Setting::AmongFallen}) {
        addRectangle({0, southOf(setting), 0}, {kLength, 0, 0}, {0, widthOf(setting), 0});
    }
    layStairs(random);
    layUneven(random);
    layDebris(random);
    laySlippery(random);
    layPens(Setting::Crowd);
    layPens(Setting::AmongFallen);
}

void TrainingSite::addRectangle(Vec3 corner, Vec3 first, Vec3 second, float friction) {
    triangles_.push_back({{corner, corner + first, corner + first + second}, Surface::Floor, friction});
    triangles_.push_back({{corner, corner + first + second, corner + second}, Surface::Floor, friction});
}

void TrainingSite::addWallsRound(Vec3 corner, Vec2 along, Vec2 across, float height) {
    for (const Vec2 side : {along, across, -along, -across}) {
        addRectangle(corner, {side, 0}, {0, 0, height});
        corner += Vec3(side, 0);
    }
}

/// Flights up and down again, with landings between, and now and then a ramp.
void TrainingSite::layStairs(Random& random) {
    Vec2 at(0);
    stairProfile_.push_back(at);
    const auto go = [&](Vec2 by) {
        addRectangle({at.x, southOf(Setting::Stairs), at.y}, {by.x, 0, by.y}, {0, widthOf(Setting::Stairs), 0});
        stairProfile_.push_back(at += by);
    };
    for (int hill = 0; at.x < kLength; ++hill) {
        const float riser = std::min(0.08f + 0.05f * static_cast<float>(hill), random.uniform(0.15f, 0.195f));
        const int steps = static_cast<int>(random.uniform(6, 15));
        for (const float sign : {1.0f, -1.0f}) {
            const float tread = random.uniform(0.25f, 0.33f);
            go({random.uniform(0.8f, 1.6f), 0});
            if (hill == 5 && sign > 0) {
                go({5 * riser * static_cast<float>(steps), riser * static_cast<float>(steps)});
                continue;
            }
            for (int step = 0; step < steps; ++step) {
                go({0, sign * riser});
                go({tread, 0});
            }
        }
    }
}

void TrainingSite::layUneven(Random& random) {
    constexpr float kSpacing = 0.5f;
    constexpr float kHighest = 0.13f;
    const auto rows = static_cast<std::size_t>(widthOf(Setting::Uneven) / kSpacing) + 1;
    std::vector<Vec3> west;
    for (int column = 0; static_cast<float>(column) * kSpacing <= kLength; ++column) {
        const float x = static_cast<float>(column) * kSpacing;
        std::vector<Vec3> east;
        for (std::size_t row = 0; row < rows; ++row) {
            east.emplace_back(x, southOf(Setting::Uneven) + kSpacing * static_cast<float>(row),
                              random.uniform(0, kHighest * hardnessAt(x)));
        }
        for (std::size_t row = 1; row < west.size(); ++row) {
            triangles_.push_back({{west[row - 1], east[row - 1], east[row]}});
            triangles_.push_back({{west[row - 1], east[row], west[row]}});
        }
        west = std::move(east);
    }
}

void TrainingSite::layDebris(Random& random) {
    constexpr int kBlocks = 2000;
    constexpr float kHighest = 0.17f;
    for (int block = 0; block < kBlocks; ++block) {
        const Vec3 corner{random.uniform(0, kLength),
                          southOf(Setting::Debris) + random.uniform(0, widthOf(Setting::Debris)), 0};
        const Vec2 direction = directionOf(random.uniform(-kPi, kPi));
        const Vec2 along = direction * random.uniform(0.15f, 0.7f);
        const Vec2 across = leftOf(direction) * random.uniform(0.12f, 0.4f);
        const float height = random.uniform(0.03f, kHighest * hardnessAt(corner.x));
        addWallsRound(corner, along, across, height);
        addRectangle(corner + Vec3(0, 0, height), {along, 0}, {across, 0});
    }
}

void TrainingSite::laySlippery(Random& random) {
    constexpr int kStrips = 25;
    constexpr float kStrip = kLength / kStrips;
    for (int strip = 0; strip < kStrips; ++strip) {
        addRectangle({kStrip * static_cast<float>(strip), southOf(Setting::Slippery), 0}, {kStrip, 0, 0},
                     {0, widthOf(Setting::Slippery), 0}, random.uniform(0.12f, 0.5f));
    }
}

void TrainingSite::layPens(Setting setting) {
    const float side = sideOfPen(setting);
    for (int pen = 0; pen < kPensOfEachKind; ++pen)
        addWallsRound(cornerOfPen(setting, pen), {side, 0}, {0, side}, 2.5f);
}

Vec3 TrainingSite::startIn(Setting setting, float level, Random& random) const {
    if (setting == Setting::Open) return {kLength / 2, southOf(setting) + widthOf(setting) / 2, 0};
    const float x = random.uniform(2 * kMargin, 2 * kMargin + (kLength - 4 * kMargin) * level * level);
    const float y = southOf(setting) + widthOf(setting) * random.uniform(0.35f, 0.65f);
    return setting == Setting::Stairs ? onStairs({x, y}) : Vec3(x, y, 0);
}

Vec3 TrainingSite::onStairs(Vec2 point) const {
    const auto east = std::ranges::upper_bound(stairProfile_, point.x, {}, [](Vec2 corner) { return corner.x; });
    const Vec2 west = *(east - 1);
    return {point, glm::mix(west.y, east->y, (point.x - west.x) / (east->x - west.x))};
}

Vec3 TrainingSite::startInPen(Setting setting, int pen, int member, Random& shared) const {
    const int row = member / 3;
    if (setting == Setting::StairCrowd) {
        const Vec2 corner{shared.uniform(25, 80), southOf(Setting::Stairs) + 3 + 4 * static_cast<float>(pen)};
        return onStairs(corner + Vec2(member % 3, row) * Vec2(0.75f, 0.58f));
    }
    return cornerOfPen(setting, pen) + Vec3(Vec2(member % 3, row) + 0.5f, 0) * (sideOfPen(setting) / 3);
}

bool TrainingSite::holds(Setting setting, Vec2 point) {
    const Vec2 local = point - Vec2(0, southOf(setting));
    return isPen(setting) || (local.x > kMargin && local.x < kLength - kMargin && local.y > kMargin &&
                              local.y < widthOf(setting) - kMargin);
}

}  // namespace throng::train
