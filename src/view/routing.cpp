#include "routing.hpp"

namespace throng {

Routing::Routing(LiveRun& run, Scenario scenario, std::filesystem::path name, Playback::Wake wake)
    : run_(&run),
      scenario_(std::move(scenario)),
      name_(std::move(name)),
      wake_(std::move(wake)),
      signage_(run.firstSignage()),
      followed_(signage_) {}

bool Routing::canOptimise() const {
    return run_ != nullptr && countPeople(scenario_) > 0 && !scenario_.exits.empty();
}

void Routing::optimise(const SocialForce& socialForce) {
    if (!canOptimise() || isOptimising()) return;
    scenario_.socialForce = socialForce;
    news_ = {};
    shown_ = true;
    planner_ = std::make_unique<Planner>(scenario_, name_, wake_);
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
        run_->follow(planFileOf(*news_.result->map, scenario_.exits, news_.result->plan));
        followed_ = signage_;
    }
    signage_ = followed_;
    return true;
}

}  // namespace throng
