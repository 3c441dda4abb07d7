#include "gate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr double kSameInstant = 1e-9;
/// Stands in for the wait at a refuge that those ahead will fill: any other way is better, but they may yet turn off,
/// s.
constexpr double kHopingForRoom = 1e4;

}  // namespace

std::int64_t Gate::batchAt(double time) const {
    return exit_.period ? static_cast<std::int64_t>(std::max(time - exit_.opensAt + kSameInstant, 0.0) / *exit_.period)
                        : 0;
}

int Gate::placesLeft(double time) const {
    return exit_.batch.value_or(std::numeric_limits<int>::max()) - (batchAt(time) == batch_ ? takenInBatch_ : 0);
}

bool Gate::isShutForGood(double time) const {
    return (exit_.closesAt && time >= *exit_.closesAt) || (exit_.batch && !exit_.period && placesLeft(time) == 0);
}

bool Gate::isInService(double time) const {
    return time + kSameInstant >= exit_.opensAt && !isShutForGood(time);
}

bool Gate::isOpen(double time) const {
    return isInService(time) && placesLeft(time) > 0;
}

bool Gate::admit(double time) {
    if (!isOpen(time) || time + kSameInstant < nextTurn_) return false;
    // A turn that fell within this step is kept to, so that the flow is exact. Time spent idle is not saved up.
    if (exit_.maxFlow) nextTurn_ = (nextTurn_ > time - kStepSeconds ? nextTurn_ : time) + 1 / *exit_.maxFlow;
    takenInBatch_ = batchAt(time) == batch_ ? takenInBatch_ + 1 : 1;
    batch_ = batchAt(time);
    return true;
}

double Gate::waitFor(double time, double ahead) const {
    if (isShutForGood(time)) return std::numeric_limits<double>::infinity();
    if (exit_.batch && !exit_.period && ahead > placesLeft(time)) return kHopingForRoom;
    const double start = std::max(time, exit_.opensAt);
    double turn = start + (exit_.maxFlow ? ahead / *exit_.maxFlow : 0);
    if (exit_.period && exit_.batch && ahead >= placesLeft(start)) {
        const double batches = 1 + std::floor((ahead - placesLeft(start)) / *exit_.batch);
        turn = std::max(turn, exit_.opensAt + (static_cast<double>(batchAt(start)) + batches) * *exit_.period);
    }
    return turn - time;
}

}  // namespace throng
