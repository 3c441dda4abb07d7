#pragma once

#include "editor.hpp"
#include "film_panel.hpp"
#include "loader.hpp"
#include "preferences.hpp"
#include "question.hpp"
#include "showing.hpp"

namespace throng {

/// What is open in the window, and all that is done to it as a file. It needs an OpenGL context but knows no window.
class Workbench {
public:
    using Action = std::function<void()>;

    Workbench(Playback::Wake wake, Preferences preferences);
    ~Workbench();

    /// Between frames. Returns whether there is something new to show.
    bool update(double now);
    /// How long update() can wait, s.
    double patience();
    /// In place of whatever was open, without asking.
    void adopt(Opened opened);
    /// The same for a load that began before there was a window.
    void await(std::shared_ptr<Loader> loader, const std::filesystem::path& path);

    /// These ask first if something unsaved would be lost, and load in the background. A route plan is followed.
    void open(const std::filesystem::path& path);
    void openBlank();
    void chooseFile();
    void reload();
    void quit();
    bool hasQuit() const { return quit_; }
    /// Null unless something is being loaded.
    const Loader* loader() const { return load_ ? load_->loader.get() : nullptr; }
    /// What for, and since how many seconds.
    std::pair<std::string, double> loading() const;
    void cancelLoad();

    /// These ask whatever they need to, and go on to `then` once the file is written.
    void save(const Action& then = {});
    void saveAs();
    void undo();
    void redo();
    void removeEvents();
    /// Edits, whatever was done to the run, or a file that has gone.
    bool hasUnsaved() const;
    /// The run is not of the document as it stands.
    bool isBehind() const { return document_ && builtRevision_ != document_->revision(); }
    /// And it will not be, since building it failed or was cancelled.
    bool isStuck() const { return document_ && isBehind() && !load_ && triedRevision_ == document_->revision(); }

    /// Those of the scenario, or of the run. It reports a failure.
    std::vector<CameraPose> cameras();
    Footage footage();
    void film(FilmPanel::Take take);

    /// Null until something has been opened.
    Showing* showing() const { return showing_.get(); }
    /// Null in a replay.
    Document* document() { return document_ ? &*document_ : nullptr; }
    std::string name() const;
    Editor& editor() { return editor_; }
    FilmPanel& filmPanel() { return film_; }
    Preferences& preferences() { return preferences_; }
    /// How many different things have been opened.
    int openings() const { return openings_; }

    void report(const std::string& text, bool failure);
    /// Whether a notice, a question or a load has come or gone since the last call.
    bool takeNews() { return std::exchange(news_, false); }
    const std::optional<Notice>& notice() const { return notice_; }
    void dismissNotice() { notice_.reset(); }
    const std::optional<Question>& question() const { return question_; }
    /// Nothing cancels.
    void answer(std::optional<std::size_t> index);
    const std::optional<FileQuestion>& fileQuestion() const { return fileQuestion_; }
    void answerFile(const std::optional<std::filesystem::path>& path);

private:
    enum class Reason { Open, Reload, Edit, Routes };
    /// The document's revision, and how much has been done to the run.
    using Work = std::pair<std::uint64_t, std::size_t>;
    struct Load {
        std::shared_ptr<Loader> loader;
        Reason reason;
        std::string title;
        double began;
        Work work;  ///< As it stood when the user last agreed to this load.
    };

    void startLoad(Reason reason, std::string title, Loader::Job job);
    void rebuild(Reason reason, const std::optional<std::filesystem::path>& routes = {});
    void reloadFromDisk();
    Work work() const;
    bool finishLoad();
    /// Asks first if edits would be lost, or what was done to the run beside its sliders.
    void beforeReloading(const std::string& why, const Action& reload);
    void install(Opened opened, bool succeeds);
    LiveOptions carriedOver() const;
    bool watchDisk();
    void afterAsking(const Action& action);
    /// Runs it, and reports what it throws.
    void attempt(std::string_view failure, const Action& action);

    void checkThatItRuns(const Action& then);
    /// The last steps, once it is known where to.
    void saveTo(const std::optional<std::filesystem::path>& path, const Action& then);
    void settleInterventions(const Action& then);
    void keepAsEvents();
    void keepAsValues();
    /// For a change that leaves the run on show as it is.
    void changeQuietly(const Action& change);
    void askWhereToSave(const Action& then);
    void warnOfComments(const Action& then);
    void write(const std::optional<std::filesystem::path>& path, bool force, const Action& then);

    Playback::Wake wake_;
    Preferences preferences_;
    Disposal disposal_;
    FilmPanel film_;
    std::filesystem::path path_;
    std::optional<Document> document_;
    Editor editor_;
    std::unique_ptr<Showing> showing_;
    std::uint64_t builtRevision_ = 0;
    std::uint64_t triedRevision_ = 0;  ///< The last that was built, or could not be.
    std::string refusal_;              ///< Why it could not.
    std::optional<Load> load_;
    Action afterLoad_;
    int openings_ = 0;
    double now_ = 0;
    double diskCheckedAt_ = 0;
    bool quit_ = false;

    std::optional<Notice> notice_;
    double noticeAt_ = 0;
    bool news_ = false;
    std::optional<Question> question_;
    std::optional<FileQuestion> fileQuestion_;
};

}  // namespace throng
