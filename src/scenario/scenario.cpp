#include "throng/scenario/scenario.hpp"

namespace throng {

int countPeople(const Scenario& scenario) {
    int people = 0;
    for (const Crowd& crowd : scenario.crowds) people += crowd.count;
    return people;
}

BodyKind bodyKindOf(const Scenario& scenario) {
    const SimulationSettings& settings = scenario.simulation;
    if (settings.body == BodyKind::Disc || (settings.body == BodyKind::Auto && settings.ragdollBudget == 0))
        return BodyKind::Disc;
    const LifeSettings& life = scenario.life;
    if (!(life.benches.empty() && life.escalators.empty() && life.lifts.empty()) && hasErrands(scenario))
        return BodyKind::Auto;
    if (settings.body == BodyKind::Ragdoll) return BodyKind::Ragdoll;
    return countPeople(scenario) <= settings.ragdollBudget ? BodyKind::Ragdoll : BodyKind::Auto;
}

}  // namespace throng
