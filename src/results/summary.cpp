#include "throng/results/summary.hpp"

#include <algorithm>

namespace throng {
namespace {

AlarmSummary sinceAlarm(double alarm, const Outcome& outcome) {
    AlarmSummary summary{alarm};
    int out = 0;
    double last = 0;
    double total = 0;
    for (const PersonOutcome& person : outcome.people) {
        if (!person.appeared || (person.exitTime && *person.exitTime <= alarm)) continue;
        ++summary.inside;
        if (!person.exitTime) continue;
        ++out;
        last = std::max(last, *person.exitTime - alarm);
        total += *person.exitTime - alarm;
    }
    if (out == summary.inside) summary.evacuationTime = last;
    if (out > 0) summary.meanEvacuationTime = total / out;
    return summary;
}

}  // namespace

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
    if (outcome.alarm) summary.alarm = sinceAlarm(*outcome.alarm, outcome);
    if (summary.evacuated == (outcome.alarm ? summary.people : std::ssize(outcome.people)))
        summary.evacuationTime = last;
    if (summary.evacuated > 0) summary.meanEvacuationTime = total / summary.evacuated;
    return summary;
}

}  // namespace throng
