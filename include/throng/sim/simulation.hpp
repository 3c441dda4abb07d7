#pragma once

#include <functional>
#include <memory>

#include "throng/nav/guide.hpp"
#include "throng/scenario/scenario.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/motive.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// The shortest way from a point to an exit, numbered as in Motive. Empty if there is none.
using PathFinder = std::function<std::vector<Vec3>(Vec3 from, std::int32_t exit)>;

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
    /// From now on, explain() has the forces too. It slows the step, and changes nothing else.
    void keepMotives();
    /// Of each person in `frame`, which must be the present one, and in its order.
    void explain(const Frame& frame, std::vector<Motive>& motives) const;
    /// It may be used on any thread, also once the simulation has ended.
    PathFinder pathFinder() const;

private:
    class Run;
    std::unique_ptr<Run> run_;
};

}  // namespace throng
