#pragma once

#include <optional>

#include "throng/study/study.hpp"

namespace throng {

struct StudyArguments {
    StudyPlan plan;
    int cores = 0;  ///< 0 for all.
    std::optional<Shard> shard;
    std::optional<int> slurmShards;
};

void studyCommand(const StudyArguments& arguments);

}  // namespace throng
