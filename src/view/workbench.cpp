// Opening, reloading and closing. Saving is in workbench_saving.cpp.
#include "workbench.hpp"

#include <fmt/core.h>

#include <sstream>

#include "reel.hpp"
#include "throng/core/log.hpp"
#include "throng/core/text_file.hpp"
#include "throng/scenario/cameras.hpp"
#include "throng/scenario/events.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr double kDiskSeconds = 0.5;
constexpr double kProgressSeconds = 0.2;
/// Good news goes away by itself, once there has been time to read it.
constexpr double kNoticeSeconds = 5;
constexpr double kSecondsPerLetter = 0.08;

ScenarioText::Row rowOf(const CameraPose& pose) {
    constexpr std::string_view kEquals = " = ";
    ScenarioText::Row row;
    std::istringstream lines(formatCamera(pose));
    for (std::string line; std::getline(lines, line);) {
        const std::size_t equals = line.find(kEquals);
        if (equals != std::string::npos) row.emplace_back(line.substr(0, equals), line.substr(equals + kEquals.size()));
    }
    return row;
}

}  // namespace

Workbench::Workbench(Playback::Wake wake, Preferences preferences)
    : wake_(std::move(wake)), preferences_(std::move(preferences)), film_(wake_) {}

Workbench::~Workbench() = default;

bool Workbench::update(double now) {
    now_ = now;
    if (finishLoad() || watchDisk()) news_ = true;
    bool fresh = false;
    if (document_ && document_->revision() != triedRevision_ && (!load_ || load_->reason == Reason::Edit)) {
        cancelLoad();
        // One at a time, since a large building takes gigabytes.
        if (!disposal_.isBusy()) rebuild(Reason::Edit);
    }
    if (afterLoad_ && !load_ && !question_ && !fileQuestion_ && !disposal_.isBusy()) {
        std::exchange(afterLoad_, {})();
        news_ = true;
    }
    if (showing_) {
        fresh |= showing_->update(now);
        if (const auto notice = showing_->takeNotice()) report(notice->text, notice->failure);
    }
    if (const auto notice = film_.takeNotice()) report(notice->text, notice->failure);
    if (notice_ && !notice_->failure &&
        now > noticeAt_ + kNoticeSeconds + kSecondsPerLetter * static_cast<double>(notice_->text.size())) {
        notice_.reset();
        fresh = true;
    }
    return fresh || news_ || load_ || film_.busy();
}

double Workbench::patience() {
    if (news_) return 0;
    const double usual = load_ || film_.busy() || disposal_.isBusy() ? kProgressSeconds : kDiskSeconds;
    return showing_ ? std::min(usual, showing_->transport().patience()) : usual;
}

std::string Workbench::name() const {
    if (document_) return document_->path().stem().string();
    return (path_.extension() == ".throng" ? path_.parent_path() : path_).filename().string();
}

void Workbench::adopt(Opened opened) {
    install(std::move(opened), false);
}

void Workbench::await(std::shared_ptr<Loader> loader, const std::filesystem::path& path) {
    load_ = {std::move(loader), Reason::Open, "Opening " + path.filename().string(), -1, work()};
}

void Workbench::install(Opened opened, bool succeeds) {
    if (opened.document || !succeeds) {
        document_ = std::move(opened.document);
        builtRevision_ = triedRevision_ = document_ ? document_->revision() : 0;
        editor_ = Editor();
        path_ = opened.path;
        if (!path_.empty()) preferences_.noteOpened(path_);
    }
    auto showing = std::make_unique<Showing>(std::move(opened.playback), opened.signage, "throng-" + name(), wake_);
    if (showing_) {
        if (succeeds) showing->succeed(*showing_);
        std::shared_ptr<void> workers = showing_->workers();
        showing_.reset();
        disposal_.add(std::move(workers));
    }
    showing_ = std::move(showing);
    if (!succeeds) {
        ++openings_;
        afterLoad_ = {};
    }
    if (notice_ && notice_->failure) notice_.reset();
}

void Workbench::startLoad(Reason reason, std::string title, Loader::Job job) {
    cancelLoad();
    load_ = {std::make_shared<Loader>(std::move(job), wake_), reason, std::move(title), now_, work()};
}

