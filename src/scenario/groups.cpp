#include "throng/scenario/groups.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "throng/scenario/coefficients.hpp"
#include "throng/state/traits.hpp"

namespace throng {
namespace {

constexpr Quantity evenly(double min, double max) {
    return {.kind = Quantity::Kind::Uniform, .min = min, .max = max};
}

/// Normal, spread in proportion as Weidmann's 1.34 ± 0.26 m/s is, and cut off at three standard deviations.
constexpr Quantity around(double mean) {
    const double sd = mean * 0.26 / 1.34;
    return {.kind = Quantity::Kind::Normal, .mean = mean, .sd = sd, .min = mean - 3 * sd, .max = mean + 3 * sd};
}

/// Normal, and cut off at `reach` standard deviations.
constexpr Quantity spread(double mean, double sd, double reach) {
    return {.kind = Quantity::Kind::Normal, .mean = mean, .sd = sd, .min = mean - reach * sd, .max = mean + reach * sd};
}

/// The means of a group's bodies. All are assumptions.
struct TypicalBody {
    double height;
    double bodyMassIndex;
    double strength;
    GaitStyle style;
};

/// Multiply the scenario's coefficients. All are assumptions.
struct Manner {
    float relaxationTime = 1;
    float timeGap = 1;
    float repulsionStrength = 1;
    float evasiveStrength = 1;
    float standingDistance = 1;
    float passingDistance = 1;
};

/// The IMO's groups are a design population: this much room keeps them under its 1.33 people a second through a 1 m
/// door.
constexpr Manner kImoManner{.standingDistance = 1.5f, .passingDistance = 1.7f};

struct BuiltInGroup {
    std::string_view name;
    Quantity speed;
    Quantity stairUp;
    Quantity stairDown;
    TypicalBody body;
    Manner manner;
    double imoShare = 0;
};

constexpr double kAdultIndex = kAdultMass / (kAdultHeight * kAdultHeight);
using enum GaitStyle;

// Speeds in m/s, on stairs along the slope. docs/scenario.md gives the sources, and says which figures are assumptions.
// clang-format off
constexpr auto kBuiltInGroups = std::to_array<BuiltInGroup>({
    // name                   level               stair up            stair down
    //  body                             manner, share
    {"adult",                 around(1.34),       around(0.58),       around(0.75),
        {kAdultHeight, kAdultIndex, 1, Neutral}},
    {"young",                 around(1.58),       around(0.64),       around(0.88),
        {1.75, 22.5, 1.10, Young},       {0.9f, 0.95f, 0.9f, 1.2f}},
    {"middle_aged",           around(1.45),       around(0.58),       around(0.75),
        {1.72, 26.0, 0.95, MiddleAged},  {1.05f, 1, 1.05f, 0.95f}},
    {"elderly",               around(1.07),       around(0.48),       around(0.64),
        {1.65, 25.5, 0.78, Elderly},     {1.2f, 1.1f, 1.1f, 0.8f}},
    {"patient",               evenly(0.43, 1.06), evenly(0.28, 0.49), evenly(0.34, 0.64),
        {1.70, 22.0, 0.72, Patient},     {1.3f, 1.15f, 1.2f, 0.7f}},
    {"disabled",              evenly(0.37, 0.91), evenly(0.23, 0.41), evenly(0.29, 0.55),
        {1.68, 25.0, 0.75, Disabled},    {1.4f, 1.15f, 1.2f, 0.6f}},
    {"imo_female_under_30",   evenly(0.93, 1.55), evenly(0.47, 0.79), evenly(0.56, 0.94),
        {1.67, 22.5, 1.00, Young},       kImoManner, 0.07},
    {"imo_female_30_50",      evenly(0.71, 1.19), evenly(0.44, 0.74), evenly(0.49, 0.81),
        {1.65, 25.0, 0.90, MiddleAged},  kImoManner, 0.07},
    {"imo_female_over_50",    evenly(0.56, 0.94), evenly(0.37, 0.61), evenly(0.45, 0.75),
        {1.62, 26.0, 0.78, Elderly},     kImoManner, 0.16},
    {"imo_female_impaired_1", evenly(0.43, 0.71), evenly(0.28, 0.46), evenly(0.34, 0.56),
        {1.62, 26.0, 0.72, Patient},     kImoManner, 0.10},
    {"imo_female_impaired_2", evenly(0.37, 0.61), evenly(0.23, 0.39), evenly(0.29, 0.49),
        {1.62, 26.0, 0.72, Disabled},    kImoManner, 0.10},
    {"imo_male_under_30",     evenly(1.11, 1.85), evenly(0.50, 0.84), evenly(0.76, 1.26),
        {1.80, 23.5, 1.10, Young},       kImoManner, 0.07},
    {"imo_male_30_50",        evenly(0.97, 1.62), evenly(0.47, 0.79), evenly(0.64, 1.07),
        {1.78, 26.0, 1.00, MiddleAged},  kImoManner, 0.07},
    {"imo_male_over_50",      evenly(0.84, 1.40), evenly(0.38, 0.64), evenly(0.50, 0.84),
        {1.75, 26.5, 0.85, Elderly},     kImoManner, 0.16},
    {"imo_male_impaired_1",   evenly(0.64, 1.06), evenly(0.29, 0.49), evenly(0.38, 0.64),
        {1.75, 26.5, 0.75, Patient},     kImoManner, 0.10},
    {"imo_male_impaired_2",   evenly(0.55, 0.91), evenly(0.25, 0.41), evenly(0.33, 0.55),
        {1.75, 26.5, 0.75, Disabled},    kImoManner, 0.10},
});
// clang-format on

Profile builtInProfile(const BuiltInGroup& group) {
    constexpr double kReach = 2.5;  // Standard deviations. It keeps every group within what the gait is trained for.
    const TypicalBody& body = group.body;
    return {.speed = group.speed,
            .stairUp = group.stairUp,
            .stairDown = group.stairDown,
            .radius = {.mean = kAdultRadius},

            .height = spread(body.height, 0.08, kReach),
            .bodyMassIndex = spread(body.bodyMassIndex, 2.5, kReach),
            .strength = spread(body.strength, 0.06 * body.strength, kReach),
            .style = body.style};
}

template <class Groups>
auto findNamed(Groups& groups, std::string_view name) {
    return std::find_if(groups.begin(), groups.end(), [name](const auto& group) { return group.name == name; });
}

/// `own` is a Group or a Crowd.
template <class Table>
void overlay(const Table& own, Profile& profile) {
    profile.speed = own.speed.value_or(profile.speed);
    profile.stairUp = own.stairUp.value_or(profile.stairUp);
    profile.stairDown = own.stairDown.value_or(profile.stairDown);
    profile.radius = own.radius.value_or(profile.radius);
    profile.delay = own.delay.value_or(profile.delay);
    profile.capStairUp = !own.stairUp && (own.speed || profile.capStairUp);
    profile.capStairDown = !own.stairDown && (own.speed || profile.capStairDown);
    if (own.speed) profile.speedSource = own.speedSource;
    profile.height = own.build.height.value_or(profile.height);
    if (own.build.mass) profile.mass = own.build.mass;
    profile.strength = own.build.strength.value_or(profile.strength);
    profile.style = own.build.style.value_or(profile.style);
}

Profile inheritedProfile(std::string_view name, std::span<const Group> own) {
    if (const auto* group = findNamed(kBuiltInGroups, name); group != kBuiltInGroups.end()) {
        return builtInProfile(*group);
    }
    const auto group = findNamed(own, name);
    if (group == own.end()) throw std::invalid_argument("no group is called " + std::string(name));
    Profile profile = inheritedProfile(group->basedOn, {own.begin(), group});
    overlay(*group, profile);
    profile.headway = group->headway.value_or(profile.headway);
    return profile;
}

}  // namespace

bool isBuiltInGroup(std::string_view name) {
    return name == kImoMix || findNamed(kBuiltInGroups, name) != kBuiltInGroups.end();
}

std::vector<std::string_view> groupNames(std::span<const Group> own) {
    std::vector<std::string_view> names;
    names.reserve(kBuiltInGroups.size() + own.size());
    for (const BuiltInGroup& group : kBuiltInGroups) names.push_back(group.name);
    for (const Group& group : own) names.emplace_back(group.name);
    return names;
}

std::vector<GroupShare> expandMix(std::span<const GroupShare> shares) {
    std::vector<GroupShare> plain;
    const auto add = [&plain](std::string_view name, double share) {
        if (findNamed(plain, name) == plain.end()) plain.push_back({std::string(name), 0});
        findNamed(plain, name)->share += share;
    };
    for (const auto& [name, share] : shares) {
        if (name != kImoMix) {
            add(name, share);
            continue;
        }
        for (const BuiltInGroup& group : kBuiltInGroups) {
            if (group.imoShare > 0) add(group.name, share * group.imoShare);
        }
    }
    return plain;
}

Profile profileOf(std::string_view name, std::span<const Group> own, const Crowd& crowd) {
    Profile profile = inheritedProfile(name, own);
    overlay(crowd, profile);
    return profile;
}

SocialForce socialForceOf(std::string_view name, const Scenario& scenario) {
    SocialForce model = scenario.socialForce;
    if (const auto* builtIn = findNamed(kBuiltInGroups, name); builtIn != kBuiltInGroups.end()) {
        model.relaxationTime *= builtIn->manner.relaxationTime;
        model.timeGap *= builtIn->manner.timeGap;
        model.repulsionStrength *= builtIn->manner.repulsionStrength;
        model.evasiveStrength *= builtIn->manner.evasiveStrength;
        model.standingDistance *= builtIn->manner.standingDistance;
        model.passingDistance *= builtIn->manner.passingDistance;
    } else if (const auto own = findNamed(scenario.groups, name); own != scenario.groups.end()) {
        model = socialForceOf(own->basedOn, scenario);
    }
    const std::span<const Coefficient> coefficients = socialForceCoefficients();
    for (const auto& [group, values] : scenario.groupForces) {
        for (std::size_t index = 0; group == name && index < values.size(); ++index) {
            float& coefficient = model.*coefficients[index].member;
            coefficient = values[index].value_or(coefficient);
        }
    }
    return model;
}

}  // namespace throng
