#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "throng/flood/wader.hpp"
#include "throng/scenario/scenario.hpp"
#include "throng/state/stage.hpp"
#include "throng/state/water.hpp"

namespace throng {

/// A scenario's water, as smoothed particles. Its const members may be called from any thread.
class Flood {
public:
    /// Throws InputError. `origin` is as in Stage.
    Flood(const Scenario& scenario, std::span<const Triangle> solids, glm::dvec2 origin);
    ~Flood();

    /// Advances by kStepSeconds, in as many steps of its own as it needs. After a failure it does nothing.
    void step(std::span<const Wader> waders);
    /// Why the water can go no further; empty while it can.
    const std::string& failure() const;

    /// As a person who stood there would feel it.
    WaterColumn columnAt(Vec3 floor) const;
    WaterMap map() const;
    void capture(WaterFrame& frame) const;
    /// All but the peaks.
    FloodOutcome outcome() const;
    std::vector<std::string> warnings() const;
    std::uint64_t stateHash() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace throng
