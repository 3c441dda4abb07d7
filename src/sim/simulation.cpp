#include "throng/sim/simulation.hpp"

#include "run.hpp"

namespace throng {

Simulation::Simulation(const Scenario& scenario)
    : run_(std::make_unique<Run>(scenario, std::make_shared<Site>(scenario))) {}

Simulation::Simulation(const Scenario& scenario, const Simulation& sibling)
    : run_(std::make_unique<Run>(scenario, sibling.run_->site()->body == bodyKindOf(scenario)
                                               ? sibling.run_->site()
                                               : std::make_shared<Site>(scenario))) {}

Simulation::~Simulation() = default;

void Simulation::step() {
    run_->step();
}

bool Simulation::finished() const {
    return run_->finished();
}

double Simulation::time() const {
    return run_->time();
}

std::uint32_t Simulation::evacuated() const {
    return run_->ledger().evacuated();
}

std::uint32_t Simulation::fallen() const {
    return run_->ledger().everFallen();
}

void Simulation::tune(const SocialForce& socialForce) {
    run_->tune(socialForce);
}

void Simulation::soundAlarm() {
    run_->soundAlarm();
}

const Stage& Simulation::stage() const {
    return run_->stage();
}

void Simulation::capture(Frame& frame) const {
    run_->capture(frame);
}

Outcome Simulation::outcome() const {
    return run_->outcome();
}

}  // namespace throng
