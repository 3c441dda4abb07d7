#pragma once

#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "throng/sim/simulation.hpp"
#include "throng/study/verification.hpp"

namespace throng {

/// A run did not get as far as what was to be measured, so its case fails.
class Unmeasured : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct TrackPoint {
    double time = 0;
    Vec3 position{0};
    Vec2 velocity{0};
};

/// A finished run. Whatever cannot give its answer throws Unmeasured.
struct Trial {
    Scenario scenario;
    Stage stage;
    Outcome outcome;
    std::vector<std::vector<TrackPoint>> tracks;  ///< By id, at every step; only if they were asked for.

    /// When the last one got out.
    double evacuationTime() const;
    const std::vector<Crossing>& crossings(std::string_view line) const;
    double crossingTime(std::string_view line, std::size_t id) const;
    const ProbeRecord& probe(std::string_view name) const;
    const GaugeRecord& gauge(std::string_view name) const;
    int countOutBy(std::string_view exit) const;

    /// The upright faces of the scene itself, seen from above: nothing that the navigation made of them.
    std::vector<Segment> walls() const;
    /// The plan, with the tracks on it.
    Plot planOfTracks() const;
    /// How many are out, against time.
    Series egress(std::string label, std::string_view exit = {}) const;
};

struct Variant {
    std::string suffix;  ///< Added to the case's name, it gives another scenario's.
    std::vector<std::string> overrides;
    bool tracks = false;
};

/// Runs one case's scenarios, and notes how a user can do the same.
class Trials {
public:
    Trials(std::string_view name, std::span<const std::string> overrides);

    Trial run(const Variant& variant = {});
    /// With consecutive seeds, from the scenario's own.
    std::vector<Trial> repeat(int seeds, const Variant& variant = {});

    const std::vector<std::string>& commands() const { return commands_; }

private:
    Scenario read(const Variant& variant);
    Trial simulate(Scenario scenario, const Variant& variant);

    std::string name_;
    std::vector<std::string> overrides_;
    std::vector<std::string> commands_;
    std::unique_ptr<Simulation> last_;
    std::string lastBuilding_;
};

double meanEvacuationTime(std::span<const Trial> trials);

}  // namespace throng
