#pragma once

#include <cstdint>
#include <utility>

#include "throng/scenario/scenario.hpp"

namespace throng {

/// When an exit takes people: its opening hours, its greatest flow, and its batches. A refuge takes one batch, with no
/// period.
class Gate {
public:
    explicit Gate(Exit exit) : exit_(std::move(exit)) {}

    bool isShutForGood(double time) const;
    /// Within its opening hours.
    bool isInService(double time) const;
    /// False while it is closed, or its batch is full. Between two people of a limited flow it stays open.
    bool isOpen(double time) const;
    /// Lets one person out, if it can.
    bool admit(double time);
    void shut(double time) { exit_.closesAt = time; }
    /// It is then shut to all but those who board.
    void keepForTrains() {
        shut(0);
        forTrains_ = true;
    }
    bool isForTrains() const { return forTrains_; }

    /// How long from `time` until someone with `ahead` people before them would be let out, if all were there already.
    double waitFor(double time, double ahead) const;

private:
    std::int64_t batchAt(double time) const;
    int placesLeft(double time) const;

    Exit exit_;
    double nextTurn_ = 0;
    std::int64_t batch_ = -1;
    int takenInBatch_ = 0;
    bool forTrains_ = false;
};

}  // namespace throng
