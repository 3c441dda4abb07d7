#include "run.hpp"

#include "throng/core/hash.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/parallel.hpp"
#include "throng/decide/steering.hpp"
#include "warnings.hpp"

namespace throng {
namespace {

constexpr std::size_t kPeoplePerTask = 64;

std::vector<Patch> pushAreasOf(const Scenario& scenario, const Site& site) {
    std::vector<Patch> areas;
    areas.reserve(scenario.pushes.size());
    for (const Push& push : scenario.pushes) areas.push_back(site.patchOf(push.area));
    return areas;
}

Stage stageOf(const Scenario& scenario, const Site& site, const Population& population) {
    Stage stage{.title = scenario.file.stem(),
                .origin = site.scene.origin,
                .triangles = site.scene.triangles,
                .figure = adultFigure()};
    for (std::size_t exit = 0; exit < site.exits.size(); ++exit) {
        stage.exits.push_back({scenario.exits[exit].name, site.exits[exit].triangles()});
    }
    for (const PersonOutcome& person : population.outcomes) stage.people.push_back({person.group, kDiscRadius});
    return stage;
}

std::unique_ptr<Motor> motorFor(const Scenario& scenario, const Site& site, const People& people) {
    if (scenario.simulation.body == BodyKind::Disc) return makeDiscMotor(site.mesh, site.walls);
    const RagdollSettings& settings = scenario.ragdoll;
    const GaitWeights weights = settings.weights.empty() ? readGaitWeights(shippedFile("models/gait.weights"))
                                                         : readGaitWeights(settings.weights, settings.weightsSource);
    return makeRagdollMotor(people, site.scene, site.mesh, weights.actor, settings.getUpAssist);
}

std::uint64_t hashOf(const People& people) {
    Hash hash;
    hash.add<Vec3>(people.position);
    hash.add<Vec2>(people.velocity);
    hash.add<float>(people.facing);
    hash.add<Status>(people.status);
    return hash.value();
}

}  // namespace

Simulation::Run::Run(const Scenario& scenario)
    : scenario_(scenario),
      site_(scenario),
      pushAreas_(pushAreasOf(scenario, site_)),
      population_(populate(scenario, site_)),
      stage_(stageOf(scenario, site_, population_)),
      senses_(people_, site_.walls),
      motor_(motorFor(scenario, site_, people_)),
      ledger_(site_, population_),
      commands_(people_.size()) {
    ledger_.update(time());
}

void Simulation::Run::step() {
    const auto began = std::chrono::steady_clock::now();
    releaseLeavers();
    applyPushes();
    followRoutes();
    senses_.index();
    // Everyone reacts to the same instant, so the order of updates cannot decide who gets through a door.
    senseAndDecide();
    motor_->move(commands_, people_);
    ++steps_;
    ledger_.update(time());
    wallTime_ += std::chrono::steady_clock::now() - began;
}

bool Simulation::Run::finished() const {
    return time() >= scenario_.simulation.duration - 1e-9 || (people_.size() > 0 && ledger_.underWay() == 0);
}

/// They were kept for one frame, which shows them in the exit.
void Simulation::Run::releaseLeavers() {
    std::erase_if(people_.inside, [&](PersonId id) {
        if (people_.status[id] == Status::Out) motor_->release(id);
        return people_.status[id] == Status::Out;
    });
}

void Simulation::Run::applyPushes() {
    for (std::size_t index = 0; index < pushAreas_.size(); ++index) {
        const Push& push = scenario_.pushes[index];
        // A push that covers part of a step gives that part of its force, so that the impulse is exact.
        const double overlap = std::min(push.time + push.duration, time() + kStepSeconds) - std::max(push.time, time());
        if (overlap <= 0) continue;
        for (const PersonId id : people_.inside) {
            if (pushAreas_[index].contains(people_.position[id]))
                motor_->shove(id, push.force * (overlap / kStepSeconds));
        }
    }
}

void Simulation::Run::followRoutes() {
    parallelFor(people_.inside.size(), kPeoplePerTask, [&](std::size_t at) {
        const PersonId id = people_.inside[at];
        std::optional<Route>& route = population_.journeys[id].route;
        if (!route) return;
        const Waypoint waypoint = route->follow({people_.position[id], people_.polygon[id]});
        people_.corner[id] = waypoint.corner;
        people_.beyond[id] = waypoint.beyond;
        people_.distanceLeft[id] = waypoint.distanceLeft;
    });
}

void Simulation::Run::senseAndDecide() {
    const SocialForce& model = scenario_.socialForce;
    parallelFor(people_.inside.size(), kPeoplePerTask, [&](std::size_t at) {
        thread_local Percept percept;
        const PersonId id = people_.inside[at];
        if (people_.status[id] != Status::Walking) {
            commands_[id] = {Vec2(0), people_.facing[id]};
            return;
        }
        senses_.perceive(id, sightFor(model, people_.desiredSpeed[id]), percept);
        commands_[id] = steer(percept, commands_[id], model);
    });
}

void Simulation::Run::capture(Frame& frame) const {
    frame.time = time();
    frame.evacuated = ledger_.evacuated();
    frame.fallen = ledger_.everFallen();
    frame.people.clear();
    frame.ragdolls.clear();
    RagdollFrame pose;
    for (const PersonId id : people_.inside) {
        frame.people.push_back(
            {id, people_.position[id], people_.velocity[id], people_.facing[id], people_.status[id]});
        if (!motor_->capture(id, pose)) continue;
        frame.people.back().ragdoll = static_cast<std::int32_t>(frame.ragdolls.size());
        frame.ragdolls.push_back(pose);
    }
}

Outcome Simulation::Run::outcome() const {
    Outcome outcome{.people = population_.outcomes,
                    .repairs = motor_->repairs(),
                    .simulatedSeconds = time(),
                    .wallSeconds = wallTime_.count(),
                    .stateHash = hashOf(people_)};
    for (PersonId id = 0; id < people_.size(); ++id) {
        outcome.people[id].loads = motor_->loads(id);
        outcome.mostRagdolls += outcome.people[id].loads ? 1 : 0;
    }
    outcome.warnings = warningsFor(scenario_, site_, population_, outcome, ledger_.anyChangedLevel());
    return outcome;
}

}  // namespace throng
