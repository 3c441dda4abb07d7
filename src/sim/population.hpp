#pragma once

#include <string>
#include <vector>

#include "site.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// Everyone whom the scenario brings, and when and where they appear.
class Population {
public:
    /// Places the crowds and draws each person's traits. Throws InputError.
    Population(const Scenario& scenario, const Site& site);

    /// Adds those who are due by `time` to the end of `people`. Call at time 0, and then at every decision.
    void admit(double time, People& people);
    bool allHaveAppeared() const { return admitted_ == queue_.size(); }

    std::size_t size() const { return members_.size(); }
    /// By id, with what is known before the run: the group, the mass and the free speed.
    std::vector<PersonOutcome> outcomes() const;
    std::vector<StagePerson> stagePeople() const;
    const std::vector<std::string>& warnings() const { return warnings_; }

private:
    struct Member {
        std::string group;
        Traits traits;
        Place place;
        double time = 0;
    };

    std::vector<Member> members_;
    std::vector<PersonId> queue_;  ///< In order of appearance.
    std::size_t admitted_ = 0;
    std::vector<std::string> warnings_;
};

}  // namespace throng
