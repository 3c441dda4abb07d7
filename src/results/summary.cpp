#include "throng/results/summary.hpp"

#include <algorithm>

namespace throng {

Summary summarize(const Outcome& outcome) {
    Summary summary{.people = static_cast<int>(outcome.people.size())};
    double last = 0;
    double total = 0;
    for (const PersonOutcome& person : outcome.people) {
        if (person.falls > 0) ++summary.fallen;
        if (!person.exitTime) continue;
        ++summary.evacuated;
        last = std::max(last, *person.exitTime);
        total += *person.exitTime;
    }
    summary.remaining = summary.people - summary.evacuated;
    if (summary.remaining == 0) summary.evacuationTime = last;
    if (summary.evacuated > 0) summary.meanEvacuationTime = total / summary.evacuated;
    return summary;
}

}  // namespace throng
