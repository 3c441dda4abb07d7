#include "throng/results/summary.hpp"

#include <algorithm>

namespace throng {

Summary summarize(const Outcome& outcome) {
    Summary summary;
    double last = 0;
    double total = 0;
    for (const PersonOutcome& person : outcome.people) {
        if (person.appeared) ++summary.people;
        if (person.falls > 0) ++summary.fallen;
        if (person.status == Status::Safe) ++summary.safe;
        if (person.status == Status::SweptAway) ++summary.sweptAway;
        if (!person.exitTime) continue;
        ++summary.evacuated;
        last = std::max(last, *person.exitTime);
        total += *person.exitTime;
    }
    summary.remaining = summary.people - summary.evacuated;
    if (summary.evacuated == std::ssize(outcome.people)) summary.evacuationTime = last;
    if (summary.evacuated > 0) summary.meanEvacuationTime = total / summary.evacuated;
    return summary;
}

}  // namespace throng
