#include "live_run.hpp"

#include <stdexcept>
#include <utility>

#include "selection.hpp"
#include "throng/core/progress.hpp"
#include "throng/scenario/groups.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

/// The maps of a flood are brought up to date this often, in simulated seconds.
constexpr double kMapSeconds = 0.5;

}  // namespace

/// What the thread does while it does not hold the lock.
struct LiveRun::Chore {
    bool rebuild = false;
    int step = 0;        ///< That it leads to.
    bool isNew = false;  ///< The history does not have it.
    std::vector<Event> events;
    std::shared_ptr<const PlanFile> plan;
};

LiveRun::LiveRun(Scenario scenario, Wake wake, const LiveOptions& options)
    : scenario_(std::move(scenario)),
      wake_(std::move(wake)),
      interventions_(std::exchange(scenario_.events, {})),
      plan_(options.plan),
      history_(options.historyBytes) {
    simulation_ = std::make_unique<Simulation>(scenario_);
    simulation_->keepMotives();
    stage_ = simulation_->stage();
    pathFinder_ = simulation_->pathFinder();
    const std::vector<std::string_view> groups = groupNames(scenario_.groups);
    for (const Event& event : options.tuning) {
        const std::string& group = event.socialForce.group;
        if (group.empty() || std::ranges::count(groups, group) > 0) interventions_.add(0, event);
    }
    interventions_.fold();
    try {
        if (plan_) {
            Guide guide = guideFor(*plan_, simulation_->premises(), scenario_.exits);
            firstSignage_ = std::make_shared<const Signage>(signageOf(guide));
            simulation_->follow(std::move(guide));
        }
    } catch (const InputError&) {
        if (!options.planMayLapse) throw;
        plan_.reset();
    }
    record(capture(0));
    thread_ = std::jthread([this](const std::stop_token& stop) { work(stop); });
}

void LiveRun::request(int step) {
    const std::lock_guard lock(mutex_);
    wanted_ = step;
    orders_.notify_one();
    if (fetched_ != step && step <= history_.lastStep()) wake_();
}

int LiveRun::halt(int shown) {
    const std::lock_guard lock(mutex_);
    // Resting before the edge would make the next change one of the past, which costs a whole run.
    wanted_ = wanted_ >= edge() ? edge() : shown;
    return wanted_;
}

void LiveRun::restart() {
    compareWith(chronicle());
    const std::lock_guard lock(mutex_);
    interventions_.fold();
    startAgain();
}

void LiveRun::repeat() {
    compareWith(chronicle());
    const std::lock_guard lock(mutex_);
    startAgain();
}

void LiveRun::startAgain() {
    forgetAfter(-1);
    wanted_ = 0;
    fetched_ = -1;
}

void LiveRun::compareWith(std::shared_ptr<const Chronicle> previous) {
    if (previous && previous->samples().size() > 1) previous_ = std::move(previous);
}

void LiveRun::forgetAfter(int step) {
    history_.truncate(step);
    chronicle_.truncate(timeOf(history_.lastStep()));
    published_ = std::make_shared<Chronicle>(chronicle_);
    track_.points.clear();
    trackedTo_ = -1;
    lastStep_.reset();
    failure_ = nullptr;
    if (begun_ > step) {
        stale_ = true;
        begun_ = 0;
    }
    orders_.notify_one();
}

int LiveRun::presentStep() const {
    const std::lock_guard lock(mutex_);
    return present();
}

void LiveRun::intervene(const Event& event) {
    std::unique_lock lock(mutex_);
    const int step = present();
    interventions_.add(step, event);
    if (step >= edge()) return;
    // A slider that is dragged comes here again and again, and has no run of its own to compare with.
    const std::shared_ptr<const Chronicle> givenUp = step < history_.lastStep() ? published_ : nullptr;
    forgetAfter(step);
    lock.unlock();
    compareWith(givenUp);
}

void LiveRun::keepInterventions() {
    const std::lock_guard lock(mutex_);
    interventions_.keep();
}

void LiveRun::forgetInterventions() {
    const std::lock_guard lock(mutex_);
    interventions_.forgetOwn();
}

std::optional<float> LiveRun::catchingUp() const {
    const std::lock_guard lock(mutex_);
    const int goal = std::max(history_.lastStep(), fetched_);
    if (begun_ >= goal || lastStep_) return {};
    return static_cast<float>(begun_) / static_cast<float>(goal);
}

