#pragma once

#include <array>

#include "throng/scenario/scenario.hpp"

namespace throng::routes {

/// How many people pass a place in each of a row of equal intervals. The last also takes all who come later.
class Curve {
public:
    static constexpr int kIntervals = 256;

    /// Times are counted in intervals.
    void add(float time, float people);
    void add(const Curve& other, float delay, float share);
    float total() const;
    /// When this many have passed; at the end if they never do.
    float timeOf(float people) const;
    float operator[](int interval) const { return people_[interval]; }
    float& operator[](int interval) { return people_[interval]; }

private:
    std::array<float, kIntervals> people_{};
};

/// What a queue did, in seconds.
struct Service {
    float longestWait = 0;
    float leftOver = 0;  ///< People who still queue at the end. The last interval holds them too.
    float overrun = 0;   ///< How long they take.
};

/// Turns arrivals into departures from a queue, by Newell's cumulative curves. `exit` may be null; its hours, batches
/// and greatest flow apply.
Service serve(Curve& curve, float intervalSeconds, float capacity, const Exit* exit);

}  // namespace throng::routes
