#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "throng/scenario/scenario.hpp"

namespace throng {

/// All that a person of one group is drawn from.
struct Profile {
    Quantity speed;
    Quantity stairUp;
    Quantity stairDown;
    Quantity radius;
    Quantity delay;
    double headway = 1;
    /// A stair speed that was inherited from before `speed` was last set, and so must not exceed it.
    bool capStairUp = false;
    bool capStairDown = false;
    Source speedSource;  ///< Where `speed` was set, unless it is a built-in one.

    Quantity height;
    Quantity bodyMassIndex;  ///< kg/m²; gives the mass, unless that is set.
    std::optional<Quantity> mass;
    Quantity strength;
    GaitStyle style = GaitStyle::Neutral;
};

/// The name that stands for the IMO's ten groups in their shares.
constexpr std::string_view kImoMix = "imo";

/// Counts the mix as one.
bool isBuiltInGroup(std::string_view name);
/// The built-in ones, then those of `own`. The mix is not among them.
std::vector<std::string_view> groupNames(std::span<const Group> own = {});

/// The same people, with the mix replaced by its groups and no group twice.
std::vector<GroupShare> expandMix(std::span<const GroupShare> shares);

/// Of one of groupNames(own), under the crowd's overrides.
Profile profileOf(std::string_view name, std::span<const Group> own, const Crowd& crowd = {});

/// The scenario's coefficients as they are for one of its groups.
SocialForce socialForceOf(std::string_view name, const Scenario& scenario);

}  // namespace throng
