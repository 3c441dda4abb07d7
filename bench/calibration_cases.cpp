#include "calibration_cases.hpp"

#include <fmt/core.h>

#include "throng/decide/steering.hpp"

namespace throng::bench {
namespace {

/// Runs one scenario again and again with other coefficients, building its scene only once.
class Rerun {
public:
    explicit Rerun(const Scenario& scenario) : scenario_(scenario), first_(std::make_shared<Simulation>(scenario)) {}

    Simulation with(const SocialForce& model, std::uint64_t seed) const {
        Scenario scenario = scenario_;
        scenario.socialForce = model;
        scenario.simulation.seed = seed;
        return {scenario, *first_};
    }

private:
    Scenario scenario_;
    std::shared_ptr<const Simulation> first_;
};

Case replayCase(const trial::Experiment& experiment, const std::filesystem::path& folder) {
    const std::vector<trial::Track> tracks = trial::readTracks(experiment, folder);
    const trial::Figures real = trial::measure(experiment, tracks);
    const auto run = [&experiment, rerun = Rerun(trial::replayOf(experiment, folder, tracks))](const SocialForce& model,
                                                                                               std::uint64_t seed) {
        Simulation simulation = rerun.with(model, seed);
        return trial::measure(experiment, trial::tracksOf(simulation));
    };
    return {fmt::format("{}, {}", experiment.name, experiment.what), experiment.fitted, real, run,
            [&experiment, real](const trial::Figures& ours) { return trial::missOf(experiment, ours, real); }};
}

/// Laboratory doors pass 1.75 to 2.1 people per metre per second up to 1.4 m wide, and at most 2.4 beyond.
Case doorCase(float width, bool fitted) {
    const float most = width < 1.45f ? 2.1f : 2.4f;
    const float middle = (1.75f + most) / 2;
    const Scenario scenario =
        trial::doorRoom(width, {"simulation.body=disc", fmt::format("crowd.0.count={}", std::lround(100 * width))});
    const auto run = [width, rerun = Rerun(scenario)](const SocialForce& model, std::uint64_t seed) {
        Simulation simulation = rerun.with(model, seed);
        while (!simulation.finished()) simulation.step();
        return trial::Figures{.steadyFlow = static_cast<float>(trial::steadyFlow(simulation.outcome())) / width};
    };
    return {fmt::format("{} m door, per metre", width),
            fitted,
            {.steadyFlow = middle},
            run,
            [=](const trial::Figures& ours) { return std::abs(ours.steadyFlow - middle) / (most - middle); }};
}

/// The steady speed of someone in an evenly spaced file, against the 10 to 90 % band of RiMEA's test 16.
Case singleFileCase(float perMetre, float slowest, float fastest) {
    const auto run = [perMetre](const SocialForce& model, std::uint64_t /*seed*/) {
        Percept percept{.traits = {.speed = 1.34f}, .freeSpeed = 1.34f};
        const Sight sight = sightFor(model, percept.traits);
        Neighbours file{.x = -Neighbours::kFar, .y = 0, .speed = 0, .alignment = 1, .bulk = 0};
        for (int lane = 0; lane < kLanes; ++lane) {
            const float place = static_cast<float>(lane == 0 ? -1 : lane) / perMetre;
            if (place > -sight.behind && place < sight.ahead) file.x.raw[lane] = place;
        }
        file.distance = abs(file.x);
        file.goesFirst = file.x > 0;
        percept.neighbours.push_back(file);
        percept.walls = {{{0, 1}, 0.4f}, {{0, -1}, 0.4f}};
        for (int decision = 0; decision < 50; ++decision)
            percept.velocity.x = steer(percept, percept.velocity, model).x;
        return trial::Figures{.speed = percept.velocity.x};
    };
    const float middle = (slowest + fastest) / 2;
    return {fmt::format("single file, {} per metre", perMetre),
            true,
            {.speed = middle},
            run,
            [=](const trial::Figures& ours) { return std::abs(ours.speed - middle) / (fastest - middle); }};
}

}  // namespace

std::vector<Case> calibrationCases(const std::filesystem::path& folder) {
    std::vector<Case> cases;
    for (const trial::Experiment& experiment : trial::experiments()) cases.push_back(replayCase(experiment, folder));
    for (const float width : {0.7f, 0.8f, 1.0f, 1.2f, 1.4f, 2.0f})
        cases.push_back(doorCase(width, width != 0.8f && width != 1.2f && width != 2));
    cases.push_back(singleFileCase(1.1f, 0.32f, 0.84f));
    cases.push_back(singleFileCase(1.5f, 0.11f, 0.49f));
    cases.push_back(singleFileCase(2.1f, 0.03f, 0.27f));
    return cases;
}

}  // namespace throng::bench
