#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "playback.hpp"
#include "throng/results/recording.hpp"

namespace throng {

/// A finished run. A thread of its own reads it through, for the plots and for a person's track.
class Replay : public Playback {
public:
    /// Throws InputError.
    Replay(const std::filesystem::path& runFolder, Wake wake);

    const Stage& stage() const override { return recording_.stage(); }
    void request(int step) override;
    void restart() override;
    bool fetch(Frame& frame) override;
    std::optional<int> lastStep() const override { return knownStep(); }
    int knownStep() const override;
    std::shared_ptr<const FloodMap> floodMap() const override { return recording_.floodMap(); }
    std::shared_ptr<const Chronicle> chronicle() const override;
    const Track& trackOf(std::uint32_t id) override;
    std::string flaw() const override { return recording_.flaw(); }

private:
    struct Pass;

    void readThrough(const std::stop_token& stop, const std::filesystem::path& runFolder);
    static void readOn(Recording& recording, Pass& pass, const std::function<void(const Frame&, bool)>& take);

    Recording recording_;
    const Wake wake_;
    Frame read_;  ///< So that a damaged frame leaves the caller's whole.
    int step_ = 0;
    std::optional<int> fetched_;
    Track track_;

    mutable std::mutex mutex_;  ///< Guards all that follows.
    std::condition_variable_any orders_;
    std::shared_ptr<const Chronicle> chronicle_ = std::make_shared<Chronicle>();
    int selections_ = 0;  ///< How often another person was asked for.
    Track newPoints_;

    std::jthread thread_;
};

}  // namespace throng
