#include "sample.hpp"

namespace throng::routes {

Sample::Sample(const Trial& trial, const Network& network) {
    constexpr std::size_t kMostPeople = 2000;
    std::vector<std::size_t> all;
    for (std::size_t id = 0; id < trial.journeys.size(); ++id) {
        const Journey& journey = trial.journeys[id];
        if (journey.start.spot && (!journey.itinerary.empty() || journey.exit != kNoExit)) all.push_back(id);
    }
    const auto spotOf = [&](std::size_t id) { return trial.journeys[id].start.spot.value_or(Spot{}); };
    const auto isLed = [&](std::size_t id) {
        return !trial.journeys[id].itinerary.empty() && network.isOwn(spotOf(id).road);
    };
    std::ranges::stable_sort(all, {},
                             [&](std::size_t id) { return std::tuple(isLed(id), spotOf(id).road, spotOf(id).along); });
    const std::size_t count = std::min(all.size(), kMostPeople);
    for (std::size_t index = 0; index < count; ++index) {
        ids.push_back(all[(2 * index + 1) * all.size() / (2 * count)]);
        starts.push_back(trial.journeys[ids.back()].start);
        if (!isLed(ids.back())) starts.back().spot.reset();
    }
    if (count > 0) weight = static_cast<float>(all.size()) / static_cast<float>(count);
}

}  // namespace throng::routes
