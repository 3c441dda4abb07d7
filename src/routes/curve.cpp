#include "curve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "throng/core/geometry.hpp"

namespace throng::routes {
namespace {

constexpr int kLast = Curve::kIntervals - 1;

/// How many an exit's hours and batches let through, interval by interval.
class Timetable {
public:
    explicit Timetable(const Exit& exit) : exit_(exit) {}

    float take(float wanted, double from, double to, float capacity) {
        const double open = std::min(to, exit_.closesAt.value_or(to)) - std::max(from, exit_.opensAt);
        if (open <= 0) return 0;
        wanted = std::min(wanted, static_cast<float>(open) * capacity);
        if (!exit_.period || !exit_.batch) return wanted;
        const double batches = std::ceil((to - exit_.opensAt) / *exit_.period);
        if (batches > batches_) places_ = static_cast<float>((batches - batches_) * *exit_.batch);
        batches_ = batches;
        wanted = std::min(wanted, places_);
        places_ -= wanted;
        return wanted;
    }

private:
    const Exit& exit_;
    double batches_ = 0;
    float places_ = 0;
};

/// The widest gap in time between two cumulative curves, in intervals.
float longestGap(const Curve& arrivals, const Curve& departures) {
    constexpr float kNobody = 0.5f;
    float longest = 0;
    float arrived = -kNobody;
    float gone = 0;
    for (int came = 0, went = 0; came <= kLast; ++came) {
        arrived += arrivals[came];
        for (; went < kLast && gone + departures[went] < arrived; ++went) gone += departures[went];
        const float part = departures[went] > 0 ? std::clamp((arrived - gone) / departures[went], 0.0f, 1.0f) : 0;
        longest = std::max(longest, static_cast<float>(went - came - 1) + part);
    }
    return longest;
}

}  // namespace

void Curve::add(float time, float people) {
    const float middle = std::clamp(time - 0.5f, 0.0f, static_cast<float>(kLast));
    const int first = static_cast<int>(middle);
    const float late = middle - static_cast<float>(first);
    people_[first] += people * (1 - late);
    people_[std::min(first + 1, kLast)] += people * late;
}

void Curve::add(const Curve& other, float delay, float share) {
    delay = std::min(delay, static_cast<float>(kLast));
    const int whole = static_cast<int>(delay);
    const float late = share * (delay - static_cast<float>(whole));
    for (int index = 0; index + whole < kLast; ++index) people_[index + whole] += (share - late) * other[index];
    for (int index = 0; index + whole < kLast; ++index) people_[index + whole + 1] += late * other[index];
    for (int index = kLast - whole; index <= kLast; ++index) people_[kLast] += share * other[index];
}

float Curve::total() const {
    return std::accumulate(people_.begin(), people_.end(), 0.0f);
}

float Curve::timeOf(float people) const {
    for (int index = 0; index <= kLast; ++index) {
        if (people_[index] > 0 && people <= people_[index]) return index + std::max(people, 0.0f) / people_[index];
        people -= people_[index];
    }
    return kIntervals;
}

Service serve(Curve& curve, float intervalSeconds, float capacity, const Exit* exit) {
    if (exit != nullptr && exit->maxFlow) capacity = std::min(capacity, static_cast<float>(*exit->maxFlow));
    const Curve arrivals = curve;
    std::optional<Timetable> timetable;
    if (exit != nullptr) timetable.emplace(*exit);
    float queue = 0;
    float longest = 0;
    for (int index = 0; index <= kLast; ++index) {
        queue += arrivals[index];
        curve[index] = timetable
                           ? timetable->take(queue, index * intervalSeconds, (index + 1) * intervalSeconds, capacity)
                           : std::min(queue, capacity * intervalSeconds);
        queue -= curve[index];
        longest = std::max(longest, queue);
    }
    if (longest == 0) return {};
    if (exit != nullptr && exit->period && exit->batch)
        capacity = std::min(capacity, static_cast<float>(*exit->batch / *exit->period));
    curve[kLast] += queue;
    const float overrun = queue / capacity;
    return {longestGap(arrivals, curve) * intervalSeconds + overrun, queue, overrun};
}

}  // namespace throng::routes
