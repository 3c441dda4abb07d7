#include <algorithm>
#include <glm/geometric.hpp>

#include "life_settings.hpp"

namespace throng {
namespace {

/// In the form that users write them. All the figures are assumptions.
constexpr std::string_view kBuiltInTypes = R"toml(
[[type]]
name = "commuter"
needs = { thirst = { min = 2000, max = 6000 }, tiredness = { min = 600, max = 2400 }, company = 4000, curiosity = 4000 }
start = { ticket = { min = 0.15, max = 1.15 } }
plan = [{ do = "board" }]

[[type]]
name = "tourist"
needs = { thirst = { min = 1500, max = 4000 }, tiredness = { min = 600, max = 1800 }, company = 1500, curiosity = 500 }
plan = [{ do = "visit" }, { do = "visit" }, { do = "visit" }, { do = "visit" }, { do = "leave" }]

[[type]]
name = "performer"
needs = { thirst = 2000 }
plan = [{ do = "perform", time = { min = 300, max = 600 } }, { do = "visit", time = 30 }]
repeat = true

[[type]]
name = "police"
plan = [{ do = "guard", time = { min = 300, max = 900 } }]
repeat = true

[[type]]
name = "patrol"
plan = [{ do = "guard", time = { min = 5, max = 20 } }]
repeat = true
)toml";

template <class Named>
std::vector<std::string_view> namesOf(const std::vector<Named>& things) {
    std::vector<std::string_view> names;
    names.reserve(things.size());
    for (const Named& thing : things) names.emplace_back(thing.name);
    return names;
}

}  // namespace

const std::vector<PersonType>& builtInTypes() {
    static const std::vector<PersonType> kTypes = [] {
        const Value root = parseToml(kBuiltInTypes, "the built-in types");
        const Entry tables = Entry(root, "the built-in types")[0];
        const Scenario none{};
        std::vector<PersonType> types(tables.size());
        for (std::size_t index = 0; index < tables.size(); ++index) {
            readSettings(tables[index], "[[type]]", settingsOf(types[index], none));
        }
        return types;
    }();
    return kTypes;
}

const PersonType* findType(std::string_view name, const LifeSettings& life) {
    for (const std::vector<PersonType>* types : {&life.types, &builtInTypes()}) {
        const auto found = std::ranges::find(*types, name, &PersonType::name);
        if (found != types->end()) return &*found;
    }
    return nullptr;
}

std::vector<std::string_view> placesFor(Errand errand, const Scenario& scenario) {
    switch (errand) {
        case Errand::BuyTicket:
            return namesOf(scenario.life.counters);
        case Errand::BuyDrink:
            return namesOf(scenario.life.machines);
        case Errand::Sit:
            return namesOf(scenario.life.benches);
        case Errand::Watch:
        case Errand::Perform:
            return namesOf(scenario.life.stages);
        case Errand::Visit:
        case Errand::Guard:
            return namesOf(scenario.life.regions);
        case Errand::Board:
            return namesOf(scenario.life.trains);
        case Errand::Leave:
            return namesOf(scenario.exits);
        case Errand::Chat:
        case Errand::Follow:
            break;
    }
    return {};
}

bool hasErrands(const Scenario& scenario) {
    return std::ranges::any_of(scenario.crowds, [](const Crowd& crowd) { return !crowd.habits.type.empty(); });
}

std::vector<glm::dvec2> seatsOf(const Bench& bench) {
    const glm::dvec2 along = bench.to.value_or(bench.from) - bench.from;
    const int gaps = static_cast<int>(glm::length(along) / kSeatSize + 1e-6);
    std::vector<glm::dvec2> seats{bench.from};
    for (int gap = 1; gap <= gaps; ++gap) seats.push_back(bench.from + along * (1.0 * gap / gaps));
    return seats;
}

}  // namespace throng
