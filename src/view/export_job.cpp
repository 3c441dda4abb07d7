#include "export_job.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <system_error>
#include <tuple>
#include <utility>

namespace throng {
namespace {

constexpr int kNiceness = 5;  // The window comes first.

[[noreturn]] void become(const std::vector<char*>& arguments, int output) {
    // Unlike a kill, this lets it clear away its unfinished file if the window dies.
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    std::ignore = nice(kNiceness);
    execv(arguments.front(), arguments.data());
    constexpr std::string_view kMessage = "error: cannot start the program that renders\n";
    std::ignore = write(output, kMessage.data(), kMessage.size());
    _exit(1);
}

std::optional<std::string> after(std::string_view prefix, const std::string& line) {
    return line.starts_with(prefix) ? std::optional(line.substr(prefix.size())) : std::nullopt;
}

}  // namespace

ExportJob::ExportJob(std::function<void()> wake) : wake_(std::move(wake)) {
    std::string name = std::filesystem::temp_directory_path() / "throng-export-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), "cannot make " + name);
    folder_ = name;
}

ExportJob::~ExportJob() {
    cancel();
    if (listener_.joinable()) listener_.join();
    if (output_ >= 0) close(output_);
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

void ExportJob::start(std::vector<std::string> command) {
    std::vector<char*> arguments;
    arguments.reserve(command.size() + 1);
    for (std::string& word : command) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
    output_ = ends[0];
    try {
        child_ = std::make_unique<ChildProcess>([&]() -> std::string { become(arguments, ends[1]); });
    } catch (const std::exception&) {
        close(ends[1]);
        throw;
    }
    close(ends[1]);
    listener_ = std::thread([this] { listen(); });
}

void ExportJob::cancel() {
    if (child_) child_->send(SIGTERM);
    cancelled_ = true;
}

float ExportJob::progress() const {
    const std::lock_guard lock(mutex_);
    return progress_;
}

std::string ExportJob::status() const {
    const std::lock_guard lock(mutex_);
    return cancelled_ ? "cancelling" : status_;
}

std::optional<ExportJob::Ending> ExportJob::takeEnding() {
    const std::lock_guard lock(mutex_);
    if (!silent_ || !child_) return std::nullopt;
    const ChildProcess::Ending exit = std::exchange(child_, nullptr)->wait();
    if (!written_.empty()) return Ending{fmt::format("Saved {}{}", written_, warnings_)};
    if (cancelled_) return Ending{"The export was cancelled, and nothing was written."};
    const bool killed = exit.kind == ChildProcess::Ending::Kind::Killed;
    const std::string cause = killed ? fmt::format("it was ended by a signal ({})", exit.text) : error_;
    return Ending{fmt::format("The export failed: {}{}", cause.empty() ? "it gave no reason" : cause, warnings_), true};
}

void ExportJob::listen() {
    using Clock = std::chrono::steady_clock;
    // Drawing the window more often would take the export's time.
    constexpr std::chrono::milliseconds kBetweenWakes(250);
    Clock::time_point due = Clock::now();
    std::string heard;
    std::array<char, 4096> block{};
    for (ssize_t size = 0; (size = read(output_, block.data(), block.size())) != 0;) {
        if (size < 0 && errno != EINTR) break;
        if (size > 0) heard.append(block.data(), size);
        for (std::size_t end = 0; (end = heard.find('\n')) != std::string::npos; heard.erase(0, end + 1))
            hear(heard.substr(0, end));
        if (Clock::now() < due) continue;
        due = Clock::now() + kBetweenWakes;
        wake_();
    }
    {
        const std::lock_guard lock(mutex_);
        silent_ = true;
    }
    wake_();
}

void ExportJob::hear(const std::string& line) {
    const std::lock_guard lock(mutex_);
    float done = 0;
    float total = 0;
    if (const auto file = after("Wrote ", line)) {
        written_ = *file;
    } else if (const auto warning = after("warning: ", line)) {
        warnings_ += "\n" + *warning;
    } else if (const auto error = after("error: ", line)) {
        error_ = *error;
    } else if (std::sscanf(line.c_str(), "%f of %f", &done, &total) == 2 && total > 0) {
        progress_ = std::min(done / total, 1.0f);
        status_ = line;
    } else if (!error_.empty()) {
        error_ += "\n" + line;
    }
}

}  // namespace throng
