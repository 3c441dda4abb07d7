#pragma once

#include "settings.hpp"

/// The settings of daily life, with the fields and the rules that only they need.
namespace throng {

constexpr int kMostRegions = 2000;
constexpr int kMostBenches = 20'000;
/// Of counters, of machines and of stages.
constexpr int kMostFixtures = 2000;
constexpr int kMostEscalators = 1000;
constexpr int kMostLifts = 200;
constexpr int kMostTrains = 10'000;
constexpr int kMostTypes = 1000;

Settings settingsOf(NamedRegion& to);
Settings settingsOf(Bench& to);
Settings settingsOf(Counter& to);
Settings settingsOf(Machine& to);
Settings settingsOf(Bandstand& to);
Settings settingsOf(Escalator& to);
Settings settingsOf(Lift& to);
Settings settingsOf(Train& to, const Scenario& scenario);
Settings settingsOf(PersonType& to, const Scenario& scenario);
Settings settingsOf(NavigationSettings& to);
Settings settingsOf(ReactiveSettings& to);
Settings settingsOf(AlarmSettings& to);

const std::vector<PersonType>& builtInTypes();
/// Reads a table that holds no others.
void readSettings(const Entry& table, const std::string& heading, const Settings& settings);
/// As applyRules(), once the tables have their names.
void applyLifeRules(std::string_view name, const Entry& tables, const Scenario& scenario);

namespace field {

Field points(std::vector<glm::dvec2>& target, std::size_t least);
Field heights(std::vector<double>& target);
Field needs(NeedQuantities& target, Range range);
Field plan(std::vector<PlanStep>& target, const Scenario& scenario);
Field typeName(std::string& target, const Scenario& scenario);
Field trainName(std::optional<int>& target, const Scenario& scenario);
Field routines(std::string& target);
/// From 1.
Field positiveCount(int& target, int most);

}  // namespace field
}  // namespace throng
