#include "curve.hpp"

#include <algorithm>
#include <cmath>

namespace throng::routes {
namespace {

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

}  // namespace

void serve(Curve& curve, float intervalSeconds, float capacity, const Exit& exit) {
    if (exit.maxFlow) capacity = std::min(capacity, static_cast<float>(*exit.maxFlow));
    Timetable timetable(exit);
    float queue = 0;
    for (int index = 0; index < kCurveIntervals; ++index) {
        queue += curve[index];
        curve[index] = timetable.take(queue, index * intervalSeconds, (index + 1) * intervalSeconds, capacity);
        queue -= curve[index];
    }
    curve.back() += queue;
}

}  // namespace throng::routes
