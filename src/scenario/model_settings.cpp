// The settings of the steering model and the ragdoll. To add one, give its struct a member and its table here a row.
#include <algorithm>

#include "settings.hpp"
#include "throng/scenario/coefficients.hpp"

namespace throng {
namespace {

// clang-format off
constexpr auto kCoefficients = std::to_array<Coefficient>({
    // key, member, default, min, max, unit, meaning
    {"relaxation_time", &SocialForce::relaxationTime, 0.5f, 0.05f, 3, "s",
     "The time taken to regain the desired velocity."},
    {"repulsion_strength", &SocialForce::repulsionStrength, 2.75f, 0, 20, "m/s²",
     "How hard a person steers away from another at the standing distance."},
    {"repulsion_range", &SocialForce::repulsionRange, 0.074f, 0.02f, 1, "m",
     "The gap over which that repulsion falls by a factor of e."},
    {"wall_strength", &SocialForce::wallStrength, 0.85f, 0, 20, "m/s²",
     "How hard a person steers away from a wall that they touch."},
    {"wall_range", &SocialForce::wallRange, 0.047f, 0.02f, 1, "m",
     "The gap over which a wall's repulsion falls by a factor of e."},
    {"evasive_strength", &SocialForce::evasiveStrength, 1, 0, 10, "m/s²",
     "How hard a person steps aside for somebody in the way."},
    {"evasive_range", &SocialForce::evasiveRange, 1.1f, 0, 2, "m",
     "How far ahead a person looks for somebody in the way."},
    {"evasive_angle", &SocialForce::evasiveAngle, 45, 0, 120, "degrees",
     "The width of the sector ahead in which they look."},
    {"time_gap", &SocialForce::timeGap, 0.74f, 0.1f, 3, "s",
     "The headway kept to the person in front. Urgency shrinks it, but never removes it."},
    {"standing_distance", &SocialForce::standingDistance, 0.386f, 0.25f, 1, "m",
     "The distance between centres at which a person stops behind another."},
    {"passing_distance", &SocialForce::passingDistance, 0.357f, 0.2f, 1, "m",
     "How far to the side another person must be for no headway to be kept to them."},
    {"crowding_density", &SocialForce::crowdingDensity, 3.42f, 0.5f, 20, "/m²",
     "The density ahead at which a person wants to walk at half their free speed."},
    {"oncoming_strength", &SocialForce::oncomingStrength, 2.85f, 0, 10, "m/s²",
     "How hard a person steers out of the line of somebody who comes the other way."},
    {"merging_share", &SocialForce::mergingShare, 0.44f, 0, 0.9f, "",
     "The share of the time gap that is given up to somebody who joins from the side, as at a door."},
});
// clang-format on

}  // namespace

Settings settingsOf(RagdollSettings& ragdoll) {
    return {
        {"weights", kOptional, field::traced(field::path(ragdoll.weights), ragdoll.weightsSource),
         "A gait policy made by `throng train gait`, instead of the shipped one."},
        {"get_up_assist", "1", field::number(ragdoll.getUpAssist, {0, 1}),
         "Scales the help that a fallen ragdoll has in getting up. 0 switches it off."},
        {"handrail_assist", "1", field::number(ragdoll.handrailAssist, {0, 1}),
         "Scales the help that stands in for a hand on the rail, on stairs. 0 switches it off."},
        {"styles", "true", field::flag(ragdoll.styles),
         "Whether people carry their upper bodies in their own `style`. If not, all are neutral."},
        {"style_weights", kOptional, field::traced(field::path(ragdoll.styleWeights), ragdoll.styleWeightsSource),
         "A style converter made by `throng train style`, instead of the shipped one."},
    };
}

Settings settingsOf(WadingSettings& wading) {
    return {
        {"swimming_speed", "0.5", field::number(wading.swimmingSpeed, {0, 2, "m/s"}),
         "Through the water, of someone who walks at 1.34 m/s or more. Slower people swim slower. At 0 all drift."},
        {"casual_force", "15", field::number(wading.casualForce, {0, 200, "N"}),
         "The standard deviation, along each level axis, of a random force on an adult who is afloat. A wader feels "
         "the share of it that is under water."},
        {"casual_time", "1", field::number(wading.casualTime, {0.1, 60, "s"}), "The correlation time of that force."},
    };
}

Settings settingsOf(SocialForce& socialForce) {
    Settings settings;
    for (const Coefficient& row : kCoefficients) {
        settings.push_back({row.key, field::formatNumber(row.defaultValue),
                            field::number(socialForce.*row.member, {row.min, row.max, row.unit}), row.meaning});
    }
    return settings;
}

Settings groupForceSettings(Scenario& scenario, std::string_view group) {
    std::vector<GroupForce>& forces = scenario.groupForces;
    const auto found = std::ranges::find(forces, group, &GroupForce::group);
    GroupForce& own = found == forces.end() ? forces.emplace_back(GroupForce{std::string(group)}) : *found;
    own.values.resize(kCoefficients.size());
    Settings settings;
    for (const Coefficient& row : kCoefficients) {
        const auto bind = [&row](float& plain) { return field::number(plain, {row.min, row.max, row.unit}); };
        settings.push_back({row.key, kOptional, field::optional(own.values[settings.size()], bind), row.meaning});
    }
    return settings;
}

std::span<const Coefficient> socialForceCoefficients() {
    return kCoefficients;
}

SocialForce defaultSocialForce() {
    SocialForce socialForce;
    for (const Coefficient& row : kCoefficients) socialForce.*row.member = row.defaultValue;
    return socialForce;
}

}  // namespace throng
