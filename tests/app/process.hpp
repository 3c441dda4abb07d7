#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "support/test_files.hpp"

namespace throng::test {

using Words = std::vector<std::string>;

struct Ending {
    int status = 0;  ///< The exit status, or minus the signal that killed it.
    std::string out;
    std::string err;
};

/// The real executable, started in `folder` with no display. `variables` are NAME=VALUE.
class Process {
public:
    Process(const std::filesystem::path& folder, const Words& arguments, const Words& variables = {});
    /// Kills it unless it has been waited for.
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    bool running() const;
    void send(int signal) const;
    Ending wait();

private:
    ScratchFolder streams_;
    pid_t id_ = 0;
};

}  // namespace throng::test
