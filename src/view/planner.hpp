#pragma once

#include <atomic>
#include <mutex>
#include <thread>

#include "playback.hpp"
#include "throng/routes/optimiser.hpp"
#include "throng/routes/signage.hpp"

namespace throng {

/// Optimises routes on a thread of its own.
class Planner {
public:
    struct News {
        OptimiserProgress progress;
        std::vector<float> times;                ///< What each simulation of this zone gave, by the aim.
        std::shared_ptr<const Signage> signage;  ///< Of the best plan so far.
        bool ended = false;
        std::optional<Optimisation> result;  ///< Once it has ended, unless it failed or was stopped at once.
        std::string text;                    ///< The findings, or why there are none.
    };

    /// It saves the result in the first folder of `name`-1, `name`-2 and so on that does not exist.
    Planner(const Scenario& scenario, const std::filesystem::path& name, Playback::Wake wake);
    ~Planner();

    /// It ends soon after, with the best plan so far.
    void stop() { stopping_ = true; }
    /// Whether there has been any since the last call.
    bool takeNews(News& news);

private:
    void work(const Scenario& scenario, const std::filesystem::path& name);
    template <class Change>
    void publish(const Change& change);

    Playback::Wake wake_;
    std::atomic<bool> stopping_ = false;
    std::mutex mutex_;  ///< Guards the next two.
    News news_;
    bool fresh_ = false;
    std::thread thread_;
};

}  // namespace throng
