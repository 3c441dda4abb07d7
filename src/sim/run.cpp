#include "run.hpp"

#include <numeric>

#include "throng/core/hash.hpp"
#include "throng/core/parallel.hpp"
#include "throng/decide/steering.hpp"
#include "throng/decide/swimming.hpp"
#include "throng/nav/outlines.hpp"
#include "throng/scenario/events.hpp"
#include "throng/scenario/groups.hpp"
#include "warnings.hpp"

namespace throng {
namespace {

constexpr std::size_t kPeoplePerTask = 128;
constexpr std::int64_t kStepsPerSort = 4 * kStepsPerSecond;
constexpr std::int64_t kStepsPerCasting = 5 * kStepsPerDecision;
constexpr std::int64_t kStepsPerReplan = 5 * kStepsPerDecision;

Stage stageOf(const Scenario& scenario, const Site& site, const Ground& ground, const Population& population) {
    Stage stage{.title = scenario.file.stem(),
                .origin = site.scene.origin,
                .triangles = site.scene.triangles,
                .people = population.stagePeople(),
                .figure = adultFigure()};
    stage.navMesh = outlinesOf(site.mesh);
    stage.triangles.insert(stage.triangles.end(), ground.triangles().begin(), ground.triangles().end());
    for (std::size_t exit = 0; exit < scenario.exits.size(); ++exit) {
        stage.exits.push_back({scenario.exits[exit].name, site.exits[exit].triangles()});
    }
    for (const Refuge& refuge : scenario.refuges) {
        const Patch& patch = site.exits[site.firstRefuge + stage.refuges.size()];
        stage.refuges.push_back({refuge.name, patch.triangles(), static_cast<float>(refuge.height)});
    }
    for (const Event& event : scenario.events) stage.events.push_back({event.time, describe(event, scenario)});
    return stage;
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
      agenda_(scenario_.events),
      hazards_(scenario_, *site_),
      gates_(gatesOf(scenario_, *site_)),
      population_(scenario_, *site_),
      stage_(stageOf(scenario_, *site_, hazards_.ground(), population_)),
      flooding_(scenario_.flood.hasWater() ? std::make_unique<Flooding>(scenario_, stage_) : nullptr),
      refuges_(scenario_, *site_, gates_),
      lookout_(scenario_, *site_),
      escapes_(scenario_, *site_, stage_, water()),
      detours_(scenario_, *site_, stage_, escapes_),
      drift_(scenario_, *site_, population_.size()),
      signposts_(scenario_, *site_, gates_, population_.size()),
      safeZones_(scenario_, *site_, population_.size()),
      exitChooser_(*site_, gates_, lookout_, detours_, drift_, signposts_, scenario_.simulation.exitChoice,
                   population_.size()),
      wayfinding_(*site_, gates_, detours_, signposts_, scenario_.simulation.path, population_.size()),
      search_(scenario_, *site_, population_.size()),
      senses_(people_, site_->walls),
      densitySteering_(site_->walls),
      bodies_(*site_, stage_, scenario_),
      ledger_(*site_, gates_, safeZones_, population_.outcomes()),
      instruments_(scenario_, *site_, population_.size()) {
    tune(scenario_.socialForce);
    hazards_.watch(water());
    beginDailyLife();
    watchWater();
    admitNewcomers();
    if (site_->body == BodyKind::Auto) {
        const bool everybody = scenario_.simulation.body == BodyKind::Ragdoll;
        const int budget = everybody ? countPeople(scenario_) : scenario_.simulation.ragdollBudget;
        casting_.emplace(*site_, hazards_, stage_, budget).review(time(), people_, bodies_);
    }
    ledger_.update(time(), people_);
    instruments_.read(time(), people_);
}

void Simulation::Run::beginDailyLife() {
    const bool reacts = scenario_.simulation.steering == Steering::Reactive || hasErrands(scenario_);
    const bool lives = DailyLife::isNeeded(scenario_);
    if (!reacts && !lives) return;
    const FloorPaths& paths = floorPaths_.emplace(site_->mesh);
    if (reacts) reactions_.emplace(scenario_, *site_, paths, people_);
    if (!lives) return;
    dailyLife_ = std::make_unique<DailyLife>(scenario_, *site_, paths, population_.roster(), gates_, water(), people_);
    stage_.life = dailyLife_->stage();
}

void Simulation::Run::soundAlarm() {
    if (dailyLife_) dailyLife_->soundAlarm();
}

void Simulation::Run::tune(const SocialForce& socialForce) {
    scenario_.socialForce = socialForce;
    models_.clear();
    for (const std::string& group : population_.groups()) models_.push_back(socialForceOf(group, scenario_));
}

void Simulation::Run::follow(Guide guide) {
    signposts_.post(std::move(guide));
    setOut(0);
}

void Simulation::Run::step() {
    const auto began = std::chrono::steady_clock::now();
    applyEvents();
    releaseLeavers();
    if (steps_ % kStepsPerSort == 0) people_.sortByPlace();
    if (isDecisionDue()) {
        watchWater();
        if (dailyLife_) runErrands();
        drift_.survey(people_);
        lookout_.index(people_);
        signposts_.review(steps_ / kStepsPerDecision, people_);
        exitChooser_.reconsider(steps_ / kStepsPerDecision, people_, ledger_.outBy());
        setCourses();
        if (casting_ && steps_ > 0 && steps_ % kStepsPerCasting == 0) casting_->review(time(), people_, bodies_);
        if (scenario_.simulation.steering == Steering::SocialForce) senses_.index();
        if (reactions_) reactions_->prepare();
        // Everyone reacts to the same instant, so the order of updates cannot decide who gets through a door.
        senseAndDecide();
    }
    applyPushes();
    bodies_.move(people_, isDecisionDue());
    ++steps_;
    if (flooding_) flow();
    if (isDecisionDue()) admitNewcomers();
    ledger_.update(time(), people_);
    instruments_.read(time(), people_);
    wallTime_ += std::chrono::steady_clock::now() - began;
}

bool Simulation::Run::finished() const {
    const bool allDone = population_.size() > 0 && population_.allHaveAppeared() && ledger_.underWay() == 0;
    const auto isClimbing = [&](Slot slot) { return people_.status[slot] == Status::Safe; };
    const bool settled =
        allDone && std::ranges::none_of(ledger_.leavers(), isClimbing) && !refuges_.isUnsettled(time());
    return settled || (flooding_ && flooding_->hasFailed()) || time() >= scenario_.simulation.duration - 1e-9;
}

void Simulation::Run::applyEvents() {
    for (const Event& event : agenda_.takeDue(steps_)) {
        if (tunes(event)) {
            applyTuning(event.socialForce, scenario_);
            tune(scenario_.socialForce);
        }
        if (event.closeExit) gates_.at(*event.closeExit).shut(time());
        if (event.alarm) soundAlarm();
    }
}

/// They were kept for one frame, which shows them in the exit.
void Simulation::Run::releaseLeavers() {
    for (const Slot slot : ledger_.leavers()) {
        bodies_.release(people_, slot);
        if (people_.status[slot] == Status::Safe) refuges_.shelter(time(), people_, slot);
        wayfinding_.forget(people_.id[slot]);
        if (dailyLife_) dailyLife_->forget(slot);
        people_.remove(slot);
    }
}

void Simulation::Run::watchWater() {
    for (const PersonId id : refuges_.watch(time(), water())) ledger_.revoke(id);
    if (steps_ % kStepsPerReplan != 0 || !scenario_.flood.hasWater() || population_.size() == 0) return;
    escapes_.survey();
    detours_.replan(water(), people_, kStepsPerReplan * kStepSeconds);
}

void Simulation::Run::runErrands() {
    const std::span<const Slot> leaving = dailyLife_->think(time());
    for (const Slot slot : leaving) people_.exit[slot] = kNoExit;
    signposts_.direct(time(), people_, {leaving.begin(), leaving.end()});
    for (const Slot slot : leaving) {
        people_.exit[slot] = exitChooser_.firstChoice(time(), people_, slot);
        setCourse(time(), slot);
        ledger_.enter(time(), people_, slot);
    }
    if (dailyLife_->hasAlarmSounded()) population_.close();
    // No ragdoll can sit or be carried.
    for (Slot slot = 0; casting_ && slot < people_.size(); ++slot) {
        if (people_.held[slot] != 0) bodies_.release(people_, slot);
    }
}

void Simulation::Run::applyPushes() {
    agenda_.shove(people_, bodies_);
    for (const auto& [push, area, bounds] : hazards_.shoves()) {
        // A push that covers part of a step gives that part of its force, so that the impulse is exact.
        const double share =
            (std::min(push.time + push.duration, time() + kStepSeconds) - std::max(push.time, time())) / kStepSeconds;
        for (Slot slot = 0; share > 0 && slot < people_.size(); ++slot) {
            if (area.contains(people_.position[slot])) bodies_.shove(people_, slot, push.force * share);
        }
    }
}

void Simulation::Run::setCourse(double now, Slot slot) {
    if (drift_.isFreed(people_.id[slot])) wayfinding_.forget(people_.id[slot]);
    if (safeZones_.isWalkingOn(people_.id[slot])) {
        safeZones_.setCourse(people_, slot);
    } else if (people_.exit[slot] == kOnErrands) {
        dailyLife_->setCourse(slot);
        if (people_.traits[slot].lag > 0)
            wayfinding_.mindSlopes({people_.position[slot], people_.polygon[slot]}, people_.traits[slot],
                                   people_.course[slot]);
    } else if (people_.exit[slot] == kSeeking) {
        search_.setCourse(now, water(), people_, slot);
    } else {
        wayfinding_.setCourse(now, people_, slot);
    }
    drift_.carry(people_, slot);
    escapes_.steerClear(people_, slot);
}

void Simulation::Run::setCourses() {
    const double now = time();
    parallelFor(people_.size(), kPeoplePerTask, [&](std::size_t slot) {
        setCourse(now, static_cast<Slot>(slot));
        slowForWater(people_, static_cast<Slot>(slot));
    });
}

void Simulation::Run::senseAndDecide() {
    const bool byDensity = scenario_.simulation.steering == Steering::Density;
    if (byDensity) densitySteering_.steer(people_);
    parallelFor(people_.size(), kPeoplePerTask, [&](std::size_t slot) {
        thread_local Percept percept;
        Command& command = people_.command[slot];
        if (people_.status[slot] == Status::SweptAway) {
            command = swimAlong(people_.course[slot], people_.traits[slot], scenario_.wading);
            return;
        }
        if (people_.status[slot] != Status::Walking) {
            const bool turns = people_.exit[slot] == kOnErrands && people_.down[slot] == 0;
            command = {Vec2(0), turns ? roughAngleOf(people_.course[slot].ahead) : people_.facing[slot]};
            return;
        }
        if (byDensity) return;
        if (reactions_ && scenario_.simulation.steering == Steering::Reactive) {
            command = reactions_->steer(static_cast<Slot>(slot));
            return;
        }
        const SocialForce& model = models_[people_.traits[slot].group];
        senses_.perceive(static_cast<Slot>(slot), sightFor(model, people_.traits[slot]), percept);
        if (senses_.isFallAhead(static_cast<Slot>(slot))) holdBack(percept);
        const Vec2 ahead = escapes_.turnToGap(people_, static_cast<Slot>(slot), percept);
        const Vec2 last = inAxes(command.velocity, ahead);
        if (!motives_.empty()) motives_[people_.id[slot]] = motiveOf(percept, last, model, ahead);
        command = commandFor(steer(percept, last, model), ahead);
    });
}

void Simulation::Run::flow() {
    flooding_->flow(people_);
    flooding_->wet(people_);
    if (isDecisionDue()) flooding_->redrawMap(time());
}

void Simulation::Run::admitNewcomers() {
    const auto first = static_cast<Slot>(people_.size());
    population_.admit(time(), people_);
    refuges_.turnOut(people_);
    if (flooding_) flooding_->wet(people_, first);
    for (Slot slot = first; dailyLife_ && slot < people_.size(); ++slot) dailyLife_->enter(time(), slot);
    setOut(first);
    for (Slot slot = first; slot < people_.size(); ++slot) {
        bodies_.embody(people_, slot);
        refuges_.noteReach(people_, slot);
    }
}

/// Everyone starts out facing their way. A disc that appears during the run, with no delay, is already walking.
void Simulation::Run::setOut(Slot first) {
    std::vector<Slot> slots(people_.size() - first);
    std::iota(slots.begin(), slots.end(), first);
    signposts_.direct(time(), people_, std::move(slots));
    const bool walkIn = steps_ > 0 && site_->body != BodyKind::Ragdoll;
    parallelFor(people_.size() - first, kPeoplePerTask, [&](std::size_t newcomer) {
        const auto slot = static_cast<Slot>(first + newcomer);
        if (people_.exit[slot] != kOnErrands) people_.exit[slot] = exitChooser_.firstChoice(time(), people_, slot);
        people_.course[slot].holds = false;
        setCourse(time(), slot);
        ledger_.enter(time(), people_, slot);
        const Course& course = people_.course[slot];
        people_.facing[slot] = angleOf(course.ahead);
        if (!walkIn || people_.status[slot] != Status::Walking) return;
        people_.command[slot].velocity = course.ahead * course.speed;
        people_.velocity[slot] = Vec3(people_.command[slot].velocity, 0);
    });
}

void Simulation::Run::capture(Frame& frame) const {
    frame.time = time();
    frame.evacuated = ledger_.evacuated();
    frame.fallen = ledger_.everFallen();
    frame.people.clear();
    for (Slot slot = 0; slot < people_.size(); ++slot) {
        frame.people.push_back({people_.id[slot], people_.position[slot], people_.velocity[slot], people_.facing[slot],
                                people_.status[slot], people_.ragdoll[slot] != 0 ? 0 : -1});
    }
    frame.closedExits.clear();
    for (std::uint32_t exit = 0; exit < scenario_.exits.size(); ++exit) {
        if (!gates_[exit].isInService(time()) && !gates_[exit].isForTrains()) frame.closedExits.push_back(exit);
    }
    refuges_.capture(time(), frame);
    std::ranges::sort(frame.people, {}, &PersonFrame::id);
    bodies_.capture(frame);
    if (dailyLife_) dailyLife_->capture(frame);
    if (flooding_) flooding_->capture(frame.water);
}

void Simulation::Run::explain(const Frame& frame, std::vector<Motive>& motives) const {
    std::vector<Motive> byId(population_.size());
    for (Slot slot = 0; slot < people_.size(); ++slot) {
        Motive& motive = byId[people_.id[slot]];
        if (!motives_.empty() && people_.status[slot] == Status::Walking) motive = motives_[people_.id[slot]];
        motive.exit = std::max(people_.exit[slot], -1);
    }
    motives.clear();
    for (const PersonFrame& person : frame.people) motives.push_back(byId.at(person.id));
}

Outcome Simulation::Run::outcome() const {
    Outcome outcome{.people = ledger_.outcomes(people_),
                    .simulatedSeconds = time(),
                    .wallSeconds = wallTime_.count(),
                    .stateHash = hashOf(people_),
                    .warnings = site_->scene.warnings};
    bodies_.report(outcome);
    if (flooding_) flooding_->report(outcome);
    outcome.warnings.insert(outcome.warnings.end(), population_.warnings().begin(), population_.warnings().end());
    refuges_.report(outcome);
    agenda_.report(outcome);
    if (dailyLife_) dailyLife_->report(outcome);
    warnOfThoseLeft(*site_, gates_, people_, outcome);
    warnOfBodies(scenario_, outcome);
    warnOfHarm(outcome);
    instruments_.report(outcome);
    return outcome;
}

}  // namespace throng
