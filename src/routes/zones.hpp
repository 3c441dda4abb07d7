#pragma once

#include "trial.hpp"

namespace throng::routes {

/// The order in which the nodes' ways are decided: the zones by priority, and then the rest.
class Zoning {
public:
    /// Throws InputError for a zone that holds no road.
    Zoning(const Scenario& scenario, const RoadMap& map);

    std::size_t stages() const { return names_.size(); }
    /// Empty for the rest.
    const std::string& nameOf(std::size_t stage) const { return names_[stage]; }
    /// In the scenario's order.
    std::span<const Patch> patches() const { return patches_; }
    std::vector<Role> rolesIn(std::size_t stage) const;
    /// In which those who start on it are first led.
    std::size_t stageOf(RoadId road) const;
    /// In which those who leave an earlier stage by it are led on; stages() if it leads to an exit.
    std::size_t nextStageOf(RoadId road) const;

private:
    void claim(const Patch& patch, std::size_t stage, std::size_t unclaimed);
    void enclose(std::size_t stage);

    const RoadGraph& graph_;
    std::vector<Patch> patches_;
    std::vector<std::string> names_;
    std::vector<std::size_t> stages_;  ///< By node. An exit's is beyond all.
};

/// The people of each stage: those who start in it, and those whom earlier stages hand over.
class Casts {
public:
    /// From a simulation of the whole scenario.
    Casts(const Scenario& scenario, const Zoning& zoning, const Trial& whole, glm::dvec2 origin);

    /// With nobody else in it.
    Scenario scenarioOf(std::size_t stage) const;
    /// From the best simulation of that scenario.
    void handOver(std::size_t stage, const Trial& trial);

private:
    /// By crowd of the scenario, twice: those who have yet to start, and those who are under way.
    using Cast = std::vector<std::vector<Position>>;

    Position positionOf(const Journey& journey, const Place& place, double time) const;

    const Scenario& scenario_;
    const Zoning& zoning_;
    glm::dvec2 origin_;
    std::vector<Cast> casts_;
};

}  // namespace throng::routes
