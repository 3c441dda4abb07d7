#pragma once

#include <cstdint>

#include "throng/state/command.hpp"
#include "throng/state/wading.hpp"

namespace throng {

/// What water does to one disc. It wades until the flow passes criticalSpeed(), drifts and swims as a point mass, and
/// gets up when canStandUp() allows.
class DiscInWater {
public:
    /// At each decision. `casual` is the force on the adult.
    void advance(const WaterColumn& water, const Physique& physique, const Command& command, Vec2 casual);
    /// Tells it how it really moved, since walls and other people have a say.
    void moved(Vec2 velocity);

    bool isDown() const { return stage_ != Stage::Upright; }
    bool isAfloat() const { return stage_ == Stage::Afloat; }
    /// Over the floor, until the next decision.
    Vec2 velocity() const { return velocity_; }
    /// In each step until then.
    const Immersion& immersion() const { return immersion_; }

private:
    enum class Stage : std::uint8_t { Upright, Afloat, Rising };

    void changeStage(const WaterColumn& water, const Physique& physique);
    void wade(const WaterColumn& water, const Physique& physique);
    void drift(const WaterColumn& water, const Physique& physique, Vec2 stroke, Vec2 casual);

    Stage stage_ = Stage::Upright;
    float due_ = 0;  ///< For how long the reason to leave the stage has held, s.
    Vec2 velocity_{0};
    Immersion immersion_;
};

}  // namespace throng
