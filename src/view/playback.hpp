#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "chronicle.hpp"
#include "throng/results/flood_map.hpp"
#include "throng/state/clock.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

namespace throng {

inline double timeOf(int step) {
    return static_cast<double>(step) / kStepsPerSecond;
}

/// Where the window's frames come from. Steps are kStepSeconds apart and count from 0. No call waits for a step.
class Playback {
public:
    /// Called, from any thread, when there is something new to fetch.
    using Wake = std::function<void()>;

    virtual ~Playback() = default;

    virtual const Stage& stage() const = 0;
    /// Heads for `step` and rests there.
    virtual void request(int step) = 0;
    /// Rests at the step on show, or just after it if that is where a simulation has got to. Returns where.
    virtual int halt(int shown) {
        request(shown);
        return shown;
    }
    /// Heads for step 0.
    virtual void restart() = 0;
    /// Gives the latest frame, unless it was given before. Throws, once, whatever stopped the frames from coming.
    virtual bool fetch(Frame& frame) = 0;
    /// Nothing while the end is not known.
    virtual std::optional<int> lastStep() const = 0;
    /// Any step up to this one can be had at once.
    virtual int knownStep() const = 0;
    /// As far as the run is known. Null without water.
    virtual std::shared_ptr<const FloodMap> floodMap() const = 0;
    /// These two grow as more becomes known. The track lasts until the next call.
    virtual std::shared_ptr<const Chronicle> chronicle() const = 0;
    virtual const Track& trackOf(std::uint32_t id) = 0;
    /// Why it ends early, as a sentence. Empty while nothing is known to be amiss.
    virtual std::string flaw() const { return {}; }
};

}  // namespace throng
