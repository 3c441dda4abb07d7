#pragma once

#include <sys/types.h>

#include <functional>
#include <span>
#include <string>

namespace throng {

/// Work done in a forked copy of this process, so that a crash there costs only that work. The copy dies with its
/// parent. It has only the calling thread, so it may run parallel loops only if the parent never has.
class ChildProcess {
public:
    struct Ending {
        enum class Kind { Done, BadInput, Failed, Killed };

        Kind kind = Kind::Done;
        std::string text;  ///< What the work returned or threw, or the name of the signal.
    };

    explicit ChildProcess(const std::function<std::string()>& work);
    /// Kills it unless it has been waited for.
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    void send(int signal) const;
    Ending wait();

    /// The index of one that is ending, or -1 if none is within `milliseconds` or a signal comes first.
    static int firstToEnd(std::span<const ChildProcess* const> children, int milliseconds);

private:
    pid_t id_ = 0;
    int pipe_ = -1;
};

}  // namespace throng
