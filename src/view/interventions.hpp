#pragma once

#include <span>
#include <vector>

#include "throng/scenario/scenario.hpp"

namespace throng {

class ScenarioText;

/// What is done to a live run: the scenario's events, and the user's own, which are not saved yet.
class Interventions {
public:
    explicit Interventions(std::vector<Event> scripted = {});

    /// Both in order of time.
    const std::vector<Event>& scripted() const { return scripted_; }
    const std::vector<Event>& own() const { return own_; }
    /// In the order in which they act.
    std::vector<Event> between(int firstStep, int lastStep) const;

    /// The user's later ones go, since they answered a future that is no more. A slider's moves in one step become one.
    void add(int step, Event event);
    /// For a restart: the sliders' last values hold from the start, and the rest of the user's goes.
    void fold();
    /// The user's have been written into the scenario.
    void keep();
    void forgetOwn() { own_.clear(); }

private:
    std::vector<Event> scripted_;
    std::vector<Event> own_;
};

/// Adds them as [[event]] rows. `scenario` is the one that they were made in.
void writeAsEvents(std::span<const Event> events, const Scenario& scenario, ScenarioText& text);
/// Sets their last coefficients in [social_force] and its groups' tables.
void writeAsValues(std::span<const Event> events, ScenarioText& text);

}  // namespace throng
