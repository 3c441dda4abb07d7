#include "run.hpp"

#include "throng/core/hash.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/parallel.hpp"
#include "throng/decide/steering.hpp"
#include "warnings.hpp"

namespace throng {
namespace {

constexpr std::size_t kPeoplePerTask = 128;
constexpr std::int64_t kStepsPerSort = 4 * kStepsPerSecond;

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
                .people = population.stagePeople(),
                .figure = adultFigure()};
    for (std::size_t exit = 0; exit < site.exits.size(); ++exit) {
        stage.exits.push_back({scenario.exits[exit].name, site.exits[exit].triangles()});
    }
    return stage;
}

std::unique_ptr<Motor> motorFor(const Scenario& scenario, const Site& site) {
    if (scenario.simulation.body == BodyKind::Disc) return makeDiscMotor(site.mesh, site.walls);
    const RagdollSettings& settings = scenario.ragdoll;
    const GaitWeights weights = settings.weights.empty() ? readGaitWeights(shippedFile("models/gait.weights"))
                                                         : readGaitWeights(settings.weights, settings.weightsSource);
    return makeRagdollMotor(site.scene, site.mesh, weights.actor, settings.getUpAssist);
}

std::uint64_t hashOf(const People& people) {
    Hash hash;
    hash.add<PersonId>(people.id);
    hash.add<Vec3>(people.position);
    hash.add<Vec3>(people.velocity);
    hash.add<float>(people.facing);
    hash.add<Status>(people.status);
    return hash.value();
}

}  // namespace

Simulation::Run::Run(Scenario scenario, std::shared_ptr<const Site> site)
    : scenario_(std::move(scenario)),
      site_(std::move(site)),
      pushAreas_(pushAreasOf(scenario_, *site_)),
      gates_(scenario_.exits.begin(), scenario_.exits.end()),
      population_(scenario_, *site_),
      stage_(stageOf(scenario_, *site_, population_)),
      exitChooser_(*site_, gates_, scenario_.simulation.exitChoice, population_.size()),
      wayfinding_(*site_, gates_, scenario_.simulation.path, population_.size()),
      senses_(people_, site_->walls),
      motor_(motorFor(scenario_, *site_)),
      ledger_(*site_, gates_, population_.outcomes()),
      instruments_(scenario_, *site_, population_.size()) {
    admitNewcomers();
    ledger_.update(time(), people_);
    instruments_.read(time(), people_);
}

void Simulation::Run::step() {
    const auto began = std::chrono::steady_clock::now();
    releaseLeavers();
    if (steps_ % kStepsPerSort == 0) people_.sortByPlace();
    applyPushes();
    if (isDecisionDue()) {
        exitChooser_.reconsider(steps_ / kStepsPerDecision, people_, ledger_.outBy());
        setCourses();
        senses_.index();
        // Everyone reacts to the same instant, so the order of updates cannot decide who gets through a door.
        senseAndDecide();
    }
    motor_->move(people_, isDecisionDue());
    ++steps_;
    if (isDecisionDue()) admitNewcomers();
    ledger_.update(time(), people_);
    instruments_.read(time(), people_);
    wallTime_ += std::chrono::steady_clock::now() - began;
}

bool Simulation::Run::finished() const {
    const bool allDone = population_.size() > 0 && population_.allHaveAppeared() && ledger_.underWay() == 0;
    return allDone || time() >= scenario_.simulation.duration - 1e-9;
}

/// They were kept for one frame, which shows them in the exit.
void Simulation::Run::releaseLeavers() {
    for (const Slot slot : ledger_.leavers()) {
        motor_->release(people_.id[slot]);
        wayfinding_.forget(people_.id[slot]);
        people_.remove(slot);
    }
}

void Simulation::Run::applyPushes() {
    for (std::size_t index = 0; index < pushAreas_.size(); ++index) {
        const Push& push = scenario_.pushes[index];
        // A push that covers part of a step gives that part of its force, so that the impulse is exact.
        const double share =
            (std::min(push.time + push.duration, time() + kStepSeconds) - std::max(push.time, time())) / kStepSeconds;
        for (Slot slot = 0; share > 0 && slot < people_.size(); ++slot) {
            if (pushAreas_[index].contains(people_.position[slot])) motor_->shove(people_.id[slot], push.force * share);
        }
    }
}

