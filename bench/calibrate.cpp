// Compares the steering with measured crowds, and fits its defaults to them.
// Usage: bench_calibrate RUNS_FOLDER [fit GENERATIONS] [KEY=VALUE]...   (keys of [social_force], to start from)

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "calibration_cases.hpp"
#include "throng/core/parallel.hpp"
#include "throng/scenario/coefficients.hpp"

namespace throng::bench {
namespace {

/// The fit's seeds are others, so the report does not show what it was fitted to.
constexpr int kReportSeeds = 5;
constexpr std::uint64_t kFirstFitSeed = 1000;

void report(const std::vector<Case>& cases, const SocialForce& model) {
    fmt::print("Means of {} seeds. A miss of up to 1 is within the tolerance.\n", kReportSeeds);
    fmt::print("{:36} {:>15} {:>15} {:>15} {:>15}  miss  worst seed\n", "", "flow", "steady flow", "density", "speed");
    for (const Case& one : cases) {
        std::array<trial::Figures, kReportSeeds> runs;
        parallelFor(kReportSeeds, 1, [&](std::size_t seed) { runs[seed] = one.run(model, seed + 1); });
        trial::Figures mean;
        float worst = 0;
        fmt::print("{:36}", one.name + (one.fitted ? "" : " *"));
        for (const auto figure :
             {&trial::Figures::flow, &trial::Figures::steadyFlow, &trial::Figures::density, &trial::Figures::speed}) {
            for (const trial::Figures& run : runs) mean.*figure += run.*figure / kReportSeeds;
            fmt::print(" {:>15}",
                       mean.*figure == 0 ? "" : fmt::format("{:.2f} ({:.2f})", mean.*figure, one.real.*figure));
        }
        for (const trial::Figures& run : runs) worst = std::max(worst, one.miss(run));
        fmt::print("  {:4.2f}  {:10.2f}\n", one.miss(mean), worst);
    }
    fmt::print("Measured figures are in brackets. * Not used in the fit.\n");
}

/// Small inside a tolerance and steep beyond it, but not so steep that one jam outweighs everything else.
float lossOf(const std::vector<Case>& cases, const SocialForce& model, std::uint64_t seed) {
    float loss = 0;
    for (const Case& one : cases) {
        if (!one.fitted) continue;
        const trial::Figures ours = one.run(model, seed);
        const float miss = one.miss(ours);
        loss += miss < 1.2f ? std::pow(miss, 4.0f) : std::pow(1.2f, 4.0f) + 3 * std::log(miss / 1.2f);
        // A model that cannot carry what came in has jammed, whatever its speed.
        if (one.real.flow > 0) loss += 10 * std::max(0.85f - ours.steadyFlow / one.real.steadyFlow, 0.0f);
        // Densities are no bar of their own, but the right speed at the wrong density would be luck.
        if (one.real.density > 0)
            loss += std::min(2 * std::pow(std::log((ours.density + 0.01f) / one.real.density), 2.0f), 2.0f);
    }
    return loss;
}

bool isFitted(const Coefficient& coefficient) {
    // The literature's relaxation time and the paper's sector stay as they are.
    return coefficient.key != "relaxation_time" && coefficient.key != "evasive_angle";
}

/// An evolution strategy on the logarithms of the coefficients: the best quarter of each generation sets the next one's
/// mean and spread. All of a generation meet the same crowds.
SocialForce fit(const std::vector<Case>& cases, SocialForce mean, int generations) {
    constexpr int kCandidates = 12;
    constexpr std::array<float, 4> kWeights = {0.45f, 0.3f, 0.17f, 0.08f};
    const std::span<const Coefficient> coefficients = socialForceCoefficients();
    std::vector<float> spreads(coefficients.size(), 0.1f);
    Random random({kFirstFitSeed});
    for (int generation = 0; generation < generations; ++generation) {
        std::vector<SocialForce> candidates(kCandidates, mean);
        for (std::size_t at = 0; at < coefficients.size(); ++at) {
            const Coefficient& row = coefficients[at];
            // The flows hang on the distances far more than on the rest.
            const float spread = isFitted(row) ? spreads[at] * (row.key.ends_with("distance") ? 0.3f : 1) : 0;
            for (SocialForce& candidate : candidates) {
                candidate.*row.member =
                    std::clamp(mean.*row.member * std::exp(random.normal(0, spread)), row.min, row.max);
            }
        }
        std::array<float, kCandidates> losses{};
        parallelFor(kCandidates, 1,
                    [&](std::size_t at) { losses[at] = lossOf(cases, candidates[at], kFirstFitSeed + generation); });
        std::array<int, kCandidates> order{};
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](int at) { return losses[at]; });

        fmt::print("best {:.1f}, median {:.1f}:", losses[order[0]], losses[order[kCandidates / 2]]);
        for (std::size_t at = 0; at < coefficients.size(); ++at) {
            const Coefficient& row = coefficients[at];
            if (!isFitted(row)) continue;
            float logarithm = 0;
            for (std::size_t rank = 0; rank < kWeights.size(); ++rank)
                logarithm += kWeights[rank] * std::log(candidates[order[rank]].*row.member);
            mean.*row.member = std::exp(logarithm);
            spreads[at] *= std::pow(0.4f, 1.0f / static_cast<float>(generations));
            fmt::print(" {}={:.3g}", row.key, mean.*row.member);
        }
        fmt::print("\n");
        std::fflush(stdout);
    }
    return mean;
}

void set(SocialForce& model, const std::string& assignment) {
    for (const Coefficient& row : socialForceCoefficients()) {
        if (!assignment.starts_with(std::string(row.key) + "=")) continue;
        model.*row.member = std::stof(assignment.substr(row.key.size() + 1));
        return;
    }
    throw std::runtime_error(assignment + ": not KEY=VALUE with a key of [social_force]");
}

}  // namespace
}  // namespace throng::bench

int main(int count, char** arguments) try {
    using namespace throng;
    if (count < 2) throw std::runtime_error("usage: bench_calibrate RUNS_FOLDER [fit GENERATIONS] [KEY=VALUE]...");
    const bool fitting = count > 3 && std::string_view(arguments[2]) == "fit";
    SocialForce model = defaultSocialForce();
    for (int index = fitting ? 4 : 2; index < count; ++index) bench::set(model, arguments[index]);
    const std::vector<bench::Case> cases = bench::calibrationCases(arguments[1]);
    bench::report(cases, fitting ? bench::fit(cases, model, std::stoi(arguments[3])) : model);
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
