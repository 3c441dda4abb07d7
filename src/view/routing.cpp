#include "routing.hpp"

namespace throng {

Routing::Routing(LiveRun& run, std::filesystem::path name, Playback::Wake wake)
    : run_(&run),
      aim_(run.scenario().routes.aim),
      name_(std::move(name)),
      wake_(std::move(wake)),
      signage_(run.firstSignage()),
      followed_(signage_) {}

bool Routing::canOptimise() const {
    return run_ != nullptr && !run_->stage().people.empty() && !run_->scenario().exits.empty();
}

void Routing::optimise() {
    if (!canOptimise() || isOptimising()) return;
    Scenario scenario = run_->scenario();
    scenario.routes.aim = aim_;
    scenario.events = run_->interventions().between(0, std::numeric_limits<int>::max());
    // The first plan and the bound go by the exits' own hours.
    for (const Event& event : scenario.events) {
        if (!event.closeExit) continue;
        std::optional<double>& closesAt = scenario.exits.at(*event.closeExit).closesAt;
        closesAt = std::min(closesAt.value_or(event.time), event.time);
    }
    news_ = {};
    shown_ = true;
    planner_ = std::make_unique<Planner>(scenario, name_, wake_);
}

void Routing::stop() {
    if (planner_) planner_->stop();
}

bool Routing::update() {
    if (!planner_ || !planner_->takeNews(news_)) return false;
    if (news_.signage) signage_ = news_.signage;
    if (!news_.ended) return true;
    planner_.reset();
    if (news_.result) {
        run_->follow(planFileOf(*news_.result->map, run_->scenario().exits, news_.result->plan));
        followed_ = signage_;
    }
    signage_ = followed_;
    return true;
}

}  // namespace throng
