#include "document.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cstring>
#include <map>

#include "draft_file.hpp"
#include "text_form.hpp"
#include "throng/core/text_file.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

/// As for the reader.
constexpr std::size_t kMostMegabytes = 64;
/// The oldest steps are forgotten once their texts take more than this.
constexpr std::size_t kMostHistoryBytes = std::size_t{256} << 20U;

constexpr std::string_view kBlank = R"toml(version = 1

[scene]
wkt = "POLYGON ((0 0, 20 0, 20 12, 0 12, 0 0))"

[[exit]]
area = [19.5, 5, 20, 7]

[[crowd]]
count = 20
area = [1, 1, 7, 11]
)toml";

using Stamp = std::pair<fs::file_time_type, std::uintmax_t>;

Stamp stampOf(const fs::path& file) {
    std::error_code missing;
    return {fs::last_write_time(file, missing), fs::file_size(file, missing)};
}

std::vector<fs::path> filesNamedBy(const Scenario& scenario) {
    std::vector<fs::path> files{scenario.scene.file, scenario.ragdoll.weights, scenario.ragdoll.styleWeights};
    for (const Floor& floor : scenario.floors) files.push_back(floor.file);
    for (const Crowd& crowd : scenario.crowds) files.push_back(crowd.positionsFile);
    std::erase(files, fs::path());
    return files;
}

bool holds(const fs::path& file, std::string_view bytes) {
    try {
        return readFileBytes(file, {}, kMostMegabytes) == bytes;
    } catch (const InputError&) {
        return false;
    }
}

std::shared_ptr<const Scenario> scenarioOf(const ScenarioText& source, const fs::path& path, bool hasFile = true) {
    std::string text = source.text();
    std::erase(text, '\r');
    Scenario scenario = parseScenario(text, path, source.overrides());
    // A fault in the plan is not to be blamed on a line that the user has never seen.
    if (!hasFile && !scenario.scene.file.empty()) scenario.scene.source = {scenario.scene.file.string()};
    return std::make_shared<const Scenario>(std::move(scenario));
}

/// `run` will not have the overrides, so they are written in if the text is no scenario without them.
void makeSelfSufficient(ScenarioText& source, const fs::path& path) {
    if (source.overrides().empty()) return;
    try {
        scenarioOf(ScenarioText(source.text()), path);
    } catch (const InputError&) {
        source.writeInOverrides();
    }
}

void writeWhole(const fs::path& path, std::string_view bytes) {
    const auto refuse = [&] {
        throw std::runtime_error(fmt::format("cannot write {}: {}", path.string(), std::strerror(errno)));
    };
    std::error_code error;
    const bool exists = fs::exists(path, error);
    if (exists && access(path.c_str(), W_OK) != 0) refuse();
    DraftFile draft(exists ? fs::canonical(path) : path);  // A link stays a link.
    if (exists) fs::permissions(draft.path(), fs::status(path).permissions(), error);
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(draft.path().c_str(), "wbe"), std::fclose);
    if (!file || std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() ||
        std::fflush(file.get()) != 0 || fsync(fileno(file.get())) != 0) {
        refuse();
    }
    draft.publish();
}

std::uint64_t nextRevision() {
    static std::atomic<std::uint64_t> last = 0;
    return ++last;
}

}  // namespace

struct Document::Step {
    std::string label;
    std::string text;
    std::vector<std::string> overrides;
    fs::path path;  ///< For which the text's paths hold.
};

struct Document::Disk {
    TextForm form;
    std::string bytes;
    std::string text;
    std::map<fs::path, Stamp> stamps;
    bool ignored = false;  ///< The file is known not to hold `bytes`.
};

Document::Document(const fs::path& path, std::vector<std::string> overrides) : path_(path), hasFile_(true) {
    Disk disk{.bytes = readFileBytes(path, {}, kMostMegabytes)};
    disk.text = disk.form.decode(disk.bytes, path);
    disk_ = std::make_shared<const Disk>(disk);
    begin(std::move(disk.text), std::move(overrides));
    noteDisk(std::move(disk.bytes));
}

Document Document::blank() {
    Document document;
    document.path_ = "scenario.toml";
    document.begin(std::string(kBlank), {});
    document.noteDisk({});
    return document;
}

Document Document::ofScene(const fs::path& scene, std::vector<std::string> overrides) {
    scenarioOfScene(scene, overrides);  // Its errors point at no line of a text that the user has never seen.
    Document document;
    document.path_ = fs::path(scene).replace_extension(".toml");
    ScenarioText text(fmt::format("version = 1\n\n[scene]\nfile = {}\n", tomlString(scene.filename().string())),
                      std::move(overrides));
    text.writeInOverrides();
    document.begin(text.text(), {});
    document.scenario_ = scenarioOf(text, document.path_, false);
    document.noteDisk({});
    return document;
}

