#pragma once

#include <optional>
#include <span>
#include <vector>

#include "detours.hpp"
#include "gate.hpp"
#include "signposts.hpp"
#include "site.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// Gives each person their course to the exit that they are bound for: from its field, or along their own A* path,
/// unless a route plan or water leads another way.
class Wayfinding {
public:
    Wayfinding(const Site& site, std::span<const Gate> gates, Detours& detours, Signposts& signposts, PathShape shape,
               std::size_t everybody);

    /// Safe from any thread, for different people.
    void setCourse(double time, People& people, Slot slot);
    void forget(PersonId id);
    void mindSlopes(const Place& here, const Traits& traits, Course& course) const;

private:
    struct OwnPath {
        std::optional<Route> route;
        std::int32_t exit = kNoExit;
    };

    std::optional<Waypoint> waypointOf(PersonId id, const Place& here, std::int32_t exit);

    const Site& site_;
    std::span<const Gate> gates_;
    Detours& detours_;
    Signposts& signposts_;
    PathShape shape_;
    std::vector<OwnPath> paths_;  ///< By id; empty when everybody uses the fields.
};

}  // namespace throng
