#include "basin.hpp"

#include <fmt/core.h>

#include "throng/state/clock.hpp"

namespace throng::flood {
namespace {

/// No flood is nearly so fast, m/s.
constexpr float kDivergedSpeed = 150;
/// In the mean. It is usually 0.004.
constexpr float kDivergedDensity = 0.1f;
/// Room for splashes over the highest thing, m. Any that go higher only slow the search for neighbours.
constexpr float kHeadroom = 5;

/// The inflows count with their own boxes full.
const FloodSettings& withinLimit(const FloodSettings& settings, const Pools& pools) {
    double volume = pools.volume();
    for (const Inflow& inflow : settings.inflows) {
        const glm::dvec3 size = inflow.box.max - inflow.box.min;
        volume += size.x * size.y * size.z;
    }
    const double count = volume / std::pow(settings.spacing, 3);
    if (count <= settings.particleLimit + 0.5 && Cells::canCover(pools.bounds(), static_cast<float>(settings.spacing)))
        return settings;
    if (count <= settings.particleLimit + 0.5) {
        throw InputError(settings.spacingSource,
                         "is too fine for a scene of this size; make it larger, or crop the scene");
    }
    const double least = std::cbrt(volume / settings.particleLimit);
    const double digit = std::pow(10, std::floor(std::log10(least)) - 1);
    throw InputError(
        settings.spacingSource,
        fmt::format("{:.4g} m³ of water at a spacing of {:g} m makes {:.0f} particles, and flood.particle_limit is "
                    "{}; a spacing of {:.2g} m would fit",
                    volume, settings.spacing, count, settings.particleLimit, std::ceil(least / digit) * digit));
}

/// That of a dam break's front on a dry bed, from the highest source down to the lowest floor.
float fastestFlowOf(const FloodSettings& settings, float lowest) {
    double fastest = 0;
    const auto include = [&](const auto& source) {
        fastest =
            std::max(fastest, glm::length(source.velocity) + 2 * std::sqrt(kGravity * (source.box.max.z - lowest)));
    };
    std::ranges::for_each(settings.pools, include);
    std::ranges::for_each(settings.inflows, include);
    return static_cast<float>(fastest);
}

Box boundsOf(const Pools& pools, const Ports& ports) {
    Box bounds = ports.bounds();
    bounds.include(pools.bounds().max);
    bounds.max.z += kHeadroom;
    return bounds;
}

}  // namespace

Basin::Basin(const Scenario& scenario, std::span<const Triangle> triangles, glm::dvec2 origin,
             std::unique_ptr<PressureSolver> solver)
    : solids_(triangles),
      pools_(scenario.flood, solids_, origin),
      ports_(withinLimit(scenario.flood, pools_), solids_, origin),
      gauges_(scenario.flood.gauges, solids_, origin, scenario.simulation.outputRate),
      fluid_(solids_, boundsOf(pools_, ports_), pools_.fill(triangles, scenario.simulation.seed),
             static_cast<float>(scenario.flood.roughness), std::move(solver)),
      initialVolume_(fluid_.particles().volumeOf(fluid_.particles().size())) {
    fluid_.expectNoFasterThan(fastestFlowOf(scenario.flood, solids_.bounds().min.z));
    exchange();
}

float Basin::longestStep() const {
    return fluid_.longestStep(ports_.topSpeed(time_, kStepSeconds));
}

void Basin::step(std::span<const Wader> waders) {
    const double start = time_;
    const double end = static_cast<double>(++framesTaken_) / kStepsPerSecond;
    while (time_ < end && failure_.empty()) {
        const double stepsLeft = std::ceil((end - time_) / longestStep());
        const double seconds = (end - time_) / stepsLeft;
        waders_.assign(waders.begin(), waders.end());
        for (Wader& wader : waders_) {
            wader.floor += Vec3(wader.velocity * static_cast<float>(time_ - end), 0);
            wader.impulse *= seconds / (end - start);
        }
        fluid_.step(static_cast<float>(seconds), waders_, ports_.springs());
        time_ = stepsLeft > 1 ? time_ + seconds : end;
        ++stepsTaken_;
        exchange();
    }
    if (failure_.empty() && fluid_.densityError() > kDivergedDensity) {
        diverge(fmt::format("it was compressed by over {:.0f} %", 100 * kDivergedDensity));
    }
}

void Basin::diverge(std::string_view sign) {
    failure_ = fmt::format("the water diverged at {:.2f} s, when {}; an inflow may be forcing it into a closed space",
                           time_, sign);
}

void Basin::exchange() {
    if (!ports_.exchange(time_, fluid_.particles())) {
        failure_ = fmt::format(
            "the inflows reached flood.particle_limit at {:.2f} s, with {} particles; raise the limit or "
            "flood.spacing, stop an inflow sooner, or add a drain",
            time_, fluid_.particles().size());
    }
    fluid_.index();
    if (!(fluid_.topSpeed() < kDivergedSpeed)) return diverge(fmt::format("some of it passed {} m/s", kDivergedSpeed));
    gauges_.read(fluid_, time_, time_ + longestStep());
}

FloodOutcome Basin::outcome() const {
    const Particles& particles = fluid_.particles();
    FloodOutcome outcome{.particles = particles.size(),
                         .balance = {.initial = initialVolume_, .present = particles.volumeOf(particles.size())},
                         .gauges = gauges_.records(),
                         .cellSize = fluid_.cells().width()};
    ports_.count(particles, outcome.balance);
    return outcome;
}

std::vector<std::string> Basin::warnings() const {
    std::vector<std::string> warnings = pools_.warnings();
    WaterBalance balance;
    ports_.count(fluid_.particles(), balance);
    if (balance.lost > 0)
        warnings.push_back(fmt::format("{:.3g} m³ of water left the scene, and was removed", balance.lost));
    return warnings;
}

}  // namespace throng::flood
