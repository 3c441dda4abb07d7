#include "roster.hpp"

#include <fmt/core.h>

#include <map>

#include "streams.hpp"
#include "throng/motor/gait_signals.hpp"
#include "throng/scenario/groups.hpp"

namespace throng {
namespace {

/// Flight over walking speed: an assumption, which gives the average adult 3 m/s.
constexpr double kFlightFactor = 2.25;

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
            .assignedExit = static_cast<std::int16_t>(own.exit.value_or(crowd.exit.value_or(kNoExit))),
            .knowsExits = crowd.knowsExits};
}

/// `rankFor(purpose)` draws. The tall are the heavy, also where the mass is set.
template <class RankFor>
Physique physiqueOf(const Profile& profile, const RankFor& rankFor) {
    const double rank = rankFor(Purpose::Height);
    const double height = quantile(profile.height, rank);
    const double mass = profile.mass ? quantile(*profile.mass, rank)
                                     : quantile(profile.bodyMassIndex, rankFor(Purpose::Girth)) * height * height;
    return {.height = static_cast<float>(height),
            .mass = std::clamp(static_cast<float>(mass), kSlightestPhysique.mass, kLargestPhysique.mass),
            .strength = static_cast<float>(quantile(profile.strength, rankFor(Purpose::Strength))),
            .style = profile.style};
}

/// Only a speed that nobody could have is refused: the tail of a distribution is held back, with a warning.
void requireReachable(const Profile& profile, const Position& own) {
    const Quantity& speed = profile.speed;
    const double least = own.speed.value_or(speed.kind == Quantity::Kind::Fixed ? speed.mean : speed.min.value_or(0));
    if (least <= kFastestRagdoll) return;
    throw InputError(own.speed ? own.source : profile.speedSource,
                     fmt::format("no ragdoll can reach a speed of {:g} m/s, because its gait is trained for up to {} "
                                 "m/s; lower the speed, or use simulation.body = \"disc\"",
                                 least, kFastestRagdoll));
}

std::uint16_t indexOfGroup(std::string_view name, std::vector<std::string>& groups) {
    const auto index = std::ranges::find(groups, name) - groups.begin();
    if (index == std::ssize(groups)) groups.emplace_back(name);
    return static_cast<std::uint16_t>(index);
}

/// When each of a crowd that comes at a rate is to appear. A family comes all at once.
std::vector<double> duesOf(const Scenario& scenario, std::size_t index) {
    const Crowd& crowd = scenario.crowds[index];
    std::vector<double> dues;
    if (!crowd.rate) return dues;
    const double start = crowd.habits.train ? scenario.life.trains[*crowd.habits.train].arrives : 0;
    Random random = streamFor(Purpose::Due, scenario.simulation.seed, index);
    double turn = 0;
    for (int member = 0; member < crowd.count; ++member) {
        if (member % crowd.habits.family == 0)
            turn = crowd.randomArrivals ? turn - crowd.habits.family * std::log(drawRank(random)) : member;
        dues.push_back(start + turn / *crowd.rate);
    }
    return dues;
}

void addCrowd(const Scenario& scenario, std::size_t index, bool ragdolls, Roster& roster) {
    const Crowd& crowd = scenario.crowds[index];
    const std::uint64_t seed = scenario.simulation.seed;
    const std::size_t count = crowd.positions.empty() ? crowd.count : crowd.positions.size();
    std::size_t ungrouped = count;
    for (const Position& position : crowd.positions) ungrouped -= position.group.empty() ? 0 : 1;
    const std::vector<GroupShare> shares = expandMix(crowd.groups);
    std::vector<std::string_view> lots = apportion(shares, ungrouped);
    shuffle(lots, streamFor(Purpose::Group, seed, index));

    struct Kind {
        std::uint16_t group = 0;
        Profile profile;
    };
    std::map<std::string_view, Kind> kinds;
    const Position unlisted;
    const std::vector<double> dues = duesOf(scenario, index);
    const Crowd calm{.speed = crowd.speed};
    for (std::size_t member = 0; member < count; ++member) {
        const Position& own = crowd.positions.empty() ? unlisted : crowd.positions[member];
        const std::string_view name = own.group.empty() ? lots[--ungrouped] : std::string_view(own.group);
        const auto [kind, isNew] = kinds.try_emplace(name);
        if (isNew) kind->second = {indexOfGroup(name, roster.groups), profileOf(name, scenario.groups, crowd)};
        const auto rankFor = [&](Purpose purpose) {
            Random random = streamFor(purpose, seed, index, member);
            return drawRank(random);
        };
        const Profile& profile = kind->second.profile;
        if (ragdolls) requireReachable(profile, own);
        Traits traits = traitsAt(rankFor(Purpose::Speed), profile, crowd, own);
        traits.radius = static_cast<float>(quantile(profile.radius, rankFor(Purpose::Radius)));
        traits.group = kind->second.group;
        roster.members.push_back({.traits = traits,
                                  .physique = physiqueOf(profile, rankFor),
                                  .due = crowd.rate ? dues[member] : own.time,
                                  .delay = static_cast<float>(quantile(profile.delay, rankFor(Purpose::Delay)))});
        if (!crowd.habits.type.empty())
            roster.members.back().calmSpeed = traitsAt(rankFor(Purpose::Speed), profile, calm, own).speed;
    }
}

void holdToRagdollSpeed(Roster& roster) {
    int tooFast = 0;
    for (Member& member : roster.members) {
        Traits& traits = member.traits;
        tooFast += traits.speed > kFastestRagdoll ? 1 : 0;
        traits.speed = std::min(traits.speed, kFastestRagdoll);
    }
    if (tooFast > 0) {
        roster.warnings.push_back(
            fmt::format("the speed of {} people is above {} m/s, the fastest that a ragdoll runs, and is held to that",
                        tooFast, kFastestRagdoll));
    }
}

}  // namespace

Roster drawRoster(const Scenario& scenario) {
    const bool ragdolls = bodyKindOf(scenario) != BodyKind::Disc;
    Roster roster{.crowdStarts = {0}};
    for (std::size_t index = 0; index < scenario.crowds.size(); ++index) {
        addCrowd(scenario, index, ragdolls, roster);
        roster.crowdStarts.push_back(static_cast<PersonId>(roster.members.size()));
    }
    if (ragdolls) holdToRagdollSpeed(roster);
    return roster;
}

}  // namespace throng
