#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "throng/results/files.hpp"
#include "throng/study/study.hpp"

namespace throng {

std::string shellWord(std::string_view text) {
    const auto isPlain = [](unsigned char letter) {
        return std::isalnum(letter) != 0 ||
               std::string_view("_-./=,:+").find(static_cast<char>(letter)) != std::string_view::npos;
    };
    if (!text.empty() && std::ranges::all_of(text, isPlain)) return std::string(text);
    std::string word = "'";
    for (const char letter : text) word += letter == '\'' ? std::string_view(R"('\'')") : std::string_view(&letter, 1);
    return word + "'";
}

std::filesystem::path Study::writeSlurmJob(int shards) const {
    namespace fs = std::filesystem;
    std::string words = shellWord(fs::read_symlink("/proc/self/exe").string());
    for (const std::string& word : command()) words += " " + shellWord(word);
    // Slurm has rules of its own for its lines, so no name stands in one.
    const std::string script = fmt::format(R"sh(#!/bin/sh
#SBATCH --job-name=throng
#SBATCH --array=1-{0}
#SBATCH --cpus-per-task=1
# A throng study in {0} shards, version 1. Task 0 runs whatever is missing, and writes the tables and the report:
#   job=$(sbatch --parsable job.sbatch) && sbatch --array=0 --dependency=afterany:$job job.sbatch
# Give sbatch your cluster's --partition, --time, --mem and --cpus-per-task.
cd {1} || exit
set -- --threads "${{SLURM_CPUS_PER_TASK:-1}}"
[ "${{SLURM_ARRAY_TASK_ID:-0}}" = 0 ] || set -- "$@" --shard "$SLURM_ARRAY_TASK_ID/{0}"
exec {2} "$@"
)sh",
                                           shards, shellWord(fs::current_path().string()), words);
    claimFolder();
    fs::path file = plan_.out / "job.sbatch";
    replaceFile(file, script);
    return file;
}

}  // namespace throng