Workbench::Work Workbench::work() const {
    return document_ ? Work(document_->revision(), showing_->live()->interventions().own().size()) : Work();
}

std::pair<std::string, double> Workbench::loading() const {
    return load_ ? std::pair(load_->title, now_ - load_->began) : std::pair(std::string(), 0.0);
}

void Workbench::cancelLoad() {
    if (!load_) return;
    load_->loader->cancel();
    disposal_.add(std::move(load_->loader));
    load_.reset();
    news_ = true;
}

bool Workbench::finishLoad() {
    // A question is about what is open now.
    if (!load_ || !load_->loader->isReady() || question_ || fileQuestion_) return false;
    const Load load = std::move(*load_);
    load_.reset();
    if (load.work != work() && (load.reason == Reason::Open || load.reason == Reason::Reload)) {
        const Action resume = [this, load] {
            cancelLoad();
            load_.emplace(load).work = work();
        };
        load.reason == Reason::Open ? afterAsking(resume) : beforeReloading("", resume);
        return true;
    }
    const bool hadPlan = showing_ && showing_->live() != nullptr && showing_->live()->plan();
    try {
        install(load.loader->take(), load.reason != Reason::Open);
    } catch (const std::exception& error) {
        if (load.reason == Reason::Edit) {
            editor_.reject(refusal_ = error.what());
            logError(error.what());
        } else {
            report(fmt::format("{} failed: {}", load.title, error.what()), true);
        }
        return true;
    }
    if (load.reason == Reason::Edit || load.reason == Reason::Routes) builtRevision_ = load.work.first;
    editor_.accept();
    if (load.reason == Reason::Reload) report(fmt::format("Reloaded {}", path_.string()), false);
    if (load.reason != Reason::Open && hadPlan && !showing_->live()->plan()) {
        report("The route plan no longer fits the scene, so people do not follow it.", true);
    }
    return true;
}

LiveOptions Workbench::carriedOver() const {
    const LiveRun* live = showing_ ? showing_->live() : nullptr;
    if (live == nullptr) return {};
    return {.plan = live->plan(), .planMayLapse = true, .tuning = live->interventions().own()};
}

void Workbench::rebuild(Reason reason, const std::optional<std::filesystem::path>& routes) {
    if (!document_) return;
    triedRevision_ = document_->revision();
    refusal_.clear();
    const auto job = [scenario = document_->scenario(), carried = carriedOver(), routes, wake = wake_] {
        LiveOptions options = carried;
        if (routes) options.plan = std::make_shared<const PlanFile>(readPlan(*routes));
        options.planMayLapse = !routes;
        return Opened{.playback = std::make_shared<LiveRun>(scenario, wake, options)};
    };
    startLoad(reason, routes ? "Following " + routes->filename().string() : "Applying the edit", job);
}

void Workbench::open(const std::filesystem::path& path) {
    if (inSmallLetters(path.extension().string()) == ".json") {
        if (document_) return rebuild(Reason::Routes, path);
        return report("A route plan needs its scenario: open that first.", true);
    }
    afterAsking([this, path] {
        startLoad(Reason::Open, "Opening " + path.filename().string(),
                  [path, wake = wake_] { return throng::open(ViewOrder{path}, wake); });
    });
}

void Workbench::openBlank() {
    afterAsking([this] {
        startLoad(Reason::Open, "Making a room", [wake = wake_] { return throng::open(Document::blank(), wake); });
    });
}

void Workbench::chooseFile() {
    std::error_code unreadable;
    fileQuestion_ = {FileQuestion::Purpose::Open, std::filesystem::current_path(unreadable), "",
                     [this](const std::filesystem::path& path) { open(path); }};
}

void Workbench::reloadFromDisk() {
    if (path_.empty()) return rebuild(Reason::Edit);
    const ViewOrder order{path_, document_ ? document_->source().overrides() : std::vector<std::string>()};
    startLoad(Reason::Reload, "Reloading " + path_.filename().string(),
              [order, carried = carriedOver(), wake = wake_] { return throng::open(order, wake, carried); });
}

