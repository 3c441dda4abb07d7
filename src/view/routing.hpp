#pragma once

#include "live_run.hpp"
#include "planner.hpp"

namespace throng {

/// The route plan of what is open in the window, and its optimiser.
class Routing {
public:
    /// For a replay. `signage` may be null.
    explicit Routing(std::shared_ptr<const Signage> signage) : signage_(std::move(signage)) {}
    /// `run` must outlive it. Plans are saved as the Planner says.
    Routing(LiveRun& run, std::filesystem::path name, Playback::Wake wake);

    bool canOptimise() const;
    bool isOptimising() const { return planner_ != nullptr; }
    /// For the run on show, with all that the user did in it.
    void optimise();
    void stop();
    Aim& aim() { return aim_; }
    const Planner::News& news() const { return news_; }
    /// Takes the optimiser's news, and returns whether there was any. When it has ended with a plan, the run follows
    /// that from its next restart on.
    bool update();

    bool hasPlan() const { return signage_ != nullptr; }
    bool& isShown() { return shown_; }
    /// Null if there is none, or it is hidden.
    std::shared_ptr<const Signage> overlay() const { return shown_ ? signage_ : nullptr; }

private:
    LiveRun* run_ = nullptr;
    Aim aim_ = Aim::Last;
    std::filesystem::path name_;
    Playback::Wake wake_;
    std::unique_ptr<Planner> planner_;
    Planner::News news_;
    std::shared_ptr<const Signage> signage_;
    std::shared_ptr<const Signage> followed_;  ///< Of the plan that the run has.
    bool shown_ = true;
};

}  // namespace throng
