#pragma once

#include <optional>
#include <vector>

#include "site.hpp"
#include "throng/core/neighbour_grid.hpp"
#include "throng/nav/sightlines.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// Which refuges, exits and other people someone can see. Its const members may be called from any thread.
class Lookout {
public:
    Lookout(const Scenario& scenario, const Site& site);

    /// False where there is no refuge and everybody knows the exits. Nothing else may then be asked of it.
    bool isNeeded() const { return sightlines_.has_value(); }
    /// Call at every decision.
    void index(const People& people);

    bool sees(Vec3 floor, std::int32_t exit) const;
    /// Where the nearest person in sight who is on their way somewhere is bound; kNoExit if there is nobody to follow.
    std::int32_t exitOfGuide(const People& people, Slot slot) const;

private:
    float range_;
    bool follows_;
    std::optional<Sightlines> sightlines_;
    std::vector<std::vector<Vec3>> marks_;  ///< By exit: the points that rays are aimed at.
    std::vector<NeighbourGrid::Entry> guides_;
    NeighbourGrid grid_{2.5f};
};

}  // namespace throng
