#pragma once

#include <vector>

#include "population.hpp"
#include "site.hpp"

namespace throng {

/// Keeps each person's status and outcome up to date: who has started, fallen or got out.
class Ledger {
public:
    Ledger(const Site& site, Population& population);

    /// Call once everybody has moved.
    void update(double time);

    std::uint32_t evacuated() const { return evacuated_; }
    std::uint32_t everFallen() const { return everFallen_; }
    /// Inside, and with a route.
    std::uint32_t underWay() const { return underWay_; }
    bool anyChangedLevel() const { return anyChangedLevel_; }

private:
    void updatePerson(PersonId id, double time);
    std::optional<int> exitReached(PersonId id) const;

    const Site& site_;
    Population& population_;
    std::vector<Vec3> starts_;
    std::vector<Vec2> lastPositions_;
    std::uint32_t evacuated_ = 0;
    std::uint32_t everFallen_ = 0;
    std::uint32_t underWay_ = 0;
    bool anyChangedLevel_ = false;
};

}  // namespace throng
