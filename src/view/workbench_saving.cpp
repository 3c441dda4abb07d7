// Saving is a chain of steps, each of which may stop to ask the user.
#include <fmt/format.h>

#include "throng/core/installation.hpp"
#include "throng/scenario/events.hpp"
#include "workbench.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

bool isShipped(const fs::path& path) {
    std::error_code unreadable;
    const fs::path within = fs::relative(path, shippedFile("assets"), unreadable);
    return !within.empty() && *within.begin() != "..";
}

}  // namespace

void Workbench::save(const Action& then) {
    if (!document_) return;
    const bool hasPlace = document_->hasFile() && !isShipped(document_->path());
    checkThatItRuns([this, then, hasPlace] {
        if (!hasPlace) return askWhereToSave(then);
        saveTo({}, then);
    });
}

void Workbench::saveAs() {
    if (document_) checkThatItRuns([this] { askWhereToSave({}); });
}

/// Only building the scene shows, say, that a crowd has no room.
void Workbench::checkThatItRuns(const Action& then) {
    if (!isBehind()) return then();
    if (load_ || (document_ && triedRevision_ != document_->revision())) {
        afterLoad_ = [this, then] { checkThatItRuns(then); };
        return;
    }
    question_ = {refusal_.empty() ? "The last edit has not been simulated, so `throng run` may refuse this scenario."
                                  : fmt::format("`throng run` will refuse this scenario: {}", refusal_),
                 {{"Go on editing", [] {}}, {"Save it anyway", then}}};
}

void Workbench::saveTo(const std::optional<fs::path>& path, const Action& then) {
    settleInterventions([this, path, then] { warnOfComments([this, path, then] { write(path, false, then); }); });
}

void Workbench::settleInterventions(const Action& then) {
    const std::vector<Event>& own = showing_->live()->interventions().own();
    const auto after = [this, then](void (Workbench::*keep)()) {
        return [this, then, keep] {
            attempt("Cannot save", [&] {
                if (keep != nullptr) (this->*keep)();
                then();
            });
        };
    };
    if (own.empty()) return after(nullptr)();
    const auto tunesAtStart = [](const Event& event) { return tunes(event) && stepOf(event) == 0; };
    // The scenario's own events would override values at once.
    const bool valuesHold = std::ranges::none_of(showing_->live()->interventions().scripted(), tunesAtStart);
    if (std::ranges::all_of(own, tunesAtStart)) {
        return after(valuesHold ? &Workbench::keepAsValues : &Workbench::keepAsEvents)();
    }
    Question question{
        "You changed this run on the way. Saved with their times, as events, your changes repeat it exactly.",
        {{"As events", after(&Workbench::keepAsEvents)}}};
    if (valuesHold && std::ranges::any_of(own, tunes)) {
        question.text += " Or the sliders' last values can hold from the start, and the rest is dropped.";
        question.answers.push_back({"Last values", after(&Workbench::keepAsValues)});
    }
    question.answers.push_back({"Leave them out", after(nullptr)});
    question_ = std::move(question);
}

void Workbench::keepAsEvents() {
    if (!document_) return;
    LiveRun& live = *showing_->live();
    const Document::Edit edit = [&](ScenarioText& text) {
        writeAsEvents(live.interventions().own(), live.scenario(), text);
    };
    changeQuietly([&, &document = *document_] { document.change("Keep the run's events", edit); });
    live.keepInterventions();
}

void Workbench::keepAsValues() {
    if (!document_) return;
    LiveRun& live = *showing_->live();
    document_->change("Keep the sliders' values",
                      [&](ScenarioText& text) { writeAsValues(live.interventions().own(), text); });
    live.forgetInterventions();
    // The text may have had these values already, and the run on show must not outlive its changes.
    if (!isBehind()) showing_->transport().restart();
}

void Workbench::changeQuietly(const Action& change) {
    const bool wasBuilt = !isBehind();
    change();
    if (document_ && wasBuilt) builtRevision_ = triedRevision_ = document_->revision();
}

void Workbench::askWhereToSave(const Action& then) {
    if (!document_) return;
    const auto chosen = [this, then](fs::path path) {
        if (!path.has_extension()) path += ".toml";
        const Action go = [this, path, then] { saveTo(path, then); };
        if (!fs::exists(fs::symlink_status(path))) return go();
        question_ = {fmt::format("{} exists already.", path.string()),
                     {{"Choose another name", [this, then] { askWhereToSave(then); }}, {"Replace it", go}}};
    };
    const fs::path proposal = fs::absolute(document_->path());
    fileQuestion_ = {FileQuestion::Purpose::Save, isShipped(proposal) ? fs::current_path() : proposal.parent_path(),
                     proposal.filename().string(), chosen};
}

void Workbench::warnOfComments(const Action& then) {
    constexpr std::size_t kMostShown = 6;
    std::vector<std::string> lost = document_ ? document_->lostComments() : std::vector<std::string>();
    if (lost.empty()) return then();
    const std::string more = lost.size() > kMostShown ? fmt::format("\nand {} more", lost.size() - kMostShown) : "";
    lost.resize(std::min(lost.size(), kMostShown));
    question_ = {fmt::format("These comments went with what you removed or replaced, and will not be saved:\n\n{}{}",
                             fmt::join(lost, "\n"), more),
                 {{"Save without them", then}}};
}

void Workbench::write(const std::optional<fs::path>& path, bool force, const Action& then) {
    if (!document_) return;
    Document& document = *document_;
    try {
        changeQuietly([&] { path ? document.saveAs(*path) : document.save(force); });
    } catch (const ChangedOnDisk&) {
        question_ = {fmt::format("Another program has changed {} since it was opened.", document.path().string()),
                     {{"Save under another name", [this, then] { askWhereToSave(then); }},
                      {"Overwrite it", [this, then] { write({}, true, then); }}}};
        return;
    } catch (const std::exception& error) {
        return report(fmt::format("Cannot save: {}", error.what()), true);
    }
    preferences_.noteOpened(path_ = document.path());
    report(fmt::format("Saved {}", fs::absolute(path_).string()), false);
    if (then) then();
}

void Workbench::removeEvents() {
    if (!document_) return;
    attempt("Cannot remove the events", [&document = *document_] {
        document.change("Remove the events", [](ScenarioText& text) { text.removeAll("event"); });
    });
}

void Workbench::undo() {
    if (document_ && document_->canUndo()) attempt("Cannot undo", [&document = *document_] { document.undo(); });
}

void Workbench::redo() {
    if (document_ && document_->canRedo()) attempt("Cannot redo", [&document = *document_] { document.redo(); });
}

}  // namespace throng
