#pragma once

#include <span>

#include "html.hpp"
#include "throng/report/pages.hpp"

/// What the pages of a run and of a study share. With several runs, a figure is their mean unless it says otherwise.
namespace throng {

using Runs = std::span<const Digest* const>;

/// Over the runs for which `of` gives something.
template <class Of>
std::optional<double> meanOver(Runs runs, const Of& of) {
    double sum = 0;
    int count = 0;
    for (const Digest* run : runs) {
        if (const std::optional<double> value = of(*run)) sum += *value, ++count;
    }
    return count > 0 ? std::optional(sum / count) : std::nullopt;
}

/// Sentences on the exits, the groups, congestion, falls and water. `exhibits` may be null.
Texts commonFindings(Runs runs, const Exhibits* exhibits);

/// `level` is that of their headings.
void addExits(Page& page, Runs runs, int level);
void addGroups(Page& page, Runs runs, int level);
void addHarm(Page& page, Runs runs, int level);
void addMaps(Page& page, Runs runs, const Exhibits& exhibits, int level);
void addStills(Page& page, const Exhibits& exhibits, int level);

void addInputs(Page& page, const Scenario& scenario);
/// With paths that hold for `folder`.
void addScenarioText(Page& page, const Scenario& scenario, const std::filesystem::path& folder);

/// One exit's or one group's figures over the runs.
struct ExitMeans {
    std::string name;
    double count = 0;
    std::optional<double> first;
    std::optional<double> last;
    std::optional<double> flow;
};
std::vector<ExitMeans> exitMeans(Runs runs);

struct GroupMeans {
    std::string name;
    double people = 0;
    double out = 0;
    double fallen = 0;
    std::optional<double> start;
    std::optional<double> distance;
    std::optional<double> time;
    std::optional<double> last;
};
std::vector<GroupMeans> groupMeans(Runs runs);

}  // namespace throng
