#pragma once

#include "throng/core/random.hpp"
#include "throng/motor/ragdolls.hpp"
#include "training_site.hpp"

namespace throng::train {

struct Shove {
    int link = 0;
    Vec3 force{0};
    Vec3 offset{0};
};

/// One learner's episode: a random body and style, with random commands and shoves.
class Drill {
public:
    /// `facing` is at the start.
    Drill(Setting setting, float facing, Random& random);

    Birth birthAt(Vec3 floor) const;
    /// `level` is the curriculum, from 0 to 1.
    void advance(Random& random, float level);
    Command command() const;
    const Shove& shove() const { return shove_; }
    /// Stands in for the style converter, over a wider range, so that either can be trained without the other.
    Pose styled(Pose neutral) const;

private:
    void chooseStyle(Random& random);
    void chooseWish(Random& random, float level);
    void chooseWishOnStairs(Random& random);
    void chooseShove(Random& random, float level);
    float fastest() const;

    Setting setting_;
    Physique physique_;
    Assists assists_;
    Pose stoop_{};  ///< Added to the plain stride,
    Pose sway_{};   ///< and this times the left thigh's swing.
    float facing_;
    Vec2 wish_{0};  ///< Ahead and to the left.
    float turnRate_ = 0;
    float wishLeft_ = 0;
    Shove shove_;
    float shoveLeft_ = 1;
};

}  // namespace throng::train