bool LiveRun::fetch(Frame& frame) {
    std::unique_lock lock(mutex_);
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    const int step = std::min(wanted_, history_.lastStep());
    // After a change of the past, a thinned history may end before the step on show.
    if (step < 0 || step == fetched_ || (step < fetched_ && wanted_ >= fetched_)) return false;
    const auto [before, after] = history_.around(step);
    lock.unlock();

    if (before == after) {
        frame = before->frame;
    } else {
        interpolate(before->frame, after->frame, timeOf(step), frame);
    }
    explained_ = before;
    fetched_ = step;
    return true;
}

std::optional<int> LiveRun::lastStep() const {
    const std::lock_guard lock(mutex_);
    return lastStep_;
}

int LiveRun::knownStep() const {
    const std::lock_guard lock(mutex_);
    return std::max({history_.lastStep(), fetched_, 0});
}

std::shared_ptr<const FloodMap> LiveRun::floodMap() const {
    const std::lock_guard lock(mutex_);
    return floodMap_;
}

std::shared_ptr<const Chronicle> LiveRun::chronicle() const {
    const std::lock_guard lock(mutex_);
    return published_;
}

const Track& LiveRun::trackOf(std::uint32_t id) {
    if (track_.id != id) {
        track_ = {id};
        trackedTo_ = -1;
    }
    const std::lock_guard lock(mutex_);
    for (const SharedMoment& moment : history_.after(trackedTo_)) track_.add(moment->frame);
    trackedTo_ = history_.lastStep();
    return track_;
}

std::optional<Motive> LiveRun::motiveOf(std::uint32_t id) const {
    const PersonFrame* person = explained_ ? personIn(explained_->frame, id) : nullptr;
    if (person == nullptr) return {};
    return explained_->motives.at(person - explained_->frame.people.data());
}

void LiveRun::follow(PlanFile plan) {
    const std::lock_guard lock(mutex_);
    plan_ = std::make_shared<const PlanFile>(std::move(plan));
}

bool LiveRun::hasWork() const {
    return stale_ || (!lastStep_ && begun_ < std::max(wanted_, history_.lastStep()));
}

void LiveRun::work(const std::stop_token& stop) {
    const ProgressListener listener([&stop](std::string_view, double) {
        if (stop.stop_requested()) throw std::runtime_error("closed");
    });
    std::unique_lock lock(mutex_);
    while (orders_.wait(lock, stop, [this] { return hasWork(); }) && !stop.stop_requested()) {
        Chore chore{.rebuild = std::exchange(stale_, false), .plan = plan_};
        if (!chore.rebuild) {
            chore.events = interventions_.between(begun_, begun_);
            chore.step = ++begun_;
        }
        chore.isNew = chore.step > history_.lastStep();

        lock.unlock();
        SharedMoment moment;
        std::exception_ptr failure;
        try {
            moment = carryOut(chore);
        } catch (const std::exception&) {
            failure = std::current_exception();
        }
        lock.lock();

        if (stale_) continue;  // The step belongs to a run that was given up meanwhile.
        failure_ = failure;
        if (failure) lastStep_ = std::max(history_.lastStep(), 0);
        if (moment) record(std::move(moment));
        if (failure || chore.isNew || chore.step % kStepsPerSecond == 0 || !hasWork()) wake_();
    }
}

SharedMoment LiveRun::carryOut(const Chore& chore) {
    if (chore.rebuild) {
        simulation_ = std::make_unique<Simulation>(scenario_, *simulation_);
        simulation_->keepMotives();
        if (chore.plan) simulation_->follow(guideFor(*chore.plan, simulation_->premises(), scenario_.exits));
        surveyed_.reset();
    } else {
        for (const Event& event : chore.events) simulation_->intervene(event);
        simulation_->step();
    }
    return chore.isNew ? capture(chore.step) : nullptr;
}

SharedMoment LiveRun::capture(int step) {
    auto moment = std::make_shared<Moment>(Moment{step});
    Frame& frame = moment->frame;
    simulation_->capture(frame);
    frame.people.shrink_to_fit();
    frame.ragdolls.shrink_to_fit();
    moment->motives.reserve(frame.people.size());
    simulation_->explain(frame, moment->motives);

    const bool mapIsDue = !surveyed_ || frame.time >= surveyed_->until + kMapSeconds || simulation_->finished();
    if (frame.water.spacing > 0 && mapIsDue) {
        const Outcome outcome = simulation_->outcome();
        if (!outcome.failure.empty()) throw std::runtime_error(outcome.failure);
        surveyed_ = std::make_shared<FloodMap>(floodMapOf(outcome));
    }
    return moment;
}

void LiveRun::record(SharedMoment moment) {
    if (simulation_->finished()) lastStep_ = moment->step;
    if (chronicle_.add(moment->frame, lastStep_.has_value())) published_ = std::make_shared<Chronicle>(chronicle_);
    floodMap_ = surveyed_;
    history_.add(std::move(moment));
}

}  // namespace throng
