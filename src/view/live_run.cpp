#include "live_run.hpp"

#include <stdexcept>
#include <utility>

namespace throng {
namespace {

/// The maps of a flood are brought up to date this often, in simulated seconds.
constexpr double kMapSeconds = 0.5;

bool sameScene(const Stage& one, const Stage& other) {
    return std::equal(one.triangles.begin(), one.triangles.end(), other.triangles.begin(), other.triangles.end(),
                      [](const Triangle& a, const Triangle& b) { return a.corners == b.corners; });
}

}  // namespace

LiveRun::LiveRun(const Scenario& scenario, Wake wake, std::optional<PlanFile> plan)
    : scenario_(scenario),
      simulation_(std::make_unique<Simulation>(scenario)),
      stage_(simulation_->stage()),
      wake_(std::move(wake)),
      socialForce_(scenario.socialForce) {
    if (plan) {
        plan_ = std::make_shared<const PlanFile>(std::move(*plan));
        Guide guide = guideFor(*plan_, simulation_->premises(), scenario_.exits);
        firstSignage_ = std::make_shared<const Signage>(signageOf(guide));
        simulation_->follow(std::move(guide));
    }
    simulation_->capture(latest_);
    if (simulation_->finished()) lastStep_ = 0;
    thread_ = std::thread([this] { work(); });
}

LiveRun::~LiveRun() {
    {
        const std::lock_guard lock(mutex_);
        quitting_ = true;
    }
    orders_.notify_one();
    thread_.join();
}

int LiveRun::request(int step) {
    const std::lock_guard lock(mutex_);
    wanted_ = std::max(step, begun_);
    orders_.notify_one();
    return wanted_;
}

void LiveRun::restart() {
    const std::lock_guard lock(mutex_);
    restarting_ = true;
    alarmed_ = false;
    wanted_ = begun_ = 0;
    fresh_ = false;
    lastStep_.reset();
    failure_ = nullptr;
    orders_.notify_one();
}

bool LiveRun::fetch(Frame& frame) {
    const std::lock_guard lock(mutex_);
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    if (fresh_) std::swap(frame, latest_);
    return std::exchange(fresh_, false);
}

std::optional<int> LiveRun::lastStep() const {
    const std::lock_guard lock(mutex_);
    return lastStep_;
}

std::shared_ptr<const FloodMap> LiveRun::floodMap() const {
    const std::lock_guard lock(mutex_);
    return floodMap_;
}

void LiveRun::tune(const SocialForce& socialForce) {
    const std::lock_guard lock(mutex_);
    socialForce_ = socialForce;
}

void LiveRun::soundAlarm() {
    const std::lock_guard lock(mutex_);
    alarmed_ = true;
}

void LiveRun::follow(PlanFile plan) {
    const std::lock_guard lock(mutex_);
    plan_ = std::make_shared<const PlanFile>(std::move(plan));
}

void LiveRun::work() {
    std::unique_lock lock(mutex_);
    while (true) {
        orders_.wait(lock, [this] { return quitting_ || restarting_ || (begun_ < wanted_ && !lastStep_); });
        if (quitting_) return;
        const bool rebuild = std::exchange(restarting_, false);
        if (!rebuild) ++begun_;
        if (!rebuild && alarmed_) simulation_->soundAlarm();
        const SocialForce socialForce = socialForce_;
        const std::shared_ptr<const PlanFile> plan = plan_;

        lock.unlock();
        std::exception_ptr failure;
        try {
            advance(rebuild, socialForce, plan.get());
        } catch (const std::exception&) {
            failure = std::current_exception();
        }
        lock.lock();

        if (restarting_) continue;  // The step belongs to a run that was given up meanwhile.
        failure_ = failure;
        if (failure || simulation_->finished()) lastStep_ = begun_;
        if (!failure) {
            std::swap(latest_, captured_);
            floodMap_ = surveyed_;
            fresh_ = true;
        }
        wake_();
    }
}

void LiveRun::advance(bool rebuild, const SocialForce& socialForce, const PlanFile* plan) {
    if (rebuild) {
        scenario_.socialForce = socialForce;
        simulation_.reset();
        simulation_ = std::make_unique<Simulation>(scenario_);
        if (!sameScene(simulation_->stage(), stage_)) {
            throw std::runtime_error("the scene's file has changed. Open the scenario again to see it.");
        }
        if (plan != nullptr) simulation_->follow(guideFor(*plan, simulation_->premises(), scenario_.exits));
    } else {
        simulation_->tune(socialForce);
        simulation_->step();
    }
    simulation_->capture(captured_);

    if (captured_.water.spacing == 0) return;
    if (!rebuild && surveyed_ && captured_.time < surveyed_->until + kMapSeconds && !simulation_->finished()) return;
    const Outcome outcome = simulation_->outcome();
    if (!outcome.failure.empty()) throw std::runtime_error(outcome.failure);
    surveyed_ = std::make_shared<FloodMap>(floodMapOf(outcome));
}

}  // namespace throng
