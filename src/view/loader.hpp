#pragma once

#include <atomic>
#include <future>
#include <mutex>

#include "document.hpp"
#include "live_run.hpp"
#include "throng/view/viewer.hpp"

namespace throng {

/// All that can be made ready without a window.
struct Opened {
    std::filesystem::path path;        ///< Empty if it has none.
    std::optional<Document> document;  ///< Nothing for a replay, or when the open document was built again.
    std::shared_ptr<Playback> playback;
    std::shared_ptr<const Signage> signage;  ///< Of a replay.
};

/// A run's folder, or its recording.
bool isRun(const std::filesystem::path& path);
/// Something that can be opened, going by its name.
bool isOpenable(const std::filesystem::path& path);
/// A scenario, a run, or a plan or model to make a scenario of. Throws InputError.
Opened open(const ViewOrder& order, const Playback::Wake& wake, LiveOptions options = {});
Opened open(Document document, const Playback::Wake& wake, const LiveOptions& options = {});

/// Opens something on a thread of its own.
class Loader {
public:
    using Job = std::function<Opened()>;

    Loader(Job job, Playback::Wake wake);
    /// Waits for the part that is being built.
    ~Loader();

    /// It gives up at its next part.
    void cancel() { cancelled_ = true; }
    bool isReady() const { return ready_; }
    /// Returns whether it has ended by then.
    bool waitFor(std::chrono::milliseconds time) const { return result_.wait_for(time) == std::future_status::ready; }
    /// Waits for it. Throws whatever the job threw.
    Opened take() { return result_.get(); }
    /// What is being done, after the share of it that is done.
    std::pair<float, std::string> progress() const;

private:
    std::atomic<bool> cancelled_ = false;
    std::atomic<bool> ready_ = false;
    mutable std::mutex mutex_;
    std::pair<float, std::string> progress_{0, "reading"};
    std::future<Opened> result_;
};

/// Destroys things whose threads may take long to end, without holding the window up.
class Disposal {
public:
    void add(std::shared_ptr<void> thing);
    bool isBusy();

private:
    std::vector<std::future<void>> pending_;  ///< Each waits for its work when it is destroyed.
};

}  // namespace throng
