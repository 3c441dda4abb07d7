#include "throng/scenario/scenario.hpp"

namespace throng {

int countPeople(const Scenario& scenario) {
    int people = 0;
    for (const Crowd& crowd : scenario.crowds) people += crowd.count;
    return people;
}

BodyKind bodyKindOf(const Scenario& scenario) {
    const SimulationSettings& settings = scenario.simulation;
    if (settings.body != BodyKind::Auto) return settings.body;
    if (settings.ragdollBudget == 0) return BodyKind::Disc;
    return countPeople(scenario) <= settings.ragdollBudget ? BodyKind::Ragdoll : BodyKind::Auto;
}

}  // namespace throng
