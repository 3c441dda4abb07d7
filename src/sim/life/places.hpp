#pragma once

#include <string>
#include <vector>

#include "throng/scenario/scenario.hpp"

namespace throng::life {

/// Numbers everything that the diary and the viewer can name.
class Places {
public:
    explicit Places(const Scenario& scenario) {
        for (std::size_t errand = 0; errand < kErrandNames.size(); ++errand) {
            first_[errand] = static_cast<PlaceId>(names_.size());
            for (const std::string_view name : placesFor(static_cast<Errand>(errand), scenario))
                names_.emplace_back(name);
        }
        firstEscalator_ = static_cast<PlaceId>(names_.size());
        for (const Escalator& escalator : scenario.life.escalators) names_.push_back(escalator.name);
        firstLift_ = static_cast<PlaceId>(names_.size());
        for (const Lift& lift : scenario.life.lifts) names_.push_back(lift.name);
    }

    const std::vector<std::string>& names() const { return names_; }
    /// `index` counts in placesFor(errand), and is negative for nowhere.
    PlaceId of(Errand errand, std::int32_t index) const {
        return index < 0 ? kNowhere : static_cast<PlaceId>(first_[static_cast<std::size_t>(errand)] + index);
    }
    PlaceId ofRegion(std::int32_t region) const { return of(Errand::Visit, region); }
    PlaceId ofEscalator(std::int32_t index) const { return static_cast<PlaceId>(firstEscalator_ + index); }
    PlaceId ofLift(std::int32_t index) const { return static_cast<PlaceId>(firstLift_ + index); }

private:
    std::vector<std::string> names_{""};
    std::array<PlaceId, kErrandNames.size()> first_{};
    PlaceId firstEscalator_ = 0;
    PlaceId firstLift_ = 0;
};

}  // namespace throng::life
