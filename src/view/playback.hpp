#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "throng/results/flood_map.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// Where the window's frames come from. Steps are kStepSeconds apart and count from 0. No call waits for a step.
class Playback {
public:
    /// Called, from any thread, when there is something new to fetch.
    using Wake = std::function<void()>;

    virtual ~Playback() = default;

    virtual const Stage& stage() const = 0;
    /// Heads for `step` and rests there. Returns where it will rest, which is later if it is past and cannot go back.
    virtual int request(int step) = 0;
    /// Heads for step 0.
    virtual void restart() = 0;
    /// Gives the latest frame, unless it was given before. Throws, once, whatever stopped the frames from coming.
    virtual bool fetch(Frame& frame) = 0;
    /// Nothing while the end is not known.
    virtual std::optional<int> lastStep() const = 0;
    virtual bool canGoBack() const = 0;
    /// As far as the run is known. Null without water.
    virtual std::shared_ptr<const FloodMap> floodMap() const = 0;
};

}  // namespace throng
