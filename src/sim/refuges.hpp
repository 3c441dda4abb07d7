#pragma once

#include <deque>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "gate.hpp"
#include "site.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// One for each exit, and then one for each refuge.
std::vector<Gate> gatesOf(const Scenario& scenario, const Site& site);

/// Those who stand on refuges, and whether the water has spared them. They are no longer among the People.
class Refuges {
public:
    /// `scenario`, `site` and `gates` must outlive it.
    Refuges(const Scenario& scenario, const Site& site, std::span<Gate> gates);

    /// For someone who has just appeared: notes which refuges they have a way to.
    void noteReach(const People& people, Slot slot);
    /// For someone who has just become Safe.
    void shelter(double time, const People& people, Slot slot);
    /// Call at every decision. Shuts a refuge that the water has come over, and gives those who are no longer safe.
    std::vector<PersonId> watch(double time, const WaterMap& water);
    /// Adds to the end of `people` some of those who are no longer safe, as far as there is room on the floor.
    void turnOut(People& people);

    /// Whether somebody has yet to reach their spot or to come down, or stands where the water may still come.
    bool isUnsettled(double time) const;
    /// Adds them to the frame's people.
    void capture(double time, Frame& frame) const;
    void report(Outcome& outcome) const;

private:
    struct Guest {
        PersonId id = 0;
        Traits traits;
        float walked = 0;
        double arrival = 0;
        Vec3 entry{0};
        Place spot;  ///< On the floor under them.

        float secondsToSpot() const;
    };
    struct Stand {
        const Refuge& refuge;
        const Patch& patch;
        std::vector<Vec3> soundings;  ///< Where the water is looked at.
        float pitch = 0;              ///< Between two spots, m.
        std::set<std::pair<int, int>> spotsTried;
        std::deque<Guest> guests;
        bool reachable = false;
        double lastDry = 0;
        std::optional<double> overtopped;
        std::size_t turnedOut = 0;

        bool isAwash(const WaterMap& water) const;
    };

    bool isThreatened(double time, const Stand& stand) const;
    Place takeSpot(Stand& stand, const Place& entry, Vec2 ahead) const;

    const Scenario& scenario_;
    const Site& site_;
    std::span<Gate> gates_;  ///< The refuges' own.
    std::vector<Stand> stands_;
    double allInPlaceAt_ = 0;
    float highestHead_ = -kInfinity;  ///< The height to which the water could run up.
};

}  // namespace throng
