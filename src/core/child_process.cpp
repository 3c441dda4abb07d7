#include "throng/core/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <system_error>
#include <utility>
#include <vector>

#include "throng/core/error.hpp"

namespace throng {
namespace {

using Kind = ChildProcess::Ending::Kind;

ChildProcess::Ending attempt(const std::function<std::string()>& work) {
    try {
        return {Kind::Done, work()};
    } catch (const InputError& error) {
        return {Kind::BadInput, error.what()};
    } catch (const std::bad_alloc&) {
        return {Kind::Failed, "out of memory"};
    } catch (const std::exception& error) {
        return {Kind::Failed, error.what()};
    }
}

/// It never returns, and runs no destructors: whatever they would close is the parent's.
[[noreturn]] void beChild(const std::function<std::string()>& work, pid_t parent, int pipe) noexcept {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(static_cast<int>(Kind::Failed));
    const ChildProcess::Ending ending = attempt(work);
    for (std::string_view left = ending.text; !left.empty();) {
        const ssize_t written = write(pipe, left.data(), left.size());
        if (written < 0 && errno != EINTR) _exit(static_cast<int>(Kind::Failed));
        if (written > 0) left.remove_prefix(written);
    }
    _exit(static_cast<int>(ending.kind));
}

}  // namespace

ChildProcess::ChildProcess(const std::function<std::string()>& work) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
    const pid_t parent = getpid();
    id_ = fork();
    if (id_ == 0) beChild(work, parent, ends[1]);
    const int cause = errno;
    close(ends[1]);
    pipe_ = ends[0];
    if (id_ < 0) {
        close(pipe_);
        throw std::system_error(cause, std::generic_category(), "cannot start a process");
    }
}

ChildProcess::~ChildProcess() {
    send(SIGKILL);
    if (id_ > 0) waitpid(id_, nullptr, 0);
    close(pipe_);
}

void ChildProcess::send(int signal) const {
    if (id_ > 0) kill(id_, signal);
}

ChildProcess::Ending ChildProcess::wait() {
    std::string text;
    std::array<char, 1 << 16> block{};
    for (ssize_t size = 0; (size = read(pipe_, block.data(), block.size())) != 0;) {
        if (size < 0 && errno != EINTR) break;
        if (size > 0) text.append(block.data(), size);
    }
    int status = 0;
    while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
    }
    id_ = 0;
    if (WIFSIGNALED(status)) return {Kind::Killed, strsignal(WTERMSIG(status))};
    return {static_cast<Kind>(std::min(WEXITSTATUS(status), static_cast<int>(Kind::Failed))), std::move(text)};
}

int ChildProcess::firstToEnd(std::span<const ChildProcess* const> children, int milliseconds) {
    std::vector<pollfd> pipes;
    pipes.reserve(children.size());
    for (const ChildProcess* child : children) pipes.push_back({child->pipe_, POLLIN, 0});
    poll(pipes.data(), pipes.size(), milliseconds);
    for (std::size_t index = 0; index < pipes.size(); ++index) {
        if (pipes[index].revents != 0) return static_cast<int>(index);
    }
    return -1;
}

}  // namespace throng
