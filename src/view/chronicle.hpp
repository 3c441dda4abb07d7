#pragma once

#include <optional>
#include <vector>

#include "throng/state/frame.hpp"

namespace throng {

/// The figures of a run over time, for the plots and the timeline. It stays small however long the run.
class Chronicle {
public:
    struct Sample {
        float time = 0;
        float remaining = 0;  ///< Inside, and not on a refuge.
        float out = 0;
        float flow = 0;     ///< Out per second, over the last two seconds.
        float density = 0;  ///< In the fullest square of 2 by 2 m, per m².
        float force = 0;    ///< The greatest on any part but a foot since the last sample, N.
    };
    struct Fall {
        double time = 0;
        std::uint32_t total = 0;  ///< People who had ever fallen by then.
    };

    /// In order of time. Returns whether there is a new sample, as there always is for the `last` frame.
    bool add(const Frame& frame, bool last);
    /// Forgets all that is later.
    void truncate(double time);

    const std::vector<Sample>& samples() const { return samples_; }
    const std::vector<Fall>& falls() const { return falls_; }
    std::optional<double> alarm() const { return alarm_; }
    /// There has been a ragdoll, without which the forces say nothing.
    bool hasForces() const { return hasForces_; }

private:
    void thin();

    std::vector<Sample> samples_;
    std::vector<Fall> falls_;
    std::optional<double> alarm_;
    double interval_ = 0.5;
    float force_ = 0;
    bool hasForces_ = false;
};

/// Where one person has been, and what they bore.
struct Track {
    struct Point {
        double time = 0;
        Vec3 position{0};
        std::optional<PartForces> forces;  ///< Nothing for a disc.
    };

    /// Does nothing if they are not in the frame.
    void add(const Frame& frame);

    std::uint32_t id = 0;
    std::vector<Point> points;
};

/// As in a Sample.
float remainingIn(const Frame& frame);

}  // namespace throng