void Document::begin(std::string text, std::vector<std::string> overrides) {
    // The reader comes first, since its errors name the file.
    std::string plain = text;
    std::erase(plain, '\r');
    scenario_ = std::make_shared<const Scenario>(parseScenario(plain, path_, overrides));
    source_ = std::make_shared<const ScenarioText>(text, overrides);
    history_ = {std::make_shared<const Step>(Step{"", std::move(text), std::move(overrides), path_})};
    revision_ = nextRevision();
}

void Document::noteDisk(std::string bytes) {
    Disk disk{disk_ ? disk_->form : TextForm(), std::move(bytes), text()};
    for (const fs::path& file : filesNamedBy(*scenario_)) disk.stamps[file] = stampOf(file);
    if (hasFile_) disk.stamps[path_] = stampOf(path_);
    disk_ = std::make_shared<const Disk>(std::move(disk));
}

const ScenarioText& Document::source() const {
    return *source_;
}

void Document::change(std::string label, const Edit& edit) {
    ScenarioText next = source();
    edit(next);
    if (next.text() == text() && next.overrides() == source().overrides()) return;
    scenario_ = scenarioOf(next, path_, hasFile_);
    history_.resize(now_ + 1);
    history_.push_back(std::make_shared<const Step>(Step{std::move(label), next.text(), next.overrides(), path_}));
    while (history_.size() > 2 && history_.size() * next.text().size() > kMostHistoryBytes)
        history_.erase(history_.begin());
    now_ = history_.size() - 1;
    source_ = std::make_shared<const ScenarioText>(std::move(next));
    revision_ = nextRevision();
}

std::string Document::undoLabel() const {
    return canUndo() ? history_[now_]->label : "";
}

std::string Document::redoLabel() const {
    return canRedo() ? history_[now_ + 1]->label : "";
}

void Document::goTo(std::size_t step) {
    const Step& target = *history_.at(step);
    auto source = std::make_shared<ScenarioText>(target.text, target.overrides);
    source->move(target.path, path_);
    scenario_ = scenarioOf(*source, path_, hasFile_);
    source_ = std::move(source);
    now_ = step;
    revision_ = nextRevision();
}

void Document::undo() {
    if (canUndo()) goTo(now_ - 1);
}

void Document::redo() {
    if (canRedo()) goTo(now_ + 1);
}

void Document::revert() {
    if (!canUndo()) return;
    undo();
    history_.resize(now_ + 1);
}

bool Document::dirty() const {
    return text() != disk_->text;
}

std::vector<std::string> Document::lostComments() const {
    if (!hasFile_ || !dirty()) return {};
    return commentsMissing(ScenarioText(disk_->text).comments(), source().comments());
}

bool Document::changedOnDisk() const {
    return std::ranges::any_of(disk_->stamps, [&](const auto& entry) {
        const auto& [file, stamp] = entry;
        return stampOf(file) != stamp && (file != path_ || disk_->ignored || !holds(file, disk_->bytes));
    });
}

void Document::ignoreChangeOnDisk() {
    Disk disk = *disk_;
    for (auto& [file, stamp] : disk.stamps) stamp = stampOf(file);
    disk.ignored = hasFile_ && !holds(path_, disk.bytes);
    disk_ = std::make_shared<const Disk>(std::move(disk));
}

void Document::save(bool force) {
    if (!hasFile_) throw std::runtime_error("this scenario has no file yet; save it under a name");
    std::error_code error;
    if (!force && fs::exists(path_, error) && !holds(path_, disk_->bytes)) {
        throw ChangedOnDisk(fmt::format("{} was changed by another program after it was opened", path_.string()));
    }
    saveAs(path_);
}

void Document::saveAs(const fs::path& path) {
    auto source = std::make_shared<ScenarioText>(*source_);
    source->move(path_, path);
    makeSelfSufficient(*source, path);
    std::shared_ptr<const Scenario> scenario = scenarioOf(*source, path);
    std::string bytes = disk_->form.encode(source->text());
    writeWhole(path, bytes);
    // It is the same scenario, so the revision stays. Only its sources may differ.
    if (path != path_) scenario_ = std::move(scenario);
    history_[now_] =
        std::make_shared<const Step>(Step{history_[now_]->label, source->text(), source->overrides(), path});
    path_ = path;
    hasFile_ = true;
    source_ = std::move(source);
    noteDisk(std::move(bytes));
}

void Document::writeCopy(const fs::path& path, const Edit& extra) const {
    ScenarioText copy = source();
    copy.writeInOverrides();
    if (extra) extra(copy);
    copy.move(path_, path);
    scenarioOf(copy, path);
    writeWhole(path, disk_->form.encode(copy.text()));
}

}  // namespace throng
