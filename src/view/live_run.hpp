#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "history.hpp"
#include "interventions.hpp"
#include "playback.hpp"
#include "throng/routes/plan_file.hpp"
#include "throng/routes/signage.hpp"
#include "throng/sim/simulation.hpp"

namespace throng {

struct LiveOptions {
    std::shared_ptr<const PlanFile> plan;
    bool planMayLapse = false;  ///< One that does not fit the scene is then left out, and not refused.
    std::vector<Event> tuning;  ///< Holds from the start, as after a restart.
    std::size_t historyBytes = std::size_t{512} << 20U;
};

/// A simulation that steps on a thread of its own, and remembers its past.
class LiveRun : public Playback {
public:
    /// Builds the simulation on the caller's thread, so its InputError arrives here.
    LiveRun(Scenario scenario, Wake wake, const LiveOptions& options = {});

    const Stage& stage() const override { return stage_; }
    void request(int step) override;
    int halt(int shown) override;
    /// Keeps the sliders' last values, and nothing else that the user did.
    void restart() override;
    bool fetch(Frame& frame) override;
    std::optional<int> lastStep() const override;
    int knownStep() const override;
    std::shared_ptr<const FloodMap> floodMap() const override;
    std::shared_ptr<const Chronicle> chronicle() const override;
    const Track& trackOf(std::uint32_t id) override;

    /// Without its events, which are among the interventions.
    const Scenario& scenario() const { return scenario_; }
    /// Only the user's thread changes them.
    const Interventions& interventions() const { return interventions_; }
    /// The step in which something done now would act.
    int presentStep() const;
    /// In the past, it begins another future: the run is simulated again up to there.
    void intervene(const Event& event);
    /// A restart that keeps all that the user did, with its times.
    void repeat();
    void keepInterventions();
    /// Restart next.
    void forgetInterventions();
    /// From 0 to 1 while the run is being simulated again.
    std::optional<float> catchingUp() const;
    /// Of the run before the last restart or change of the past. It may be null.
    std::shared_ptr<const Chronicle> previous() const { return previous_; }
    void compareWith(std::shared_ptr<const Chronicle> previous);

    /// In the frame last fetched.
    std::optional<Motive> motiveOf(std::uint32_t id) const;
    const PathFinder& pathFinder() const { return pathFinder_; }

    /// Acts from the next restart on.
    void follow(PlanFile plan);
    std::shared_ptr<const PlanFile> plan() const { return plan_; }
    /// Of the plan that it was made with; null if there was none, or it lapsed.
    const std::shared_ptr<const Signage>& firstSignage() const { return firstSignage_; }

private:
    struct Chore;

    void work(const std::stop_token& stop);
    bool hasWork() const;
    SharedMoment carryOut(const Chore& chore);
    SharedMoment capture(int step);
    void record(SharedMoment moment);
    void startAgain();
    void forgetAfter(int step);
    int edge() const { return std::max(history_.lastStep(), begun_); }
    int present() const { return std::min(wanted_, std::max(edge(), fetched_)); }

    Scenario scenario_;
    // Once it has started, these two are the thread's alone.
    std::unique_ptr<Simulation> simulation_;
    std::shared_ptr<const FloodMap> surveyed_;

    Stage stage_;
    const Wake wake_;
    PathFinder pathFinder_;
    std::shared_ptr<const Signage> firstSignage_;
    std::shared_ptr<const Chronicle> previous_;
    SharedMoment explained_;
    Track track_;
    int trackedTo_ = -1;
    int fetched_ = -1;

    mutable std::mutex mutex_;  ///< Guards all that follows.
    std::condition_variable_any orders_;
    Interventions interventions_;
    std::shared_ptr<const PlanFile> plan_;
    History history_;
    Chronicle chronicle_;
    std::shared_ptr<const Chronicle> published_;
    std::shared_ptr<const FloodMap> floodMap_;
    int wanted_ = 0;
    int begun_ = 0;       ///< Steps that the simulation has taken, or is taking.
    bool stale_ = false;  ///< The simulation has a past that was given up.
    std::optional<int> lastStep_;
    std::exception_ptr failure_;

    std::jthread thread_;
};

}  // namespace throng
