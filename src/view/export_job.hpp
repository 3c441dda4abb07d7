#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "throng/core/child_process.hpp"

namespace throng {

/// A `throng render` in a process of its own, so that neither its work nor its crash touches the window.
class ExportJob {
public:
    struct Ending {
        std::string text;
        bool failure = false;
    };

    /// Makes a folder for the files that the command reads, and removes it at the end. Throws if it cannot.
    explicit ExportJob(std::function<void()> wake);
    /// Cancels it, and waits until it has cleared away its unfinished file.
    ~ExportJob();
    ExportJob(const ExportJob&) = delete;
    ExportJob& operator=(const ExportJob&) = delete;

    const std::filesystem::path& folder() const { return folder_; }
    /// Once. The first word is the program.
    void start(std::vector<std::string> command);
    void cancel();

    /// From 0 to 1.
    float progress() const;
    std::string status() const;
    /// Nothing while it runs. It does not wait.
    std::optional<Ending> takeEnding();

private:
    void listen();
    void hear(const std::string& line);

    std::function<void()> wake_;
    std::filesystem::path folder_;
    std::unique_ptr<ChildProcess> child_;
    int output_ = -1;
    bool cancelled_ = false;
    std::thread listener_;

    mutable std::mutex mutex_;
    float progress_ = 0;
    std::string status_ = "starting";
    std::string written_;
    std::string warnings_;
    std::string error_;
    bool silent_ = false;  ///< It has closed its output, so it is exiting.
};

}  // namespace throng
