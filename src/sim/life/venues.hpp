#pragma once

#include <deque>

#include "mind.hpp"
#include "roster.hpp"
#include "throng/core/neighbour_grid.hpp"

namespace throng::life {

/// Room for one person: before a seat, at a window, on a stage or in its audience.
struct Spot {
    Place place;
    float facing = 0;
    Vec3 seat{0};
    PersonId owner = kNobody;
    double freeFrom = 0;  ///< Its last owner is still getting up.

    bool isFree(double time) const { return owner == kNobody && time >= freeFrom; }
};

/// One object that people use, and who is using it.
struct Venue {
    const Fixture* fixture = nullptr;
    std::vector<Spot> spots;

    std::vector<Spot> line;  ///< Of a queue, from its head.
    std::deque<PersonId> queue;
    int coming = 0;  ///< On their way to join it.
    const Quantity* service = nullptr;

    int performing = 0;
};

/// The objects of a scenario, laid out on its floors.
class Venues {
public:
    /// Throws InputError for an object that nobody can reach. All of these must outlive it.
    Venues(const Scenario& scenario, const Site& site, const Atlas& atlas, const Roster& roster);

    /// In the order of placesFor(errand). Empty for an errand that needs no object.
    std::vector<Venue>& of(Errand errand) { return venues_[static_cast<std::size_t>(errand)]; }
    /// Points spread over an exit.
    const std::vector<Place>& doorsOf(std::int32_t exit) const { return doors_[exit]; }
    /// Whether someone who stood here would block a passage, a queue or a seat.
    bool isInTheWay(Vec3 point) const;

private:
    void findReach(const Scenario& scenario, const Roster& roster);
    std::optional<Place> reachable(glm::dvec2 point, double z) const;
    Place require(glm::dvec2 point, const Fixture& fixture, const Source& source, std::string_view what) const;
    Venue layBench(const Bench& bench) const;
    Venue layService(const Service& service, std::string_view kind) const;
    void layStage(const Bandstand& stage);
    void markWays(const Scenario& scenario);

    const Site& site_;
    const Atlas& atlas_;
    std::vector<std::uint32_t> reach_;  ///< The parts of the floor that people can get to, sorted.
    std::array<std::vector<Venue>, kErrandNames.size()> venues_;
    std::vector<std::vector<Place>> doors_;
    NeighbourGrid keptClear_{2};
};

}  // namespace throng::life
