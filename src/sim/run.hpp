#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <vector>

#include "agenda.hpp"
#include "casting.hpp"
#include "exit_choice.hpp"
#include "flooding.hpp"
#include "instruments.hpp"
#include "ledger.hpp"
#include "life/daily_life.hpp"
#include "population.hpp"
#include "reactions.hpp"
#include "refuges.hpp"
#include "search.hpp"
#include "throng/decide/density_steering.hpp"
#include "throng/sense/senses.hpp"
#include "throng/sim/simulation.hpp"
#include "throng/state/clock.hpp"
#include "wayfinding.hpp"

namespace throng {

/// Holds the state of a Simulation, and calls the phases in order.
class Simulation::Run {
public:
    Run(Scenario scenario, std::shared_ptr<const Site> site);

    void step();
    bool finished() const;
    double time() const { return static_cast<double>(steps_) / kStepsPerSecond; }
    void tune(const SocialForce& socialForce);
    void intervene(const Event& event) { agenda_.add(steps_, event); }
    void soundAlarm();
    void follow(Guide guide);

    const std::shared_ptr<const Site>& site() const { return site_; }
    const Ledger& ledger() const { return ledger_; }
    const Signposts& signposts() const { return signposts_; }
    const Stage& stage() const { return stage_; }
    void capture(Frame& frame) const;
    void keepMotives() { motives_.resize(population_.size()); }
    void explain(const Frame& frame, std::vector<Motive>& motives) const;
    Outcome outcome() const;

private:
    bool isDecisionDue() const { return steps_ % kStepsPerDecision == 0; }
    void applyEvents();
    void releaseLeavers();
    void beginDailyLife();
    void runErrands();
    void applyPushes();
    void setCourse(double now, Slot slot);
    void setCourses();
    void senseAndDecide();
    void admitNewcomers();
    void setOut(Slot first);
    const WaterMap& water() const { return flooding_ ? flooding_->map() : noWater_; }
    void flow();
    void watchWater();

    Scenario scenario_;
    std::shared_ptr<const Site> site_;
    Agenda agenda_;
    Hazards hazards_;
    std::vector<Gate> gates_;
    Population population_;
    Stage stage_;
    std::vector<SocialForce> models_;     ///< By Traits::group.
    std::unique_ptr<Flooding> flooding_;  ///< Null in a dry run.

    People people_;
    WaterMap noWater_;
    Refuges refuges_;
    Lookout lookout_;
    Escapes escapes_;
    Detours detours_;
    Drift drift_;
    Signposts signposts_;
    SafeZones safeZones_;
    ExitChooser exitChooser_;
    Wayfinding wayfinding_;
    Search search_;
    Senses senses_;
    DensitySteering densitySteering_;
    Bodies bodies_;
    std::optional<Casting> casting_;  ///< Only where bodies are swapped.
    Ledger ledger_;
    Instruments instruments_;
    std::optional<FloorPaths> floorPaths_;  ///< These three only where they are needed.
    std::optional<Reactions> reactions_;
    std::unique_ptr<DailyLife> dailyLife_;
    std::vector<Motive> motives_;  ///< By id; empty unless they are wanted.

    std::int64_t steps_ = 0;
    std::chrono::duration<double> wallTime_{0};
};

}  // namespace throng
