#pragma once

#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>

#include "playback.hpp"
#include "throng/routes/plan_file.hpp"
#include "throng/routes/signage.hpp"
#include "throng/sim/simulation.hpp"

namespace throng {

/// A simulation that steps on a thread of its own.
class LiveRun : public Playback {
public:
    /// Builds the simulation on the caller's thread, so its InputError arrives here.
    LiveRun(const Scenario& scenario, Wake wake, std::optional<PlanFile> plan = {});
    ~LiveRun() override;

    const Stage& stage() const override { return stage_; }
    int request(int step) override;
    void restart() override;
    bool fetch(Frame& frame) override;
    std::optional<int> lastStep() const override;
    bool canGoBack() const override { return false; }
    std::shared_ptr<const FloodMap> floodMap() const override;

    /// Acts from the next step on, and holds after a restart.
    void tune(const SocialForce& socialForce);
    /// Acts from the next step on, until a restart.
    void soundAlarm();
    /// Acts from the next restart on.
    void follow(PlanFile plan);
    /// Of the plan that it was made with; null if there was none.
    const std::shared_ptr<const Signage>& firstSignage() const { return firstSignage_; }

private:
    void work();
    void advance(bool rebuild, const SocialForce& socialForce, const PlanFile* plan);

    // Once it has started, these are the thread's alone.
    Scenario scenario_;
    std::unique_ptr<Simulation> simulation_;
    Frame captured_;
    std::shared_ptr<const FloodMap> surveyed_;

    const Stage stage_;
    const Wake wake_;
    std::shared_ptr<const Signage> firstSignage_;

    mutable std::mutex mutex_;  ///< Guards all that follows.
    std::condition_variable orders_;
    SocialForce socialForce_;
    std::shared_ptr<const PlanFile> plan_;
    int wanted_ = 0;
    int begun_ = 0;
    bool restarting_ = false;
    bool alarmed_ = false;
    bool quitting_ = false;
    Frame latest_;
    std::shared_ptr<const FloodMap> floodMap_;
    bool fresh_ = true;
    std::optional<int> lastStep_;
    std::exception_ptr failure_;

    std::thread thread_;
};

}  // namespace throng
