#include "tuning.hpp"

#include <algorithm>
#include <array>

#include "throng/scenario/coefficients.hpp"
#include "throng/scenario/events.hpp"
#include "throng/scenario/groups.hpp"

namespace throng {
namespace {

constexpr auto kPresets = std::to_array<Preset>({
    {"Calibrated", "The defaults, which are fitted to measured drills.", [](SocialForce&) {}},
    {"Wary", "Not calibrated: half as much headway again, and a fifth more room.",
     [](SocialForce& model) {
         model.timeGap *= 1.5f;
         model.standingDistance *= 1.2f;
         model.passingDistance *= 1.2f;
     }},
    {"Pushy", "Not calibrated: half the headway and half the repulsion.",
     [](SocialForce& model) {
         model.timeGap /= 2;
         model.repulsionStrength /= 2;
     }},
    {"No evasion", "Not calibrated: nobody steps aside, which shows what the evasive forces do.",
     [](SocialForce& model) { model.evasiveStrength = model.oncomingStrength = 0; }},
});

}  // namespace

Tuning::Tuning(const Scenario& scenario, const Interventions& interventions, int step)
    : scripted_{.groups = scenario.groups, .socialForce = scenario.socialForce, .groupForces = scenario.groupForces},
      current_(scripted_) {
    for (const Event& event : interventions.between(0, step)) applyTuning(event.socialForce, current_);
    for (const Event& event : interventions.scripted()) {
        if (stepOf(event) <= step) applyTuning(event.socialForce, scripted_);
    }
    for (const Event& event : interventions.own()) {
        if (stepOf(event) <= step && event.socialForce.group.empty()) own_.push_back(event);
    }
}

SocialForce Tuning::of(const Scenario& scenario, const std::string& group) {
    return group.empty() ? scenario.socialForce : socialForceOf(group, scenario);
}

SocialForce Tuning::initial(const std::string& group) const {
    if (group.empty()) return scripted_.socialForce;
    Scenario inherited = scripted_;
    for (const Event& event : own_) applyTuning(event.socialForce, inherited);
    return of(inherited, group);
}

bool Tuning::isSetApart(const std::string& group) const {
    return std::ranges::count(current_.groupForces, group, &GroupForce::group) > 0;
}

Event Tuning::change(const std::string& group, const SocialForce& wanted) const {
    const SocialForce now = current(group);
    Event event{.socialForce = {group}};
    for (const Coefficient& row : socialForceCoefficients()) {
        std::optional<float>& value = event.socialForce.values.emplace_back();
        if (wanted.*row.member != now.*row.member) value = std::clamp(wanted.*row.member, row.min, row.max);
    }
    return event;
}

std::span<const Preset> presets() {
    return kPresets;
}

}  // namespace throng
