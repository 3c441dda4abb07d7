#include "throng/scenario/events.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "throng/scenario/coefficients.hpp"
#include "throng/state/clock.hpp"

namespace throng {

std::int64_t stepOf(const Event& event) {
    constexpr double kRounding = 1e-6;  // Of a step.
    return static_cast<std::int64_t>(std::ceil(event.time * kStepsPerSecond - kRounding));
}

bool tunes(const Event& event) {
    return std::ranges::any_of(event.socialForce.values, [](const auto& value) { return value.has_value(); });
}

void applyTuning(const GroupForce& change, Scenario& scenario) {
    const std::span<const Coefficient> coefficients = socialForceCoefficients();
    for (std::size_t index = 0; index < change.values.size(); ++index) {
        const std::optional<float> value = change.values[index];
        if (!value) continue;
        if (change.group.empty()) {
            scenario.socialForce.*coefficients[index].member = *value;
            continue;
        }
        std::vector<GroupForce>& forces = scenario.groupForces;
        const auto found = std::ranges::find(forces, change.group, &GroupForce::group);
        GroupForce& own = found == forces.end() ? forces.emplace_back(GroupForce{change.group}) : *found;
        own.values.resize(coefficients.size());
        own.values[index] = value;
    }
}

std::string describe(const Event& event, const Scenario& scenario) {
    std::vector<std::string> parts;
    for (std::size_t index = 0; index < event.socialForce.values.size(); ++index) {
        const Coefficient& coefficient = socialForceCoefficients()[index];
        if (const std::optional<float> value = event.socialForce.values[index]) {
            parts.push_back(fmt::format("{} {:.3g}{}{}", coefficient.key, *value, coefficient.unit.empty() ? "" : " ",
                                        coefficient.unit));
        }
    }
    if (!parts.empty() && !event.socialForce.group.empty()) parts.back() += " for " + event.socialForce.group;
    if (event.closeExit) parts.push_back(scenario.exits.at(*event.closeExit).name + " closes");
    if (event.alarm) parts.emplace_back("the alarm is raised");
    if (event.shove) {
        parts.push_back(fmt::format("person {} is shoved with {:.0f} N", *event.shove, glm::length(event.force)));
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace throng
