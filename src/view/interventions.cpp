#include "interventions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "throng/scenario/coefficients.hpp"
#include "throng/scenario/events.hpp"
#include "throng/scenario/scenario_text.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

ScenarioText::Row coefficientsOf(const Event& event) {
    ScenarioText::Row row;
    for (std::size_t index = 0; index < event.socialForce.values.size(); ++index) {
        const std::optional<float> value = event.socialForce.values[index];
        if (value) row.emplace_back(socialForceCoefficients()[index].key, tomlNumber(*value));
    }
    return row;
}

}  // namespace

Interventions::Interventions(std::vector<Event> scripted) : scripted_(std::move(scripted)) {
    std::ranges::stable_sort(scripted_, {}, stepOf);
}

std::vector<Event> Interventions::between(int firstStep, int lastStep) const {
    std::vector<Event> found;
    for (const std::vector<Event>* events : {&scripted_, &own_}) {
        found.insert(found.end(), std::ranges::lower_bound(*events, firstStep, {}, stepOf),
                     std::ranges::upper_bound(*events, lastStep, {}, stepOf));
    }
    std::ranges::stable_sort(found, {}, stepOf);
    return found;
}

void Interventions::add(int step, Event event) {
    // Rounded down, which keeps the step and reads well in a file.
    constexpr std::int64_t kThousand = 1000;
    const std::int64_t milliseconds = step * kThousand / kStepsPerSecond;
    event.time = static_cast<double>(milliseconds) / kThousand;
    std::erase_if(own_, [step](const Event& other) { return stepOf(other) > step; });
    const auto same = std::ranges::find_if(own_, [&](const Event& other) {
        return stepOf(other) == step && tunes(other) && other.socialForce.group == event.socialForce.group;
    });
    if (!tunes(event) || same == own_.end()) {
        own_.push_back(std::move(event));
        return;
    }
    std::vector<std::optional<float>>& values = same->socialForce.values;
    values.resize(socialForceCoefficients().size());
    for (std::size_t index = 0; index < event.socialForce.values.size(); ++index) {
        if (event.socialForce.values[index]) values[index] = event.socialForce.values[index];
    }
}

void Interventions::fold() {
    for (Event& event : std::exchange(own_, {})) {
        if (tunes(event)) add(0, {.socialForce = std::move(event.socialForce)});
    }
}

void Interventions::keep() {
    scripted_ = between(0, std::numeric_limits<int>::max());
    own_.clear();
}

void writeAsEvents(std::span<const Event> events, const Scenario& scenario, ScenarioText& text) {
    for (const Event& event : events) {
        ScenarioText::Row row = {{"time", tomlNumber(event.time)}};
        if (!event.socialForce.group.empty()) row.emplace_back("group", tomlString(event.socialForce.group));
        for (auto& coefficient : coefficientsOf(event)) row.push_back(std::move(coefficient));
        if (event.closeExit) row.emplace_back("close_exit", tomlString(scenario.exits.at(*event.closeExit).name));
        if (event.alarm) row.emplace_back("alarm", "true");
        if (event.shove) {
            row.emplace_back("shove", std::to_string(*event.shove));
            row.emplace_back("force", tomlNumbers({event.force.x, event.force.y, event.force.z}));
        }
        text.append("event", row);
    }
}

void writeAsValues(std::span<const Event> events, ScenarioText& text) {
    Interventions last;
    for (const Event& event : events) last.add(0, event);
    for (const Event& event : last.own()) {
        const std::string& group = event.socialForce.group;
        for (const auto& [key, value] : coefficientsOf(event)) {
            text.set(fmt::format("social_force.{}{}", group.empty() ? "" : tomlKey(group) + ".", key), value);
        }
    }
}

}  // namespace throng
