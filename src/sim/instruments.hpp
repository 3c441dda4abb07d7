#pragma once

#include <optional>
#include <vector>

#include "site.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// The scenario's counting lines and probes.
class Instruments {
public:
    /// `everybody` is the number of ids. Throws InputError. `site` must outlive it.
    Instruments(const Scenario& scenario, const Site& site, std::size_t everybody);

    /// Call at time 0 and after every step.
    void read(double time, const People& people);
    /// Also gives the floors' outlines, which other programs need to measure with.
    void report(Outcome& outcome) const;

private:
    struct Counter {
        Segment segment;
        Box bounds;                 ///< Its heights tell its floor from those above and below.
        std::vector<bool> counted;  ///< By id.
        LineRecord record;
    };
    struct Meter {
        Patch patch;
        Box bounds;
        ProbeRecord record;
    };

    void countCrossings(double time, const People& people);
    void countAt(Counter& counter, double time, PersonId id, Vec3 from, Vec3 to) const;
    void sampleProbes(double time, const People& people);

    const Site& site_;
    std::vector<Counter> counters_;
    std::vector<Meter> meters_;
    std::vector<std::optional<Vec3>> lastSeen_;  ///< By id; empty without lines.
    double lastTime_ = 0;
};

}  // namespace throng
