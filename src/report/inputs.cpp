#include <fmt/core.h>

#include "sections.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng {
namespace {

std::string describe(const std::optional<Quantity>& quantity) {
    if (!quantity) return "the group's";
    switch (quantity->kind) {
        case Quantity::Kind::Fixed:
            return fmt::format("{:g}", quantity->mean);
        case Quantity::Kind::Uniform:
            return fmt::format("{:g} to {:g}", quantity->min.value_or(0), quantity->max.value_or(0));
        case Quantity::Kind::Normal:
            return fmt::format("{:g} ± {:g}", quantity->mean, quantity->sd);
        default:
            return fmt::format("median {:.3g}", quantile(*quantity, 0.5));
    }
}

std::vector<Texts> crowdRows(const Scenario& scenario) {
    std::vector<Texts> rows;
    for (const Crowd& crowd : scenario.crowds) {
        Texts groups;
        for (const auto& [name, share] : crowd.groups) {
            groups.push_back(crowd.groups.size() == 1 ? name : fmt::format("{:.3g} % {}", 100 * share, name));
        }
        std::string start = fmt::format("{}, z = {:g}", crowd.area ? "in an area" : "as listed", crowd.z);
        if (crowd.rate) start = fmt::format("{:g} a second, z = {:g}", *crowd.rate, crowd.z);
        if (!crowd.positionsFile.empty())
            start = fmt::format("as in {}, whose columns come first", crowd.positionsFile.filename().string());
        rows.push_back({std::to_string(rows.size()), std::to_string(crowd.count), start, joined(groups),
                        describe(crowd.delay), describe(crowd.speed), fmt::format("{:g}", crowd.urgency),
                        crowd.exit         ? scenario.exits.at(*crowd.exit).name
                        : crowd.knowsExits ? "chosen"
                                           : "searched for"});
    }
    return rows;
}

std::string restrictionsOf(const Exit& exit) {
    Texts parts;
    if (exit.opensAt > 0) parts.push_back(fmt::format("opens at {:g} s", exit.opensAt));
    if (exit.closesAt) parts.push_back(fmt::format("closes at {:g} s", *exit.closesAt));
    if (exit.maxFlow) parts.push_back(fmt::format("takes at most {:g} people a second", *exit.maxFlow));
    if (exit.period && exit.batch)
        parts.push_back(fmt::format("takes {} people every {:g} s", *exit.batch, *exit.period));
    return joined(parts);
}

Texts assumptionsOf(const Scenario& scenario) {
    constexpr std::array kBodies = {"Everybody is a ragdoll: a physical body that can be pushed and fall.",
                                    "Everybody is a disc, which feels no force and falls only in water.",
                                    "Those in most danger are ragdolls, and the rest discs, which feel no force."};
    const SceneSettings& scene = scenario.scene;
    Texts texts = {
        fmt::format("The building is {}{}. Its doorways stand open.",
                    scene.file.empty() ? "the plan written in the scenario" : scene.file.filename().string(),
                    scenario.floors.empty()
                        ? ""
                        : fmt::format(", with further floors and landings ({})", scenario.floors.size())),
        fmt::format("The run may last {:g} s. There is no fire or smoke, and the times include no safety factor.",
                    scenario.simulation.duration)};
    if (scenario.flood.hasWater())
        texts.push_back(fmt::format("Water is simulated with particles {:g} m apart.", scenario.flood.spacing));
    if (scenario.crowds.empty()) return texts;

    texts.emplace_back(kBodies.at(static_cast<std::size_t>(bodyKindOf(scenario))));
    texts.push_back(fmt::format("Those with no assigned exit or route take the {}.",
                                scenario.simulation.exitChoice == ExitChoice::Nearest
                                    ? "nearest exit"
                                    : "exit that is quickest, counting its queue"));
    for (const Exit& exit : scenario.exits) {
        const std::string restrictions = restrictionsOf(exit);
        if (!restrictions.empty()) texts.push_back(fmt::format("The exit “{}” {}.", exit.name, restrictions));
    }
    if (hasErrands(scenario) && !scenario.alarm.time)
        texts.emplace_back("No alarm sounds: those who have a type go about their errands, so this is no evacuation.");
    if (scenario.alarm.time) {
        texts.push_back(
            fmt::format("The alarm sounds at {:g} s, and delays count from it. From then on nobody comes "
                        "in, and no train, lift or moving escalator takes anybody.",
                        *scenario.alarm.time));
    }
    if (scenario.simulation.steering == Steering::Reactive)
        texts.emplace_back("People steer reactively. Only the social forces are calibrated.");
    const auto startsAtOnce = [](const Crowd& crowd) {
        return crowd.delay && crowd.delay->kind == Quantity::Kind::Fixed && crowd.delay->mean == 0;
    };
    if (std::ranges::all_of(scenario.crowds, startsAtOnce)) {
        texts.emplace_back(
            "Everybody reacts at once. Real people take time to start, which must be added, or given as a crowd's "
            "delay.");
    }
    texts.emplace_back(
        "The model is calibrated on drills (urgency 0). Flight, falls and body loads are not validated, and this "
        "report is no certification.");
    return texts;
}

}  // namespace

void addInputs(Page& page, const Scenario& scenario) {
    page.heading("Inputs and assumptions");
    page.list(assumptionsOf(scenario));
    if (scenario.crowds.empty()) return;
    page.table({"Crowd", "People", "Start", "Groups", "Delay (s)", "Speed (m/s)", "Urgency", "Exit"},
               crowdRows(scenario));
}

void addScenarioText(Page& page, const Scenario& scenario, const std::filesystem::path& folder) {
    constexpr std::size_t kLongest = 12'000;
    std::string text = formatScenario(scenario, folder);
    if (text.size() > kLongest)
        text = text.substr(0, text.rfind('\n', kLongest)) + "\n# The rest is in scenario.toml.\n";
    page.heading("The scenario, with every default", 3);
    page.code(text, true);
}

}  // namespace throng
