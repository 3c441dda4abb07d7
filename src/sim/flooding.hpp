#pragma once

#include <vector>

#include "flood_peaks.hpp"
#include "throng/flood/flood.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// The water of a run, and what passes between it and the people.
class Flooding {
public:
    /// Throws InputError.
    Flooding(const Scenario& scenario, const Stage& stage);

    /// The water takes what the bodies did to it, and makes a step.
    void flow(const People& people);
    /// Sets People::water, from this slot on.
    void wet(People& people, Slot first = 0) const;
    void redrawMap(double time);

    const WaterMap& map() const { return map_; }
    bool hasFailed() const { return !flood_.failure().empty(); }
    void capture(WaterFrame& frame) const { flood_.capture(frame); }
    void report(Outcome& outcome) const;

private:
    Flood flood_;
    WaterMap map_;
    FloodPeaks peaks_;
    std::vector<float> sections_;  ///< By id; see Wader::section.
    std::vector<Wader> waders_;
};

}  // namespace throng
