#pragma once

#include "throng/core/random.hpp"
#include "throng/state/command.hpp"

namespace throng::train {

struct Shove {
    int link = 0;
    Vec3 force{0};
    Vec3 offset{0};
};

/// Random commands and shoves for one learner.
class Drill {
public:
    /// A penned learner is among others and walls, so it walks, and is not shoved besides.
    Drill(float facing, bool penned) : facing_(facing), penned_(penned) {}

    /// `level` is the curriculum, from 0 to 1.
    void advance(Random& random, float level);
    Command command() const;
    const Shove& shove() const { return shove_; }

private:
    void chooseWish(Random& random, float level);
    void chooseShove(Random& random, float level);

    float facing_;
    bool penned_;
    Vec2 wish_{0};  ///< Ahead and to the left.
    float turnRate_ = 0;
    float wishLeft_ = 0;
    Shove shove_;
    float shoveLeft_ = 1;
};

}  // namespace throng::train
