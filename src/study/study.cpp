// A study's cases and its folder.
#include "throng/study/study.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <random>
#include <set>

#include "throng/core/hash.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/text_file.hpp"
#include "throng/results/files.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kMarkFile = "study.txt";
constexpr std::string_view kMarkOpening = "throng study, version 1\n";
constexpr std::size_t kMostResultMegabytes = 512;

std::string trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    return std::string(text.substr(0, text.find_last_not_of(' ') + 1));
}

/// The last variation changes fastest.
std::vector<std::vector<std::string>> combinationsOf(const std::vector<Variation>& variations) {
    std::vector<std::vector<std::string>> all(1);
    std::set<std::string> keys;
    for (const auto& [key, values] : variations) {
        if (!keys.insert(key).second) throw InputError(fmt::format("--vary {}: it is varied twice", key));
        if (all.size() * values.size() > kMostCases) {
            throw InputError(
                fmt::format("--vary {}: it makes over {} combinations, which is the limit", key, kMostCases));
        }
        std::vector<std::vector<std::string>> longer;
        for (const std::vector<std::string>& earlier : all) {
            for (const std::string& value : values) longer.emplace_back(earlier).push_back(value);
        }
        all = std::move(longer);
    }
    return all;
}

/// A file counts by its contents, so that a study can be moved, and is not resumed with another drawing.
class Fingerprint {
public:
    void add(Scenario scenario) {
        scenario.simulation.seed = 0;
        addFile(scenario.scene.file);
        for (Floor& floor : scenario.floors) addFile(floor.file);
        for (Crowd& crowd : scenario.crowds) addFile(crowd.positionsFile);
        addFile(scenario.ragdoll.weights);
        addFile(scenario.ragdoll.styleWeights);
        hash_.add<char>(formatScenario(scenario, "/"));
    }

    std::string text() const { return fmt::format("throng {}\ninputs {:016x}\n", productVersion(), hash_.value()); }

private:
    void addFile(fs::path& file) {
        if (file.empty()) return;
        const auto [name, isNew] = names_.try_emplace(file);
        if (isNew) {
            Hash contents;
            contents.add<char>(readFileBytes(file, {}, kMostResultMegabytes));
            name->second = fmt::format("/{:x}", contents.value());
        }
        file = name->second;
    }

    Hash hash_;
    std::map<fs::path, std::string> names_;
};

std::optional<std::string> contentsOf(const fs::path& file) {
    std::error_code absent;
    if (!fs::is_regular_file(file, absent)) return std::nullopt;
    return readFileBytes(file, {}, kMostResultMegabytes);
}

}  // namespace

Variation parseVariation(const std::string& text) {
    const auto refuse = [&](std::string_view problem) {
        throw InputError(fmt::format("--vary {:.100}: {}", text, problem));
    };
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) refuse("must be KEY=A,B,C, such as crowd.0.count=50,100,200");
    Variation variation{trimmed(text.substr(0, equals)), {""}};
    int depth = 0;
    char quote = '\0';
    for (const char letter : text.substr(equals + 1)) {
        if (quote != '\0') {
            quote = letter == quote ? '\0' : quote;
        } else if (letter == '"' || (letter == '\'' && (depth > 0 || trimmed(variation.values.back()).empty()))) {
            quote = letter;
        } else if (letter == ',' && depth == 0) {
            variation.values.emplace_back();
            continue;
        } else {
            depth += static_cast<int>(std::ranges::count(std::string_view("[{("), letter) -
                                      std::ranges::count(std::string_view("]})"), letter));
        }
        variation.values.back() += letter;
    }
    std::set<std::string> known;
    for (std::string& value : variation.values) {
        value = trimmed(value);
        if (value.empty() || variation.key.empty()) refuse("the key or a value is empty; must be KEY=A,B,C");
        if (!known.insert(value).second) refuse(fmt::format("{} is there twice; write decimals with a point", value));
    }
    if (variation.key == "simulation.seed") refuse("every case has the same seeds; set them with --seed and --runs");
    return variation;
}

