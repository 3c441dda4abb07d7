#pragma once

#include <functional>
#include <string>
#include <vector>

#include "throng/study/study.hpp"

/// report.html: one page that needs no other file and runs no script.
namespace throng {

struct Still {
    std::string caption;
    std::string jpeg;
};

/// What the pictures of a run or of a study's case are made from.
struct Exhibits {
    Stage stage;
    std::vector<FloorOutline> floors;
    CaseMaps maps;
    std::vector<Still> stills;
    std::string whyNoStills;
};

/// `folder` is the run's.
std::string runPage(const Scenario& scenario, const std::filesystem::path& folder, const Digest& digest,
                    const Exhibits& exhibits);

/// `exhibitsOf` is asked for one case at a time, by its index, and only for those that have a finished run.
std::string studyPage(const Study& study, const std::vector<CaseResult>& results,
                      const std::function<Exhibits(int)>& exhibitsOf);

}  // namespace throng
