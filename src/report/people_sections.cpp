#include <fmt/core.h>

#include <set>

#include "sections.hpp"

namespace throng {
namespace {

/// The mean of one member of the item that `find` gives for each run, if it gives one.
template <class Find, class Member>
std::optional<double> meanOf(Runs runs, const Find& find, Member member) {
    return meanOver(runs, [&](const Digest& run) -> std::optional<double> {
        const auto* item = find(run);
        if (item == nullptr) return std::nullopt;
        return item->*member;
    });
}

/// Counts are whole for one run.
int decimalsFor(Runs runs) {
    return runs.size() == 1 ? 0 : 1;
}

void noteMeans(Page& page, Runs runs, const std::string& text) {
    page.note(runs.size() == 1 ? text : fmt::format("Means over {} runs. {}", runs.size(), text));
}

}  // namespace

std::vector<ExitMeans> exitMeans(Runs runs) {
    std::vector<ExitMeans> all;
    for (const ExitUse& exit : runs.front()->exits) {
        const auto find = [index = all.size()](const Digest& run) {
            return index < run.exits.size() ? &run.exits[index] : nullptr;
        };
        const auto mean = [&](auto member) { return meanOf(runs, find, member); };
        all.push_back({exit.refuge ? exit.name + " (refuge)" : exit.name, mean(&ExitUse::count).value_or(0),
                       mean(&ExitUse::first), mean(&ExitUse::last), mean(&ExitUse::flow)});
    }
    return all;
}

std::vector<GroupMeans> groupMeans(Runs runs) {
    std::set<std::string> names;
    for (const Digest* run : runs) {
        for (const GroupTimes& group : run->groups) names.insert(group.name);
    }
    std::vector<GroupMeans> all;
    for (const std::string& name : names) {
        const auto find = [&](const Digest& run) {
            const auto found = std::ranges::lower_bound(run.groups, name, {}, &GroupTimes::name);
            return found != run.groups.end() && found->name == name ? &*found : nullptr;
        };
        const auto mean = [&](auto member) { return meanOf(runs, find, member); };
        all.push_back({name, mean(&GroupTimes::people).value_or(0), mean(&GroupTimes::out).value_or(0),
                       mean(&GroupTimes::fallen).value_or(0), mean(&GroupTimes::meanStart),
                       mean(&GroupTimes::meanDistance), mean(&GroupTimes::meanTime), mean(&GroupTimes::lastTime)});
    }
    return all;
}

void addExits(Page& page, Runs runs, int level) {
    const double people = meanOver(runs, [](const Digest& run) { return run.summary.people; }).value_or(0);
    std::vector<Texts> rows;
    for (const auto& [name, count, first, last, flow] : exitMeans(runs)) {
        rows.push_back({name, figure(count, decimalsFor(runs)),
                        fmt::format("{:.0f} %", 100 * count / std::max(people, 1.0)), figure(first), figure(last),
                        figure(flow, 2)});
    }
    page.heading("Use and flow of each exit", level);
    noteMeans(page, runs,
              "The flow is taken from the person ranked 10 % to the one ranked 90 %, so it is the exit's capacity only "
              "where there is a queue throughout.");
    page.table({"Exit", "People", "Share", "First (s)", "Last (s)", "Flow (people/s)"}, rows);
}

void addGroups(Page& page, Runs runs, int level) {
    std::vector<Texts> rows;
    const int decimals = decimalsFor(runs);
    for (const auto& [name, people, out, fallen, start, distance, time, last] : groupMeans(runs)) {
        rows.push_back({name, figure(people, decimals), figure(out, decimals), figure(start), figure(distance),
                        figure(time), figure(last), figure(fallen, decimals)});
    }
    page.heading("Times by group", level);
    noteMeans(page, runs, "Times count from the start of the run, and leave out those who did not get out.");
    page.table(
        {"Group", "People", "Got out", "Mean start (s)", "Mean walk (m)", "Mean time out (s)", "Last out (s)", "Fell"},
        rows);
}

void addHarm(Page& page, Runs runs, int level) {
    page.heading("Falls and body loads", level);
    if (std::ranges::all_of(runs, [](const Digest* run) { return run->ragdolls == 0; })) {
        return page.paragraph("Not simulated: everybody was a disc, which feels no force and falls only in water.");
    }
    std::vector<Texts> rows;
    const auto addRow = [&](const std::string& what, int decimals, const auto& of) {
        double most = 0;
        for (const Digest* run : runs) most = std::max<double>(most, of(*run));
        rows.push_back({what, figure(meanOver(runs, of), decimals)});
        if (runs.size() > 1) rows.back().push_back(figure(most, 0));
    };
    const int decimals = decimalsFor(runs);
    addRow("People who were ever a ragdoll; the loads below are theirs", decimals,
           [](const Digest& run) { return run.ragdolls; });
    addRow("People who fell", decimals, [](const Digest& run) { return run.summary.fallen; });
    addRow("People who were trodden on", decimals, [](const Digest& run) { return run.harm.trodden; });
    for (std::size_t band = 1; band < kHarmBandNames.size(); ++band) {
        addRow(fmt::format("People in the band “{}”", kHarmBandNames[band]), decimals,
               [band](const Digest& run) { return run.harm.inBand[band]; });
    }
    addRow("Highest load that squeezed a chest (N)", 0, [](const Digest& run) { return run.harm.peakChestLoad; });
    const bool named = runs.size() == 1 && !runs[0]->peakPart.empty();
    addRow(fmt::format("Highest force on any part but the soles{} (N)", named ? ": " + runs[0]->peakPart : ""), 0,
           [](const Digest& run) { return run.peakForce; });
    page.note(
        fmt::format("These are {}. “Caution” starts at 623 N on the chest for a second, and “danger” at 1,112 N. "
                    "Falls and loads are not validated: use them to compare designs.",
                    kHarmCaveat));
    page.table(runs.size() == 1 ? Texts{"Figure", "Value"} : Texts{"Figure", "Mean", "Worst run"}, rows);
}

void addStills(Page& page, const Exhibits& exhibits, int level) {
    page.heading("In 3D", level);
    if (exhibits.stills.empty()) page.paragraph("There are no stills: " + exhibits.whyNoStills);
    for (const auto& [caption, jpeg] : exhibits.stills) page.photo(jpeg, caption);
}

}  // namespace throng
