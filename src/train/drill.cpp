#include "drill.hpp"

#include "throng/motor/gait_signals.hpp"
#include "throng/state/clock.hpp"
#include "throng/state/figure.hpp"

namespace throng::train {

void Drill::advance(Random& random, float level) {
    wishLeft_ -= kStepSeconds;
    shoveLeft_ -= kStepSeconds;
    facing_ = wrapAngle(facing_ + turnRate_ * kStepSeconds);
    if (wishLeft_ <= 0) chooseWish(random, level);
    if (shoveLeft_ <= 0 && !penned_) chooseShove(random, level);
}

Command Drill::command() const {
    return {fromAxes(wish_, directionOf(facing_)), facing_};
}

void Drill::chooseWish(Random& random, float level) {
    const float kind = random.uniform();
    turnRate_ = 0;
    if (kind < 0.18f) {  // Stand.
        wish_ = Vec2(0);
        wishLeft_ = random.uniform(1.5f, 5);
    } else if (kind < 0.6f) {  // Shuffle, as in a queue.
        const float size = random.uniform(0.3f, 0.6f + 0.4f * level);
        wish_ = size * Vec2{random.uniform(-0.5f, 1), random.uniform(-0.6f, 0.6f)};
        wishLeft_ = random.uniform(0.4f, 2.5f);
    } else {  // Walk or run, often on a curve.
        const bool runs = !penned_ && kind > 0.84f;
        wish_ = {runs ? random.uniform(1.2f, 1.5f + (kFastestRagdoll - 1.5f) * level)
                      : random.uniform(0.6f, 1.2f + 0.7f * level),
                 random.chance(0.3f) ? random.uniform(-0.4f, 0.4f) : 0};
        wishLeft_ = penned_ ? random.uniform(0.5f, 2) : random.uniform(2, 6);
        if (random.chance(0.35f)) turnRate_ = level * random.uniform(-1.5f, 1.5f) / std::max(wish_.x, 1.0f);
    }
    if (random.chance(0.4f)) facing_ += level * random.uniform(-1, 1) * (random.chance(0.25f) ? kPi : 1.3f);
}

/// Shoves, steady loads and rests take turns.
void Drill::chooseShove(Random& random, float level) {
    constexpr float kHardestShove = 380;  // N
    constexpr float kHeaviestLoad = 130;  // N
    if (shove_.force != Vec3(0)) {
        shove_ = {};
        shoveLeft_ = random.uniform(1.5f, 5);
        return;
    }
    const bool steady = random.chance(0.3f);
    const float force = level * random.uniform(10, steady ? kHeaviestLoad : kHardestShove);
    shove_.link = random.chance(0.7f) ? link::Trunk : link::Pelvis;
    shove_.force = Vec3(force * directionOf(random.uniform(-kPi, kPi)), 0);
    shove_.offset = {random.uniform(-0.1f, 0.1f), random.uniform(-0.1f, 0.1f), random.uniform(0, 0.1f)};
    shoveLeft_ = steady ? random.uniform(0.5f, 2.5f) : random.uniform(0.1f, 0.3f);
}

}  // namespace throng::train
