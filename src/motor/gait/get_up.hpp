#pragma once

#include "physics/body.hpp"

namespace throng::gait {

/// From a fall back to standing: lie limp, gather into a squat, rise, and find one's balance. The joints follow a
/// script. A capped assist on the trunk stands in for pushing off with the hands, and never carries the whole weight.
class GetUp {
public:
    enum class Stage { Lying, Gathering, Rising, Steadying, Done };

    /// `assist` scales the caps, from 0 (off) to 1.
    explicit GetUp(float assist) : assist_(assist) {}

    /// Lies limp for ever.
    static GetUp never() {
        GetUp limp(0);
        limp.time_ = -kInfinity;
        return limp;
    }

    /// For a body that has been swimming. It must not go limp, or its head would sink.
    void stopLying();

    Stage stage() const { return stage_; }
    /// Share of the assist that still acts while steadying; the policy has the joints by then.
    float fading() const;

    /// Sets the body's targets, tone and loads for one step.
    void drive(physics::Body& body, float floor);

private:
    void moveOn(const physics::Body& body, float floor);
    void assist(physics::Body& body, float trunkHeight, float lean, float share) const;

    float assist_;
    Stage stage_ = Stage::Lying;
    float time_ = 0;  ///< In this stage.
};

}  // namespace throng::gait
