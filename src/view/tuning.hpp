#pragma once

#include <span>
#include <string>

#include "interventions.hpp"

namespace throng {

/// The coefficients of a live run at one step. A `group` that is empty stands for everybody.
class Tuning {
public:
    Tuning(const Scenario& scenario, const Interventions& interventions, int step);

    SocialForce current(const std::string& group) const { return of(current_, group); }
    /// As they would be if the user had left this group's sliders alone.
    SocialForce initial(const std::string& group) const;
    /// Those that have values of their own, in the scenario or from the user.
    bool isSetApart(const std::string& group) const;
    /// The event that makes them `wanted`. It tunes nothing if they are already.
    Event change(const std::string& group, const SocialForce& wanted) const;

private:
    static SocialForce of(const Scenario& scenario, const std::string& group);

    Scenario scripted_;  ///< These hold nothing but the groups and the coefficients.
    Scenario current_;
    std::vector<Event> own_;
};

struct Preset {
    std::string_view name;
    std::string_view meaning;
    /// Changes the defaults.
    void (*apply)(SocialForce&);
};

std::span<const Preset> presets();

}  // namespace throng
