#include "drill.hpp"

#include "throng/state/clock.hpp"

namespace throng::train {
namespace {

/// Mostly within the range of common people, and now and then anywhere in what the gait is meant for.
Physique randomPhysique(Random& random) {
    const bool rare = random.chance(0.15f);
    Physique physique;
    physique.height =
        rare ? random.uniform(kSlightestPhysique.height, kLargestPhysique.height) : random.uniform(1.53f, 1.9f);
    physique.mass = std::clamp(random.uniform(18, 33) * physique.height * physique.height, kSlightestPhysique.mass,
                               kLargestPhysique.mass);
    physique.strength = random.uniform(kSlightestPhysique.strength, rare ? kLargestPhysique.strength : 1.15f);
    if (random.chance(0.3f)) physique.strength = 1;
    if (random.chance(0.12f)) physique.style = GaitStyle::Disabled;
    return physique;
}

Vec3 randomWithin(Random& random, Vec3 least, Vec3 most) {
    return {random.uniform(least.x, most.x), random.uniform(least.y, most.y), random.uniform(least.z, most.z)};
}

}  // namespace

Drill::Drill(Setting setting, float facing, Random& random)
    : setting_(setting), physique_(randomPhysique(random)), facing_(facing) {
    assists_.handrail = std::clamp(random.uniform(-0.6f, 1.2f), 0.0f, 1.0f);
    if (random.chance(0.6f)) chooseStyle(random);
    if (isPen(setting) || random.chance(0.4f)) return;
    chooseWish(random, 1);  // The rest are born on the move.
    wish_.x = std::min(wish_.x, 3.0f);
}

Birth Drill::birthAt(Vec3 floor) const {
    return {floor, facing_, command().velocity, physique_, assists_, isPen(setting_)};
}

void Drill::chooseStyle(Random& random) {
    stoop_[link::Trunk] =
        randomWithin(random, {-0.1f, -0.1f, -0.1f}, {0.1f, random.chance(0.5f) ? 0.45f : 0.15f, 0.1f});
    sway_[link::Trunk] = randomWithin(random, {-0.3f, -0.1f, -0.4f}, {0.3f, 0.1f, 0.4f});
    stoop_[link::Head] = randomWithin(random, {-0.1f, -0.4f, -0.2f}, {0.1f, 0.6f, 0.2f});
    for (const int arm : {link::LeftUpperArm, link::RightUpperArm}) {
        const float outwards = arm == link::LeftUpperArm ? 1 : -1;
        stoop_[arm] = randomWithin(random, {-0.05f, -0.5f, -0.4f}, {0.25f, 0.4f, 0.4f}) * Vec3(outwards, 1, 1);
        stoop_[arm + 1].y = random.uniform(-1.1f, 0.3f);
        sway_[arm].y = outwards * random.uniform(-0.7f, 0.6f);
    }
}

Pose Drill::styled(Pose neutral) const {
    const float swing = (neutral[link::LeftThigh].y - neutral[link::RightThigh].y) / 2;
    for (int index = 0; index < kLinkCount; ++index) neutral[index] += stoop_[index] + sway_[index] * swing;
    return neutral;
}

void Drill::advance(Random& random, float level) {
    wishLeft_ -= kStepSeconds;
    shoveLeft_ -= kStepSeconds;
    facing_ = wrapAngle(facing_ + turnRate_ * kStepSeconds);
    if (wishLeft_ <= 0) chooseWish(random, level);
    if (shoveLeft_ <= 0 && !isPen(setting_)) chooseShove(random, setting_ == Setting::Open ? level : 0.4f * level);
}

Command Drill::command() const {
    return {fromAxes(wish_, directionOf(facing_)), facing_};
}

float Drill::fastest() const {
    if (isPen(setting_)) return 2.4f;
    if (physique_.style == GaitStyle::Disabled) return 2.6f;
    return setting_ == Setting::Open ? kFastestRagdoll : 3.2f;
}

void Drill::chooseWish(Random& random, float level) {
    if (setting_ == Setting::Stairs || setting_ == Setting::StairCrowd) return chooseWishOnStairs(random);
    const float kind = random.uniform(setting_ == Setting::Open || isPen(setting_) ? 0 : 0.1f, 1);
    const float walksFrom = setting_ == Setting::Crowd ? 0.65f : 0.42f;
    turnRate_ = 0;
    if (kind < 0.15f) {  // Stand.
        wish_ = Vec2(0);
        wishLeft_ = random.uniform(1.5f, 5);
    } else if (kind < walksFrom) {  // Shuffle, as in a queue.
        const float size = random.uniform(0.3f, 0.6f + 0.4f * level);
        wish_ = size * Vec2{random.uniform(-0.6f, 1), random.uniform(-0.6f, 0.6f)};
        wishLeft_ = random.uniform(0.4f, 2.5f);
    } else {  // Walk or run, often on a curve.
        const bool runs = kind > (isPen(setting_) ? 0.92f : 0.76f);
        const float top = 1.5f + (fastest() - 1.5f) * level;
        wish_ = {runs ? std::min(random.uniform(1.5f, top + 0.4f), top) : random.uniform(0.3f, 1.2f + 0.7f * level),
                 random.chance(0.3f) ? random.uniform(-0.5f, 0.5f) : 0};
        wishLeft_ = isPen(setting_) ? random.uniform(0.5f, 2.5f) : random.uniform(1.5f, 7);
        if (random.chance(0.35f)) turnRate_ = level * random.uniform(-2, 2) / std::max(wish_.x, 1.0f);
    }
    if (random.chance(0.4f)) facing_ += level * random.uniform(-1, 1) * (random.chance(0.25f) ? kPi : 1.3f);
}

/// Mostly along the flight, at the speeds of real stairs, with the stops and sidesteps of a queue.
void Drill::chooseWishOnStairs(Random& random) {
    const float kind = random.uniform();
    const bool east = (std::cos(facing_) > 0) != (setting_ == Setting::Stairs && random.chance(0.05f));
    facing_ = (east ? 0 : kPi) + random.normal(0, random.chance(0.15f) ? 0.6f : 0.15f);
    wish_ = {random.uniform(0.2f, setting_ == Setting::StairCrowd ? 0.65f : (kind > 0.88f ? 1.4f : 0.9f)),
             random.chance(0.4f) ? random.uniform(-0.25f, 0.25f) : 0};
    if (kind < 0.2f) wish_.x = random.uniform(-0.05f, 0.3f);
    if (kind < 0.08f) wish_ = Vec2(0);
    wishLeft_ = random.uniform(0.7f, 4);
}

/// Shoves, steady loads and rests take turns.
void Drill::chooseShove(Random& random, float level) {
    constexpr float kHardestShove = 380;  // N, on the adult.
    constexpr float kHeaviestLoad = 160;
    if (shove_.force != Vec3(0)) {
        shove_ = {};
        shoveLeft_ = random.uniform(1.5f, 7);
        return;
    }
    const bool steady = random.chance(0.3f);
    const float force =
        level * random.uniform(10, steady ? kHeaviestLoad : kHardestShove) * physique_.mass / kAdultMass;
    shove_.link = random.chance(0.7f) ? link::Trunk : link::Pelvis;
    shove_.force = Vec3(force * directionOf(random.uniform(-kPi, kPi)), 0);
    shove_.offset = randomWithin(random, {-0.1f, -0.1f, 0}, Vec3(0.1f));
    shoveLeft_ = steady ? random.uniform(0.5f, 3) : random.uniform(0.1f, 0.3f);
}

}  // namespace throng::train
