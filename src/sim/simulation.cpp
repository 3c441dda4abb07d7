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

void Simulation::intervene(const Event& event) {
    run_->intervene(event);
}

void Simulation::soundAlarm() {
    run_->soundAlarm();
}

void Simulation::follow(Guide guide) {
    run_->follow(std::move(guide));
}

Premises Simulation::premises() const {
    const Site& site = *run_->site();
    return {site.scene,
            site.mesh,
            site.footprint.clearance,
            std::span(site.exits).first(site.firstRefuge),
            std::span(site.fields).first(site.firstRefuge),
            run_->site()};
}

std::span<const NodeId> Simulation::itineraryOf(std::uint32_t id) const {
    return run_->signposts().itineraryOf(id);
}

const Stage& Simulation::stage() const {
    return run_->stage();
}

void Simulation::capture(Frame& frame) const {
    run_->capture(frame);
}

void Simulation::keepMotives() {
    run_->keepMotives();
}

void Simulation::explain(const Frame& frame, std::vector<Motive>& motives) const {
    run_->explain(frame, motives);
}

PathFinder Simulation::pathFinder() const {
    return [site = run_->site()](Vec3 from, std::int32_t exit) { return site->shortestWay(from, exit); };
}

Outcome Simulation::outcome() const {
    return run_->outcome();
}

}  // namespace throng
