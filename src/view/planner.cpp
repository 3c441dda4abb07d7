#include "planner.hpp"

#include <fmt/core.h>

#include <chrono>
#include <utility>

#include "throng/routes/plan_folder.hpp"

namespace throng {
namespace {

std::filesystem::path firstFree(const std::filesystem::path& name) {
    for (int number = 1;; ++number) {
        std::filesystem::path folder = fmt::format("{}-{}", name.string(), number);
        if (!std::filesystem::exists(std::filesystem::symlink_status(folder))) return folder;
    }
}

std::vector<float> timesOf(const Optimisation& optimisation, Aim aim) {
    const bool inZone = !optimisation.zones.empty() && optimisation.generations.size() == 1;
    std::vector<float> times;
    for (const Generation& one : inZone ? optimisation.zones.back().generations : optimisation.generations)
        times.push_back(static_cast<float>(aim == Aim::Last ? one.last : one.mean));
    return times;
}

}  // namespace

Planner::Planner(const Scenario& scenario, const std::filesystem::path& name, Playback::Wake wake)
    : wake_(std::move(wake)), thread_([this, scenario, name] { work(scenario, name); }) {}

Planner::~Planner() {
    stop();
    thread_.join();
}

bool Planner::takeNews(News& news) {
    const std::lock_guard lock(mutex_);
    if (fresh_) news = news_;
    return std::exchange(fresh_, false);
}

template <class Change>
void Planner::publish(const Change& change) {
    {
        const std::lock_guard lock(mutex_);
        change(news_);
        fresh_ = true;
    }
    wake_();
}

void Planner::work(const Scenario& scenario, const std::filesystem::path& name) {
    using Clock = std::chrono::steady_clock;
    // Drawing the window more often would take the optimiser's time.
    constexpr std::chrono::milliseconds kBetweenReports(250);
    Clock::time_point due = Clock::now();
    const auto progress = [&](const OptimiserProgress& now) {
        if (Clock::now() >= due) {
            due = Clock::now() + kBetweenReports;
            publish([&](News& news) { news.progress = now; });
        }
        return !stopping_;
    };
    const auto update = [&](const Optimisation& soFar) {
        const auto signage = std::make_shared<const Signage>(signageOf(Guide(soFar.map, soFar.plan)));
        publish([&](News& news) {
            news.signage = signage;
            news.times = timesOf(soFar, scenario.routes.aim);
        });
    };
    std::optional<Optimisation> result;
    std::string text = "Stopped before the first simulation had ended.";
    try {
        if (Optimisation found = optimise(scenario, {progress, update}); !found.generations.empty()) {
            text = describe(scenario, result.emplace(std::move(found)));
            const std::filesystem::path folder = firstFree(name);
            writePlanFolder(folder, scenario, *result);
            text += fmt::format("The plan and its map are in {}", std::filesystem::absolute(folder).string());
        }
    } catch (const std::exception& error) {
        text = (result ? text + "The plan cannot be saved: " : "The routes cannot be optimised: ") + error.what();
    }
    publish([&](News& news) {
        news.ended = true;
        news.result = std::move(result);
        news.text = text;
    });
}

}  // namespace throng
