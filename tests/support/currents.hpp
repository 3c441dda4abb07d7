#pragma once

#include <optional>
#include <span>
#include <vector>

#include "support/trials.hpp"
#include "throng/motor/casual_force.hpp"
#include "throng/motor/gait_weights.hpp"
#include "throng/motor/policy.hpp"
#include "throng/motor/ragdolls.hpp"

/// People in water that flows along +X: first made-up water, which is level and uniform, and then the simulated one.
namespace throng::trial {

struct Bather {
    Physique physique;
    Command command;
    WaterColumn water;
    RagdollState state;
};

/// Bodies that pass through each other, on a boundless floor, with the shipped policy and the default settings.
class Basin {
public:
    explicit Basin(std::vector<Bather> all);
    void step();

    std::vector<Bather> bathers;  ///< Their commands and water may be changed between steps.
    const Ragdolls& ragdolls() const { return ragdolls_; }

private:
    GaitWeights gait_;
    Policy policy_;
    Ragdolls ragdolls_;
    CasualForce casual_;
    double time_ = 0;
};

struct Stance {
    float facing = 0;  ///< Pi is upstream.
    bool walking = false;
};

/// Adults from 1.6 m and 55 kg to 1.9 m and 95 kg.
std::vector<Physique> adults(int count);

/// Whether each body loses its footing in a current that rises to its own speed in 3 s, and holds it for 10 s.
std::vector<bool> goDown(std::span<const Physique> bodies, std::span<const float> speeds, float depth, Stance stance);
/// The speed from which each does, by bisection, to 0.03 m/s.
std::vector<float> footingSpeeds(std::span<const Physique> bodies, float depth, Stance stance);

/// The speed of each body, which walks at 1.34 m/s when dry, over 10 s of still water; none for one that fell.
std::vector<std::optional<float>> wadingSpeeds(std::span<const Physique> bodies, float depth);

/// One adult of 1.75 m and 75 kg stands in simulated water that already flows, in a flume 1.6 m wide, for 8 s. A gauge
/// lies 1 m upstream.
Scenario flume(float depth, float speed, bool sideOn, const Overrides& overrides = {});

/// One adult, who walks at 1.34 m/s when dry, crosses 7 m of simulated still water.
Scenario pool(float depth, const Overrides& overrides = {});
/// Over the middle 4 m of that; 0 for someone who does not get so far.
float speedAcross(const Scenario& pool);

}  // namespace throng::trial
