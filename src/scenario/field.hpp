#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "limits.hpp"
#include "throng/scenario/scenario.hpp"
#include "value.hpp"
#include "wording.hpp"

namespace throng {

struct Range {
    double min = 0;
    double max = 0;
    std::string_view unit;
};

constexpr Range kCoordinate{-kMostCoordinate, kMostCoordinate, "m"};
constexpr Range kHeight{-10'000, 10'000, "m"};
constexpr Range kTime{0, kMostSeconds, "s"};
constexpr Range kSpeed{0.01, 6, "m/s"};

/// One member of a Scenario, bound to the way in which its kind of value is read, written and described.
struct Field {
    std::string allowed;  ///< Completes "must be ...".
    std::string_view unit;
    std::function<void(const Entry&)> read;
    /// TOML for a file in `folder`; empty when the member is not set.
    std::function<std::string(const std::filesystem::path& folder)> write;
    /// What a single word stands for: a number or a flag, a name, or another file.
    enum class Word { Value, Name, Path } word = Word::Value;
    std::function<Words()> choices;  ///< Set if the usual values can be listed.
};

namespace field {

Field number(double& target, Range range);
Field number(float& target, Range range);
Field number(std::optional<double>& target, Range range);
Field count(int& target, int most);
/// From 1.
Field count(std::optional<int>& target, int most);
Field seed(std::uint64_t& target);
Field flag(bool& target);
Field name(std::string& target);
/// One name, or a list of them.
Field names(NameList& target);
Field wkt(std::string& target);
/// A file that exists.
Field path(std::filesystem::path& target);
Field vector(glm::dvec3& target, Range range);
Field point(glm::dvec2& target);
Field box(WaterBox& target);
Field area(Area& target);
Field area(std::optional<Area>& target);
/// A list of points, or a CSV file that may name the scenario's groups and exits.
Field positions(Crowd& crowd, const Scenario& scenario);
Field quantity(Quantity& target, Range range);
Field quantity(std::optional<Quantity>& target, Range range);
Field exitName(std::optional<int>& target, const std::vector<Exit>& exits);
/// A built-in group, or one of the first `known` of the scenario's own.
Field groupName(std::string& target, const Scenario& scenario, std::size_t known);
/// One group's name, or a table of shares.
Field groups(std::vector<GroupShare>& target, const Scenario& scenario);

Field choiceByIndex(int current, std::function<void(int)> assign, const Words& names);

/// `names` are in the order of the enumerators.
template <class Enum>
Field choice(Enum& target, const Words& names) {
    const auto assign = [&target](int index) { target = static_cast<Enum>(index); };
    return choiceByIndex(static_cast<int>(target), assign, names);
}

/// Also notes where the value was written, for the stages that can find fault with it later.
Field traced(Field field, Source& source);
/// Not written when `derived`, because it then follows from other settings.
Field unless(bool derived, Field field);

/// Makes a field for a member that may be absent, from the one that `bind` makes for a plain member.
template <class Type, class Bind>
Field optional(std::optional<Type>& target, const Bind& bind) {
    Type example{};
    Field field = bind(example);
    field.read = [&target, bind](const Entry& entry) { bind(target.emplace()).read(entry); };
    field.write = [&target, bind](const auto& folder) { return target ? bind(*target).write(folder) : std::string(); };
    return field;
}

/// The building blocks of the fields above.
std::string describe(Range range);
double readNumber(const Entry& entry, Range range);
/// The shortest text that reads back as the same number.
std::string formatNumber(double number);
std::string formatNumber(float number);

}  // namespace field
}  // namespace throng
