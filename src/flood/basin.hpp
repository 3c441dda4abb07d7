#pragma once

#include <string>

#include "fluid.hpp"
#include "gauges.hpp"
#include "pools.hpp"
#include "ports.hpp"

namespace throng::flood {

/// A scenario's water through time: what Flood offers, with the parts in view.
class Basin {
public:
    /// Throws InputError.
    Basin(const Scenario& scenario, std::span<const Triangle> triangles, glm::dvec2 origin,
          std::unique_ptr<PressureSolver> solver = std::make_unique<Acoustics>());

    void step(std::span<const Wader> waders = {});

    const Fluid& fluid() const { return fluid_; }
    const std::string& failure() const { return failure_; }
    /// Of the water's own.
    std::int64_t stepsTaken() const { return stepsTaken_; }
    FloodOutcome outcome() const;
    std::vector<std::string> warnings() const;

private:
    float longestStep() const;
    void exchange();
    void diverge(std::string_view sign);

    Solids solids_;
    Pools pools_;
    Ports ports_;
    Gauges gauges_;
    Fluid fluid_;
    double initialVolume_;
    std::vector<Wader> waders_;
    double time_ = 0;
    std::int64_t framesTaken_ = 0;
    std::int64_t stepsTaken_ = 0;
    std::string failure_;
};

}  // namespace throng::flood
