#include <fmt/core.h>

#include "throng/routes/plan_folder.hpp"

namespace throng {
namespace {

std::string comparison(std::string_view what, double planned, double shortest) {
    const double gain = shortest > 0 ? 100 * (1 - planned / shortest) : 0;
    return fmt::format("{} {:.1f} s, against {:.1f} s by the shortest paths: {:.0f} % {}.\n", what, planned, shortest,
                       std::abs(gain), gain < 0 ? "later" : "sooner");
}

}  // namespace

std::string describe(const Scenario& scenario, const Optimisation& optimisation) {
    if (!optimisation.best) return "The plan has yet to be simulated with everybody.\n";
    const Generation& first = optimisation.generations.front();
    const Generation& best = optimisation.generations[*optimisation.best];
    std::string text;
    if (optimisation.complete && !optimisation.hasChoice) {
        text = "There is nothing to improve: there is one exit, and no way round the queues on the way to it.\n";
    } else if (optimisation.complete && optimisation.best == 0) {
        text = "No plan did better than the shortest paths, so the plan is those.\n";
    }
    if (best.remaining > 0 || first.remaining > 0) {
        text += fmt::format("When the run ends, {} of {} people are not out, and by the shortest paths {}.\n",
                            best.remaining, countPeople(scenario), first.remaining);
    }
    if (optimisation.best > 0 && best.remaining == 0 && first.remaining == 0) {
        text += comparison("The last person is out after", best.last, first.last) +
                comparison("The mean is", best.mean, first.mean);
    } else if (best.remaining == 0) {
        text += fmt::format("The last person is out after {:.1f} s, and the mean is {:.1f} s.\n", best.last, best.mean);
    } else {
        text += "See that everybody has a way to an open exit, and that simulation.duration is long enough.\n";
    }
    for (std::size_t zone = 0; zone < scenario.zones.size(); ++zone) {
        text += comparison(fmt::format("\"{}\" is empty after", scenario.zones[zone].name), best.zoneTimes[zone],
                           first.zoneTimes[zone]);
    }
    if (optimisation.lowerBound)
        text +=
            fmt::format("By capacities and walking times, no plan takes under {:.1f} s.\n", *optimisation.lowerBound);
    return text;
}

}  // namespace throng
