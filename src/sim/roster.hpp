#pragma once

#include <span>
#include <string>
#include <vector>

#include "throng/nav/nav_mesh.hpp"
#include "throng/scenario/scenario.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// One person, before they appear.
struct Member {
    Traits traits;  ///< With their radius as a disc.
    Physique physique;
    Place place;     ///< Not yet known for those who come at a rate.
    double due = 0;  ///< When they are to appear.
    float delay = 0;
    float calmSpeed = 0;  ///< Their free speed with no urgency.
};

/// Everyone whom a scenario brings.
struct Roster {
    std::vector<Member> members;        ///< By id.
    std::vector<PersonId> crowdStarts;  ///< Each crowd's first id, and then the number of ids.
    std::vector<std::string> groups;    ///< Traits::group counts in these.
    std::vector<std::string> warnings;

    std::span<Member> crowd(std::size_t index) {
        return {members.data() + crowdStarts[index], members.data() + crowdStarts[index + 1]};
    }
};

/// Gives everyone a group and draws their traits. Nobody has a place yet. Throws InputError for a speed that is
/// beyond the bodies.
Roster drawRoster(const Scenario& scenario);

}  // namespace throng
