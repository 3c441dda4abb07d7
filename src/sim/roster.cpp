#include "roster.hpp"

#include <fmt/core.h>

#include <map>

#include "streams.hpp"
#include "throng/motor/ragdolls.hpp"
#include "throng/scenario/groups.hpp"

namespace throng {
namespace {

/// Flight over walking speed: an assumption, which gives the average adult 3 m/s.
constexpr double kFlightFactor = 2.25;
/// A ragdoll cannot turn its shoulders aside, so it steers as someone broader.
constexpr float kRagdollRadius = 0.2f;

/// A name for each of `count` people, by largest remainder: every group is within one person of its share.
std::vector<std::string_view> apportion(const std::vector<GroupShare>& shares, std::size_t count) {
    double total = 0;
    for (const GroupShare& group : shares) total += group.share;
    std::vector<std::string_view> names;
    std::vector<double> remainders;
    remainders.reserve(shares.size());
    for (const GroupShare& group : shares) {
        const double exact = group.share / total * static_cast<double>(count);
        names.insert(names.end(), static_cast<std::size_t>(exact), group.name);
        remainders.push_back(exact - std::floor(exact));
    }
    while (names.size() < count) {
        const auto largest = std::max_element(remainders.begin(), remainders.end());
        names.emplace_back(shares[largest - remainders.begin()].name);
        *largest = -1;
    }
    return names;
}

/// Level and stair speeds share one rank, so that whoever is quick on the one is quick on the other.
Traits traitsAt(double rank, const Profile& profile, const Crowd& crowd, const Position& own) {
    double speed = own.speed ? *own.speed : quantile(profile.speed, rank);
    const auto onStairs = [&](const Quantity& quantity, bool capped) {
        const double drawn = quantile(quantity, rank);
        return static_cast<float>(capped ? std::min(drawn, speed) : drawn);
    };
    const float up = onStairs(profile.stairUp, profile.capStairUp || (own.speed && !crowd.stairUp));
    const float down = onStairs(profile.stairDown, profile.capStairDown || (own.speed && !crowd.stairDown));
    if (!own.speed && !crowd.speed) {
        speed =
            std::min(speed * std::lerp(1.0, kFlightFactor, crowd.urgency), std::max<double>(speed, kFastestRagdoll));
    }
    return {.speed = static_cast<float>(speed),
            .speedUp = up,
            .speedDown = down,
            .headway = static_cast<float>(profile.headway),
            .urgency = static_cast<float>(crowd.urgency),
            .assignedExit = own.exit.value_or(crowd.exit.value_or(kNoExit))};
}

void addCrowd(const Scenario& scenario, std::size_t index, Roster& roster) {
    const Crowd& crowd = scenario.crowds[index];
    const std::uint64_t seed = scenario.simulation.seed;
    const std::size_t count = crowd.positions.empty() ? crowd.count : crowd.positions.size();
    std::size_t ungrouped = count;
    for (const Position& position : crowd.positions) ungrouped -= position.group.empty() ? 0 : 1;
    const std::vector<GroupShare> shares = expandMix(crowd.groups);
    std::vector<std::string_view> lots = apportion(shares, ungrouped);
    shuffle(lots, streamFor(Purpose::Group, seed, index));

    struct Kind {
        std::uint32_t group = 0;
        Profile profile;
    };
    std::map<std::string_view, Kind> kinds;
    const Position unlisted;
    for (std::size_t member = 0; member < count; ++member) {
        const Position& own = crowd.positions.empty() ? unlisted : crowd.positions[member];
        const std::string_view name = own.group.empty() ? lots[--ungrouped] : std::string_view(own.group);
        const auto [kind, isNew] = kinds.try_emplace(name);
        if (isNew) {
            kind->second = {static_cast<std::uint32_t>(roster.groups.size()), profileOf(name, scenario.groups, crowd)};
            roster.groups.emplace_back(name);
        }
        const auto rankFor = [&](Purpose purpose) {
            Random random = streamFor(purpose, seed, index, member);
            return drawRank(random);
        };
        const Profile& profile = kind->second.profile;
        Traits traits = traitsAt(rankFor(Purpose::Speed), profile, crowd, own);
        traits.radius = static_cast<float>(quantile(profile.radius, rankFor(Purpose::Radius)));
        roster.members.push_back({.traits = traits,
                                  .due = crowd.rate ? static_cast<double>(member) / *crowd.rate : own.time,
                                  .delay = static_cast<float>(quantile(profile.delay, rankFor(Purpose::Delay))),
                                  .group = kind->second.group});
    }
}

void fitToRagdolls(Roster& roster) {
    int tooFast = 0;
    bool varied = false;
    for (Member& member : roster.members) {
        Traits& traits = member.traits;
        tooFast += traits.speed > kFastestRagdoll ? 1 : 0;
        varied = varied || traits.radius != kAdultRadius || roster.groups[member.group] != "adult";
        traits.speed = std::min(traits.speed, kFastestRagdoll);
        traits.radius = kRagdollRadius;
    }
    if (tooFast > 0) {
        roster.warnings.push_back(
            fmt::format("the speed of {} people is above {} m/s, the fastest that a ragdoll runs, and is held to that",
                        tooFast, kFastestRagdoll));
    }
    if (varied) {
        roster.warnings.emplace_back(
            "all ragdolls have one adult's body, mass and radius; only their speeds, delays and headways differ by "
            "group");
    }
}

}  // namespace

Roster drawRoster(const Scenario& scenario) {
    Roster roster{.crowdStarts = {0}};
    for (std::size_t index = 0; index < scenario.crowds.size(); ++index) {
        addCrowd(scenario, index, roster);
        roster.crowdStarts.push_back(static_cast<PersonId>(roster.members.size()));
    }
    if (scenario.simulation.body == BodyKind::Ragdoll) fitToRagdolls(roster);
    return roster;
}

}  // namespace throng