Study::Study(StudyPlan plan) : plan_(std::move(plan)), values_(combinationsOf(plan_.variations)) {
    if (std::int64_t{plan_.runs} * cases() > kMostStudyRuns) {
        throw InputError(fmt::format("--runs {}: with {} cases, that is over the limit of {} runs in all", plan_.runs,
                                     cases(), kMostStudyRuns));
    }
    requireWritableFolder(plan_.out);
    Fingerprint fingerprint;
    for (int index = 0; index < cases(); ++index) {
        const Scenario scenario = scenarioOf(index);
        firstSeed_ = scenario.simulation.seed;
        fingerprint.add(scenario);
    }
    if (firstSeed_ + plan_.runs - 1 > std::numeric_limits<std::int64_t>::max()) {
        throw InputError(fmt::format("--runs {}: the seeds would pass 2^63 - 1; start from a lower one", plan_.runs));
    }
    fingerprint_ = std::string(kMarkOpening) + fingerprint.text();
    checkFolder();
}

Scenario Study::scenarioOf(int index) const {
    std::vector<std::string> overrides = plan_.overrides;
    for (std::size_t place = 0; place < plan_.variations.size(); ++place) {
        overrides.push_back(plan_.variations[place].key + "=" + values_[index][place]);
    }
    try {
        return readScenario(plan_.scenario, overrides);
    } catch (const InputError& error) {
        const std::string_view message = error.what();
        const auto isBlamed = [&](const Variation& one) { return message.starts_with("--set: " + one.key); };
        if (std::ranges::none_of(plan_.variations, isBlamed)) throw;
        throw InputError(fmt::format("--vary{}", message.substr(message.find(':'))));
    }
}

std::string Study::nameOf(int index, int repeat) const {
    const std::string seed = fmt::format("seed-{}", firstSeed_ + repeat);
    return plan_.variations.empty() ? seed : fmt::format("case-{}-{}", index + 1, seed);
}

fs::path Study::folderOf(const std::string& runName) const {
    return plan_.out / "runs" / runName;
}

std::vector<std::string> Study::command() const {
    std::vector<std::string> words = {"study",   plan_.scenario, "--out",
                                      plan_.out, "--runs",       std::to_string(plan_.runs)};
    for (const std::string& assignment : plan_.overrides) words.insert(words.end(), {"--set", assignment});
    for (const auto& [key, values] : plan_.variations) {
        std::string list;
        for (const std::string& value : values) list += (list.empty() ? "" : ",") + value;
        words.insert(words.end(), {"--vary", fmt::format("{}={}", key, list)});
    }
    if (plan_.trajectories) words.emplace_back("--trajectories");
    return words;
}

void Study::checkFolder() const {
    const auto refuse = [&](const std::string& problem) {
        throw InputError(fmt::format("--out {}: {}; give a new or empty folder", plan_.out.string(), problem));
    };
    // Another shard may be making the folder, and writes the mark first. So the mark is looked for last.
    std::string stranger;
    std::error_code absent;
    const fs::path target = fs::weakly_canonical(fs::absolute(plan_.out));
    for (const fs::directory_entry& entry : fs::directory_iterator(target, absent)) {
        const std::string name = entry.path().filename();
        if (!name.starts_with(fmt::format("{}.", kMarkFile))) stranger = name;
    }
    const std::optional<std::string> mark = contentsOf(target / kMarkFile);
    if (!mark && !stranger.empty()) refuse(fmt::format("it holds {}, which is not part of a study", stranger));
    if (mark && *mark != fingerprint_) {
        refuse(
            "it holds a study of another scenario, drawing, --set or --vary, or by another version of throng, and "
            "their runs must not be mixed");
    }
}

void Study::claimFolder() const {
    std::error_code error;
    fs::create_directories(plan_.out, error);
    if (error)
        throw InputError(fmt::format("--out {}: cannot make the folder: {}", plan_.out.string(), error.message()));
    if (fs::exists(plan_.out / kMarkFile)) return;
    // Under a name of its own, since shards on several machines may all be here at once.
    const fs::path draft = plan_.out / fmt::format("{}.{}-{}", kMarkFile, getpid(), std::random_device()());
    replaceFile(draft, fingerprint_);
    fs::rename(draft, plan_.out / kMarkFile);
}

/// The digest is written last, so a run that has one is whole.
std::optional<RunResult> Study::finishedRun(int index, int repeat) const {
    const std::string name = nameOf(index, repeat);
    const fs::path folder = folderOf(name);
    std::optional<Digest> digest = parseDigest(contentsOf(folder / kDigestFile).value_or(""), folder / kDigestFile);
    if (!digest) return std::nullopt;
    std::optional<Figures> figures = parseFigures(contentsOf(folder / kSummaryFile).value_or(""));
    if (!figures) return std::nullopt;
    return RunResult{name, firstSeed_ + repeat, "", std::move(*figures), std::move(*digest)};
}

}  // namespace throng