void Workbench::beforeReloading(const std::string& why, const Action& reload) {
    const bool loses =
        document_ && (document_->dirty() || !std::ranges::all_of(showing_->live()->interventions().own(), tunes));
    if (!loses) return reload();
    question_ = {fmt::format("{}Reloading {} loses the changes that you made here.", why, path_.filename().string()),
                 {{"Keep my changes", [] {}}, {"Reload", reload}}};
}

void Workbench::reload() {
    if (!showing_) return;
    if (path_.empty() || isStuck()) return rebuild(Reason::Edit);
    beforeReloading("", [this] { reloadFromDisk(); });
}

bool Workbench::watchDisk() {
    if (!document_ || load_ || question_ || fileQuestion_ || now_ < diskCheckedAt_ + kDiskSeconds) return false;
    diskCheckedAt_ = now_;
    if (!document_->changedOnDisk()) return false;
    document_->ignoreChangeOnDisk();
    beforeReloading("The scenario, or a file that it names, has changed on disk. ", [this] { reloadFromDisk(); });
    return true;
}

bool Workbench::hasUnsaved() const {
    if (!document_) return false;
    std::error_code unreadable;
    const bool isGone = document_->hasFile() && !std::filesystem::exists(document_->path(), unreadable);
    return document_->dirty() || !showing_->live()->interventions().own().empty() || isGone;
}

void Workbench::afterAsking(const Action& action) {
    if (!hasUnsaved()) return action();
    question_ = {fmt::format("{} has changes that are not saved.", name()),
                 {{"Save", [this, action] { save(action); }}, {"Don't save", action}}};
}

void Workbench::quit() {
    const Action leave = [this] { afterAsking([this] { quit_ = true; }); };
    fileQuestion_.reset();
    if (!film_.busy()) return leave();
    question_ = {"An export is still running. Closing now gives it up.", {{"Wait", [] {}}, {"Close", leave}}};
}

std::vector<CameraPose> Workbench::cameras() {
    if (document_) return document_->scenario().cameras;
    std::vector<CameraPose> poses;
    attempt("Cannot read the cameras", [&] { poses = camerasOfRun(path_); });
    return poses;
}

Footage Workbench::footage() {
    Footage footage{.name = "throng-" + name(), .title = name()};
    if (!document_) {
        footage.runFolder = path_;
        return footage;
    }
    const LiveRun& live = *showing_->live();
    footage.writeScenario = [this, &live, &document = *document_](const std::filesystem::path& file) {
        if (isBehind()) throw std::runtime_error("the picture does not show the last edit yet");
        document.writeCopy(
            file, [&](ScenarioText& text) { writeAsEvents(live.interventions().own(), live.scenario(), text); });
    };
    if (const auto plan = live.plan()) footage.routes = plan->text;
    footage.cameras = document_->scenario().cameras;
    footage.addCamera = [this, &document = *document_](const CameraPose& pose) {
        changeQuietly(
            [&] { document.change("Add a camera", [&](ScenarioText& text) { text.append("camera", rowOf(pose)); }); });
    };
    return footage;
}

void Workbench::film(FilmPanel::Take take) {
    if (!showing_) return;
    const double end = timeOf(showing_->transport().knownStep());
    film_.start(take, footage(), showing_->director(), showing_->view(), showing_->frame().time, end);
}

void Workbench::report(const std::string& text, bool failure) {
    notice_ = {text, failure};
    noticeAt_ = now_;
    news_ = true;
    (failure ? logError : logInfo)(text);
}

void Workbench::attempt(std::string_view failure, const Action& action) {
    try {
        action();
    } catch (const std::exception& error) {
        report(fmt::format("{}: {}", failure, error.what()), true);
    }
}

void Workbench::answer(std::optional<std::size_t> index) {
    const std::optional<Question> asked = std::exchange(question_, {});
    news_ = true;
    if (asked && index) attempt("That failed", asked->answers.at(*index).act);
}

void Workbench::answerFile(const std::optional<std::filesystem::path>& path) {
    const std::optional<FileQuestion> asked = std::exchange(fileQuestion_, {});
    news_ = true;
    if (asked && path) attempt("That failed", [&] { asked->act(*path); });
}

}  // namespace throng
