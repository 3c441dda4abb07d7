#pragma once

#include "site.hpp"
#include "throng/sense/outlook.hpp"

namespace throng {

/// Reactive steering, and the lanes that those on errands keep under any steering.
class Reactions {
public:
    /// All of these must outlive it.
    Reactions(const Scenario& scenario, const Site& site, const FloorPaths& paths, People& people)
        : scenario_(scenario), people_(people), eyes_(people, site.walls, paths) {}

    /// Call once everybody has moved and has a course. Under another steering, it turns courses into their lanes.
    void prepare();
    /// Safe from any thread, for different people.
    Command steer(Slot slot) const;

private:
    void keepLane(Slot slot) const;

    const Scenario& scenario_;
    People& people_;
    Eyes eyes_;
};

}  // namespace throng
