#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "field.hpp"

namespace throng {

/// In place of a default.
constexpr const char* kRequired = "required";
constexpr const char* kOptional = "";

/// The one declaration of a setting. The reader, the writer and the reference all work from it.
struct Setting {
    std::string_view key;
    std::string fallback;  ///< The default as TOML, or kRequired or kOptional.
    Field field;
    std::string_view meaning;
};
using Settings = std::vector<Setting>;

/// One kind of table in the file: [simulation], [[exit]], [[flood.water]], ...
struct Section {
    std::string_view name;
    std::string_view meaning;
    int most = 0;  ///< How many a repeated table may have; 0 for a single one.
    std::function<std::size_t(const Scenario&)> size;
    /// The settings bound to that table of the scenario, which is added if `index` is its size.
    std::function<Settings(Scenario&, std::size_t index)> bind;
    /// Set if the table may hold one of its own for each group, as in [social_force.elderly].
    std::function<Settings(Scenario&, std::string_view group)> bindForGroup;

    bool repeated() const { return most > 0; }
    std::string heading() const;
    std::string headingFor(std::string_view group) const;
    /// Bound to nothing that lasts: for their keys and descriptions only.
    Settings describe() const;
};

/// In the order in which they are read and written.
std::span<const Section> sections();

Settings settingsOf(SocialForce& socialForce);
Settings groupForceSettings(Scenario& scenario, std::string_view group);
Settings settingsOf(RagdollSettings& ragdoll);
Settings settingsOf(RouteSettings& to);
Settings settingsOf(Zone& to);
Settings settingsOf(CameraPose& to);
Settings settingsOf(DrawnRoad& to);
Settings settingsOf(FloodSettings& to);
Settings settingsOf(Pool& to);
Settings settingsOf(Inflow& to);
Settings settingsOf(Drain& to);
Settings settingsOf(Gauge& to);
Settings settingsOf(WadingSettings& wading);

}  // namespace throng