void Simulation::Run::setCourses() {
    const double now = time();
    parallelFor(people_.size(), kPeoplePerTask,
                [&](std::size_t slot) { wayfinding_.setCourse(now, people_, static_cast<Slot>(slot)); });
    for (Slot slot = 0; scenario_.simulation.body == BodyKind::Ragdoll && !metSlope_ && slot < people_.size(); ++slot) {
        constexpr float kLevelEnough = 0.05f;
        metSlope_ = glm::length(site_->mesh.slopeAt({people_.position[slot], people_.polygon[slot]})) > kLevelEnough;
    }
}

void Simulation::Run::senseAndDecide() {
    const SocialForce& model = scenario_.socialForce;
    parallelFor(people_.size(), kPeoplePerTask, [&](std::size_t slot) {
        thread_local Percept percept;
        Command& command = people_.command[slot];
        if (people_.status[slot] != Status::Walking) {
            command = {Vec2(0), people_.facing[slot]};
            return;
        }
        const Vec2 ahead = people_.course[slot].ahead;
        senses_.perceive(static_cast<Slot>(slot), sightFor(model, people_.traits[slot]), percept);
        command = commandFor(steer(percept, inAxes(command.velocity, ahead), model), ahead);
    });
}

/// Everyone starts out facing their way. A disc that appears during the run, with no delay, is already walking.
void Simulation::Run::admitNewcomers() {
    const std::size_t first = people_.size();
    population_.admit(time(), people_);
    const bool walkIn = steps_ > 0 && scenario_.simulation.body == BodyKind::Disc;
    parallelFor(people_.size() - first, kPeoplePerTask, [&](std::size_t newcomer) {
        const auto slot = static_cast<Slot>(first + newcomer);
        people_.exit[slot] = exitChooser_.firstChoice(time(), people_, slot);
        wayfinding_.setCourse(time(), people_, slot);
        ledger_.enter(time(), people_, slot);
        const Course& course = people_.course[slot];
        people_.facing[slot] = angleOf(course.ahead);
        if (!walkIn || people_.status[slot] != Status::Walking) return;
        people_.command[slot].velocity = course.ahead * course.speed;
        people_.velocity[slot] = Vec3(people_.command[slot].velocity, 0);
    });
    for (auto slot = static_cast<Slot>(first); slot < people_.size(); ++slot) motor_->embody(people_, slot);
}

void Simulation::Run::capture(Frame& frame) const {
    frame.time = time();
    frame.evacuated = ledger_.evacuated();
    frame.fallen = ledger_.everFallen();
    frame.people.clear();
    for (Slot slot = 0; slot < people_.size(); ++slot) {
        frame.people.push_back({people_.id[slot], people_.position[slot], people_.velocity[slot], people_.facing[slot],
                                people_.status[slot]});
    }
    std::ranges::sort(frame.people, {}, &PersonFrame::id);

    frame.ragdolls.clear();
    RagdollFrame pose;
    for (PersonFrame& person : frame.people) {
        if (!motor_->capture(person.id, pose)) continue;
        person.ragdoll = static_cast<std::int32_t>(frame.ragdolls.size());
        frame.ragdolls.push_back(pose);
    }
}

Outcome Simulation::Run::outcome() const {
    Outcome outcome{.people = ledger_.outcomes(people_),
                    .repairs = motor_->repairs(),
                    .mostRagdolls = motor_->mostRagdolls(),
                    .simulatedSeconds = time(),
                    .wallSeconds = wallTime_.count(),
                    .stateHash = hashOf(people_),
                    .warnings = site_->scene.warnings};
    for (PersonId id = 0; id < outcome.people.size(); ++id) outcome.people[id].loads = motor_->loads(id);
    outcome.warnings.insert(outcome.warnings.end(), population_.warnings().begin(), population_.warnings().end());
    warnOfThoseLeft(*site_, gates_, people_, outcome);
    warnOfBodies(scenario_, metSlope_, outcome);
    instruments_.report(outcome);
    return outcome;
}

}  // namespace throng
