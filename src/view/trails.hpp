#pragma once

#include <deque>
#include <vector>

#include "throng/state/frame.hpp"

namespace throng {

/// Where people have been lately. Of a large crowd it follows a sample, so that its memory is bounded.
class Trails {
public:
    /// How far back they reach, and the least time between two of their points, s. For a still, add frames so.
    static constexpr double kSeconds = 12;
    static constexpr double kInterval = 0.4;
    static constexpr std::size_t kMostPeople = 2000;

    struct Footprint {
        std::uint32_t id;
        Vec3 position;
    };

    struct Instant {
        double time;
        std::vector<Footprint> footprints;  ///< Sorted by id.
    };

    /// A time before the last one starts afresh, and so does one so much later that the way between is unknown.
    void add(const Frame& frame);
    void clear();

    /// The oldest first.
    const std::deque<Instant>& instants() const { return instants_; }
    /// One person in this many is followed.
    std::uint32_t stride() const { return stride_; }

private:
    std::deque<Instant> instants_;
    double latest_ = 0;
    std::uint32_t stride_ = 1;
};

}  // namespace throng
