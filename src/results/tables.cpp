#include "tables.hpp"

#include <fmt/core.h>

#include <charconv>

#include "throng/results/files.hpp"

namespace throng {
namespace {

/// The exit or the refuge that they reached, if any.
std::string_view goalOf(const PersonOutcome& person, const Outcome& outcome, std::span<const std::string> exitNames) {
    if (person.refuge) return outcome.refuges.at(*person.refuge);
    return person.exit ? exitNames[*person.exit] : std::string_view();
}

/// Discs feel no forces, which is not the same as feeling none above zero: their fields stay empty.
std::string peakFields(const std::optional<Loads>& loads) {
    if (!loads) return ",";
    return fmt::format("{:.1f},{}", loads->peakOffSoles, loads->peakPart < 0 ? "" : kPartNames.at(loads->peakPart));
}

std::string harmFields(const std::optional<Loads>& loads) {
    if (!loads) return "0.000,,,,,";
    const Harm& harm = loads->harm;
    return fmt::format("{:.3f},{:.1f},{:.3f},{:.1f},{:.3f},{}", loads->seconds, harm.peakChestLoad, harm.pressedSeconds,
                       harm.peakTrodden, harm.troddenSeconds, kHarmBandNames.at(static_cast<std::size_t>(harm.band())));
}

/// With <charconv>, because a large run writes hundreds of millions of these.
template <class Number, class... Format>
void appendNumber(std::string& text, char separator, Number number, Format... format) {
    std::array<char, 64> digits;  // Holds the largest float in full.
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number, format...).ptr);
    text += separator;
}

}  // namespace

std::string csvText(std::string_view text) {
    const std::size_t start = text.find_first_not_of(' ');
    const bool formula = start != std::string_view::npos && text.find_first_of("=+-@\t\r") == start;
    std::string field = formula ? "'" : "";
    for (const char character : text) field.append(character == '"' ? 2 : 1, character);
    return text.find_first_of(",;\"\n\r\t") == std::string_view::npos ? field : '"' + field + '"';
}

std::string agentsCsv(const Outcome& outcome, std::span<const std::string> exitNames) {
    std::string text =
        "id,group,mass,desired_speed,start_time,exit,exit_time,distance,falls,peak_force,peak_part,status,"
        "height,ragdoll_time,peak_chest_load,chest_load_time,peak_trodden_load,trodden_time,harm_warning";
    text += outcome.alarm ? ",time_from_alarm\n" : "\n";
    int id = 0;
    for (const PersonOutcome& person : outcome.people) {
        ++id;
        if (!person.appeared) continue;
        text +=
            fmt::format("{},{},{:.1f},{:.3f},{:.3f},{},{},{:.2f},{},{},{},{:.3f},{}", id, csvText(person.group),
                        person.mass, person.desiredSpeed, person.startTime, csvText(goalOf(person, outcome, exitNames)),
                        person.exitTime ? fmt::format("{:.3f}", *person.exitTime) : "", person.distance, person.falls,
                        peakFields(person.loads), nameOf(person.status), person.height, harmFields(person.loads));
        if (outcome.alarm) text += ',';
        if (outcome.alarm && person.exitTime && *person.exitTime > *outcome.alarm)
            text += fmt::format("{:.3f}", *person.exitTime - *outcome.alarm);
        text += '\n';
    }
    return text;
}

std::string forcesCsv(const Outcome& outcome) {
    std::string text = "id,part,peak_force,mean_force\n";
    int id = 0;
    for (const PersonOutcome& person : outcome.people) {
        ++id;
        if (!person.loads) continue;
        const Loads& loads = *person.loads;
        for (int part = 0; part < kPartCount; ++part) {
            text += fmt::format("{},{},{:.2f},{:.2f}\n", id, kPartNames[part], loads.peak[part], loads.mean[part]);
        }
    }
    return text;
}

std::string linesCsv(const Outcome& outcome) {
    std::string text = "time,name,id,direction\n";
    for (const LineRecord& line : outcome.lines) {
        const std::string name = csvText(line.name);
        for (const Crossing& crossing : line.crossings) {
            text += fmt::format("{:.3f},{},{},{}\n", crossing.time, name, crossing.id + 1, crossing.direction);
        }
    }
    return text;
}

std::string probesCsv(const Outcome& outcome) {
    std::string text = "time,name,count,density,speed\n";
    for (const ProbeRecord& probe : outcome.probes) {
        const std::string name = csvText(probe.name);
        for (const ProbeSample& sample : probe.samples) {
            text += fmt::format("{:.3f},{},{},{:.3f},{}\n", sample.time, name, sample.count, sample.density,
                                sample.count > 0 ? fmt::format("{:.3f}", sample.speed) : "");
        }
    }
    return text;
}

std::string activitiesCsv(const Diary& diary) {
    std::string text = "id,time,activity,place\n";
    for (const auto& [id, time, activity, place] : diary.entries) {
        text += fmt::format("{},{:.3f},{},{}\n", id + 1, time, kActivityNames.at(static_cast<std::size_t>(activity)),
                            csvText(diary.places.at(place)));
    }
    return text;
}

std::string gaugesCsv(const Outcome& outcome) {
    std::string text = "time,name,depth,pressure,speed\n";
    if (!outcome.flood) return text;
    for (const GaugeRecord& gauge : outcome.flood->gauges) {
        const std::string name = csvText(gauge.name);
        for (const auto& [time, depth, pressure, speed] : gauge.samples) {
            text += fmt::format("{:.5f},{},{:.4f},{:.1f},{:.3f}\n", time, name, depth, pressure, speed);
        }
    }
    return text;
}

std::string floodMapCsv(const FloodMap& map, glm::dvec2 origin) {
    std::string text = "x,y,z,greatest_depth,arrival_time,hazard_class\n";
    for (const FloodPeak& peak : map.peaks) {
        const glm::dvec2 centre = origin + (glm::dvec2(peak.square) + 0.5) * static_cast<double>(map.cellSize);
        text += fmt::format("{:.4f},{:.4f},{:.3f},{:.3f},{:.2f},H{}\n", centre.x, centre.y, peak.bed, peak.depth,
                            peak.arrival, peak.hazardClass);
    }
    return text;
}

std::string trajectoryHeader(double rate) {
    // PedPy finds the rate and the unit by searching these lines for words, so they can hold no prose.
    return fmt::format("# throng trajectories, version 1\n# framerate: {} fps\n# id frame x/m y/m z/m\n", rate);
}

void appendTrajectoryRows(const Frame& frame, std::int64_t frameNumber, glm::dvec2 origin, std::string& text) {
    constexpr int kDecimals = 4;
    for (const PersonFrame& person : frame.people) {
        appendNumber(text, ' ', person.id + 1);
        appendNumber(text, ' ', frameNumber);
        appendNumber(text, ' ', origin.x + person.position.x, std::chars_format::fixed, kDecimals);
        appendNumber(text, ' ', origin.y + person.position.y, std::chars_format::fixed, kDecimals);
        appendNumber(text, '\n', person.position.z, std::chars_format::fixed, kDecimals);
    }
}

}  // namespace throng
