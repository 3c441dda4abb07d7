#include "process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <csignal>
#include <system_error>

#include "throng/core/text_file.hpp"

namespace throng::test {

Process::Process(const std::filesystem::path& folder, const Words& arguments, const Words& variables) {
    Words words = {"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-C", folder};
    words.insert(words.end(), variables.begin(), variables.end());
    words.emplace_back(THRONG_EXECUTABLE);
    words.insert(words.end(), arguments.begin(), arguments.end());
    std::vector<char*> pointers(words.size() + 1, nullptr);
    for (std::size_t index = 0; index < words.size(); ++index) pointers[index] = words[index].data();

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, streams_.write("out", "").c_str(), O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, streams_.write("err", "").c_str(), O_WRONLY, 0);
    const int error = posix_spawnp(&id_, pointers[0], &actions, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start throng");
}

Process::~Process() {
    if (id_ == 0) return;
    send(SIGKILL);
    waitpid(id_, nullptr, 0);
}

bool Process::running() const {
    siginfo_t ended{};
    return waitid(P_PID, id_, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && ended.si_pid == 0;
}

void Process::send(int signal) const {
    if (id_ != 0) kill(id_, signal);
}

Ending Process::wait() {
    int status = 0;
    waitpid(id_, &status, 0);
    id_ = 0;
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), readTextFile(streams_.path() / "out"),
            readTextFile(streams_.path() / "err")};
}

}  // namespace throng::test
