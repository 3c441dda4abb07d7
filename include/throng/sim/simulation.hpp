#pragma once

#include <memory>

#include "throng/nav/guide.hpp"
#include "throng/scenario/scenario.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/motive.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// One run of a scenario. Use it from one thread at a time.
class Simulation {
public:
    /// Builds the scene and places the people. Every InputError is thrown here, before the first step.
    explicit Simulation(const Scenario& scenario);
    /// The same, but quicker: it shares the building of `sibling`, whose scene and exits' areas must be these.
    Simulation(const Scenario& scenario, const Simulation& sibling);
    ~Simulation();

    /// Advances by kStepSeconds.
    void step();
    /// The duration is over, or nobody is left who could still get out.
    bool finished() const;
    double time() const;
    std::uint32_t evacuated() const;
    /// People who ever fell.
    std::uint32_t fallen() const;

    /// Acts from the next step on.
    void tune(const SocialForce& socialForce);
    /// Acts in the next step, just as it would if the scenario held it with the present time.
    void intervene(const Event& event);
    /// At the next decision. It does nothing where everybody evacuates from the start.
    void soundAlarm();

    /// Call before the first step. The guide's map must be laid over these premises.
    void follow(Guide guide);
    Premises premises() const;
    /// Empty for someone who has not followed a plan.
    std::span<const NodeId> itineraryOf(std::uint32_t id) const;

    const Stage& stage() const;
    /// Overwrites `frame` with the present instant, reusing its memory.
    void capture(Frame& frame) const;
    Outcome outcome() const;
    /// Of each person in the present frame, in its order.
    void explain(std::vector<Motive>& motives) const;
    /// The way that a person means to go from here. Empty if they have none.
    std::vector<Vec3> pathOf(std::uint32_t id) const;

private:
    class Run;
    std::unique_ptr<Run> run_;
};

}  // namespace throng
