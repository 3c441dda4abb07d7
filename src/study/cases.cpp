// The catalogue. To add a case, give it a scenario in assets/verification, a row here and one in docs/verification.md.
#include <fmt/core.h>

#include <cctype>

#include "checks.hpp"

namespace throng {
namespace {

enum class Cost { Quick, Slow };

struct Case {
    CaseBrief brief;
    Finding (*check)(Trials&);
    Cost cost = Cost::Quick;
};

constexpr std::string_view kStairExpectation = "One person walks 10 m of stair at their assigned speed, within 5 %.";
constexpr std::string_view kStairDepartures = "The tolerance and the pitch of 30° are throng's own.";
constexpr std::string_view kDelayExpectation =
    "Ten people have delays from 10 to 100 s. Each first moves faster than 0.1 m/s within 0.5 s after their own.";
constexpr std::string_view kDelayDepartures = "The tolerance and the threshold of movement are throng's own.";
constexpr std::string_view kCornerExpectation = "Twenty people all get round a corner, and nobody crosses a wall.";
constexpr std::string_view kNoDepartures = "None known.";
constexpr std::string_view kHalfExpectation =
    "With two of its four exits closed, a room of 1,000 people takes 1.7 to 2.3 times as long to empty.";
constexpr std::string_view kHalfDepartures = "The range, for “about twice”, is throng's own. One seed.";
constexpr std::string_view kRoomsExpectation =
    "Of 23 people in twelve rooms, each leaves by their assigned exit: 15 by the main one and 8 by the second.";
constexpr std::string_view kRoomsDepartures = "Partitions are 0.1 m thick, which is taken from the rooms.";

// clang-format off
constexpr auto kCases = std::to_array<Case>({
    {{"rimea-01", "Speed in a corridor",
      "One person at 1.33 m/s walks 40 m in 26 to 34 s.",
      "The person has a run-up of 2 m."},
     check::rimeaCorridorTime},
    {{"rimea-02", "Speed up a stair", kStairExpectation, kStairDepartures},
     [](Trials& trials) { return check::stairTime(trials, 0.6); }},
    {{"rimea-03", "Speed down a stair", kStairExpectation, kStairDepartures},
     [](Trials& trials) { return check::stairTime(trials, 0.7); }},
    {{"rimea-04", "Speed against density",
      "The mean speed over 60 s, after 10 s of settling, falls at every step from 0.5 to 6 people/m².",
      "The corridor is 200 by 4 m, not 1000 by 10 m. Free speeds are 1.2 ± 0.05 m/s. Weidmann's curve is drawn only "
      "for comparison."},
     check::speedFallsWithDensity, Cost::Slow},
    {{"rimea-05", "Delay before moving", kDelayExpectation, kDelayDepartures}, check::delays},
    {{"rimea-06", "Round a corner", kCornerExpectation, kNoDepartures}, check::corner},
    {{"rimea-07", "Speeds by age",
      "Fifty adults of 20 to 70 years each walk within 2 % of the speed assigned to their age.",
      "The tolerance is throng's own. There are six ages, in nearly equal numbers, with one speed each."},
     check::assignedSpeeds},
    {{"rimea-08", "Varying the parameters",
      "The time to empty three storeys of 448 people is reported as one parameter at a time is varied. No limit.",
      "The plan is throng's own: only the number of storeys, stairs and people is the standard's. One seed."},
     check::parameterStudy, Cost::Slow},
    {{"rimea-09", "Half the exits", kHalfExpectation, kHalfDepartures}, check::halfTheExits, Cost::Slow},
    {{"rimea-10", "Assigned exits", kRoomsExpectation, kRoomsDepartures}, check::assignedExits},
    {{"rimea-11", "A near and a far exit",
      "Of 1,000 people, more than half take the nearer exit, and at least 5 % the farther.",
      "The 5 %, for “some”, is throng's own. It is not checked that they first stood in the nearer queue. One seed."},
     check::nearAndFarExit, Cost::Slow},
    {{"rimea-12a", "Distance to the goal",
      "150 people take longer as their goal moves from 0 to 5 and 9.5 m behind an opening.",
      "Means of five seeds. The farthest goal is a strip from 9.5 to 10 m."},
     check::goalDistance, Cost::Slow},
    {{"rimea-12b", "Length of a passage",
      "150 people take longer through a passage of 5 m than through one of 0.2 m.",
      "Means of five seeds. The goal is at the same place in both, so the walk is as long."},
     check::passageLength, Cost::Slow},
    {{"rimea-12c", "Openings in series",
      "A queue forms before the first of two equal openings, and not before the second.",
      "The plan is that of RiMEA 3.0. A queue is throng's own measure: over 1.08 people/m² (Fruin's level E), at under half their free speed, in the "
      "2 by 2 m before the opening, for over 10 % of the run."},
     check::openingsInSeries},
    {{"rimea-12d", "Width of a passage",
      "The flow rises as a passage of 5 m widens from 0.8 to 1.0 and 1.2 m.",
      "Means of five seeds. The number of people, 150, is unconfirmed."},
     check::passageWidth, Cost::Slow},
    {{"rimea-13", "A crowd on a stair",
      "100 people are faster down a stair than up it.",
      "The standard also asks that speed against density lie in a measured band. That band was not available, so "
      "this half of the test is plotted and not judged. The pitch of 30° is throng's own."},
     check::stairDiagram},
    {{"rimea-14", "Choice of route",
      "It is reported whether 30 people take a short way by two stairs or a long one on the level. No limit.",
      "The plan's dimensions are throng's own."},
     check::choiceOfRoute},
    {{"rimea-15", "A crowd at a corner",
      "500 people take longer round a corner than along a straight 50 m, and less long than along 81.4 m.",
      "Means of five seeds. That they start in the first 6 m is throng's own."},
     check::crowdAtCorner, Cost::Slow},
    {{"rimea-16", "Single file",
      "At ten densities from 0.3 to 2.5 people/m, the mean speed lies between the 10th and 90th percentiles of real "
      "people's.",
      "A straight corridor of 200 by 0.45 m, too narrow to stagger in, stands for the ring; its middle 20 m are measured from 10 to 70 s. The "
      "band is interpolated at the measured density."},
     check::singleFile, Cost::Slow},

    {{"imo-01", "Speed in a corridor",
      "One person at 1 m/s walks 40 m in 40 s, within 1 s.",
      "The tolerance is throng's own. The person has a run-up of 2 m."},
     check::imoCorridorTime},
    {{"imo-02", "Speed up a stair", kStairExpectation, kStairDepartures},
     [](Trials& trials) { return check::stairTime(trials, 1); }},
    {{"imo-03", "Speed down a stair", kStairExpectation, kStairDepartures},
     [](Trials& trials) { return check::stairTime(trials, 1); }},
    {{"imo-04", "Flow through a door",
      "100 people pass a door of 1 m at no more than 1.33 a second, from the first to the last, with each of five "
      "seeds: both the IMO's men of 30 to 50 and its mix of passengers.",
      "The exit has no max_flow. But the IMO groups keep a longer headway than the default adults, and it was chosen "
      "to meet this limit: the case confirms a calibration, and is no independent evidence. Young adults in the "
      "laboratory reach about 1.85 a second."},
     check::doorFlow},
    {{"imo-05", "Delay before moving", kDelayExpectation, kDelayDepartures}, check::delays},
    {{"imo-06", "Round a corner", kCornerExpectation, kNoDepartures}, check::corner},
    {{"imo-07", "Distribution of speeds",
      "Fifty men of 30 to 50 each walk within 2 % of their assigned speed. The speeds have a mean of 1.295 ± 0.08 m/s "
      "and a variance of 0.035 ± 0.014 m²/s².",
      "The tolerances are throng's own: three standard errors for the mean and the variance."},
     check::speedDistribution},
    {{"imo-08", "Counterflow",
      "The last of 100 people reaches the second room later as 0, 10, 50 and 100 come the other way.",
      "Means of five seeds. People walk on to the far wall of the other room."},
     check::counterflow, Cost::Slow},
    {{"imo-09", "Half the exits", kHalfExpectation, kHalfDepartures}, check::halfTheExits, Cost::Slow},
    {{"imo-10", "Assigned exits", kRoomsExpectation, kRoomsDepartures}, check::assignedExits},
    {{"imo-11", "Queue at a stair",
      "150 people queue at a room's exit, and again at the foot of a stair.",
      "A queue is throng's own measure: over 1.08 people/m² (Fruin's level E), at under half their free speed, in the 2 by 2 m before the place, for "
      "over 10 % of the run. That the flow between them is steady is not judged."},
     check::queueAtStair},
    {{"imo-12", "Flow against density",
      "The flow in a corridor is lower at 5 people/m² than at 2.",
      "The expectation itself is unconfirmed. The densities and the corridor of 200 by 2 m are throng's own."},
     check::flowFallsWhenPacked, Cost::Slow},
    {{"martin-moyce", "A collapsing column of water",
      "From T = 3.3 to 9.2 the front's slope is within 12 % of the 1.67 that Martin and Moyce (1952) measured, at "
      "each of three spacings; and the middle one's front is nearer than the coarsest's to the finest's.",
      "The limit is throng's own. The column is let go at once, and the channel is as wide as it. The front is where "
      "the depth is 1 % of the column's."},
     check::collapsingColumn, Cost::Slow},
    {{"kleefsman", "A dam break against a box",
      "The water reaches H3, H2 and P1 within 10 % of the times that Kleefsman and others (2005) measured, and the "
      "mean pressures at P1 to P4 from 0.35 to 1.35 s are within 20 %.",
      "The limits are throng's own. The gate vanishes at once, and there is no air. The whole curve at H4 is not "
      "judged, since it does not ship with throng."},
     check::damBreakOnBox, Cost::Slow},
});
// clang-format on

/// "RiMEA_09" gives "rimea9".
std::string keyOf(std::string_view name) {
    std::string key;
    for (const char letter : name) {
        const bool leadingZero = letter == '0' && (key.empty() || std::isdigit(key.back() & 0xff) == 0);
        if (leadingZero || std::string_view("-_ ").find(letter) != std::string_view::npos) continue;
        key += static_cast<char>(std::tolower(letter & 0xff));
    }
    return key;
}

bool isNamedBy(const Case& entry, std::string_view word) {
    const std::string key = keyOf(word);
    const std::string_view name = entry.brief.name;
    if (key == "all" || (key == "quick" && entry.cost == Cost::Quick)) return true;
    if (name.find_first_of("0123456789") == std::string_view::npos) return key == "water" || key == keyOf(name);
    const std::string_view standard = name.substr(0, name.find('-'));
    const std::string_view withoutPart = name.substr(0, name.find_last_of("0123456789") + 1);
    return key == keyOf(name) || key == keyOf(withoutPart) || key == standard;
}

[[noreturn]] void refuseCase(const std::string& word) {
    std::string names;
    for (const Case& entry : kCases) names += fmt::format("{}{}", names.empty() ? "" : ", ", entry.brief.name);
    throw InputError(fmt::format(
        "verify {}: no such case. The sets are all, rimea, imo, water and quick; the cases are {}", word, names));
}

}  // namespace

std::vector<CaseBrief> selectCases(std::span<const std::string> words) {
    for (const std::string& word : words) {
        const auto named = [&word](const Case& entry) { return isNamedBy(entry, word); };
        if (std::none_of(kCases.begin(), kCases.end(), named)) refuseCase(word);
    }
    std::vector<CaseBrief> briefs;
    for (const Case& entry : kCases) {
        const auto names = [&entry](const std::string& word) { return isNamedBy(entry, word); };
        if (words.empty() || std::any_of(words.begin(), words.end(), names)) briefs.push_back(entry.brief);
    }
    return briefs;
}

CaseReport verifyCase(const CaseBrief& brief, std::span<const std::string> overrides) {
    const auto* entry = std::find_if(kCases.begin(), kCases.end(),
                                     [&brief](const Case& candidate) { return candidate.brief.name == brief.name; });
    if (entry == kCases.end()) refuseCase(std::string(brief.name));
    Trials trials(brief.name, overrides);
    CaseReport report{brief};
    try {
        report.finding = entry->check(trials);
    } catch (const Unmeasured& shortfall) {
        report.finding = {Verdict::Fail, shortfall.what()};
    }
    report.runs = trials.commands();
    return report;
}

}  // namespace throng
