#pragma once

#include <chrono>
#include <memory>
#include <vector>

#include "ledger.hpp"
#include "population.hpp"
#include "site.hpp"
#include "throng/motor/motor.hpp"
#include "throng/sense/senses.hpp"
#include "throng/sim/simulation.hpp"
#include "throng/state/clock.hpp"

namespace throng {

/// Holds the state of a Simulation, and calls the phases in order.
class Simulation::Run {
public:
    explicit Run(const Scenario& scenario);

    void step();
    bool finished() const;
    double time() const { return static_cast<double>(steps_) / kStepsPerSecond; }
    void tune(const SocialForce& socialForce) { scenario_.socialForce = socialForce; }

    const Stage& stage() const { return stage_; }
    void capture(Frame& frame) const;
    Outcome outcome() const;

private:
    void releaseLeavers();
    void applyPushes();
    void followRoutes();
    void senseAndDecide();

    Scenario scenario_;
    Site site_;
    std::vector<Patch> pushAreas_;
    Population population_;
    People& people_ = population_.people;
    Stage stage_;
    Senses senses_;
    std::unique_ptr<Motor> motor_;

    Ledger ledger_;
    std::vector<Command> commands_;
    std::int64_t steps_ = 0;
    std::chrono::duration<double> wallTime_{0};
};

}  // namespace throng
