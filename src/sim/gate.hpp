#pragma once

#include <cstdint>

#include "throng/scenario/scenario.hpp"

namespace throng {

/// When an exit takes people: its opening hours, its greatest flow, and its batches.
class Gate {
public:
    explicit Gate(const Exit& exit) : exit_(exit) {}

    bool isShutForGood(double time) const { return exit_.closesAt && time >= *exit_.closesAt; }
    /// Within its opening hours.
    bool isInService(double time) const;
    /// False while it is closed, or its batch is full. Between two people of a limited flow it stays open.
    bool isOpen(double time) const;
    /// Lets one person out, if it can.
    bool admit(double time);

    /// How long from `time` until someone with `ahead` people before them would be let out, if all were there already.
    double waitFor(double time, double ahead) const;

private:
    std::int64_t batchAt(double time) const;
    int placesLeft(double time) const;

    const Exit& exit_;
    double nextTurn_ = 0;
    std::int64_t batch_ = -1;
    int takenInBatch_ = 0;
};

}  // namespace throng
