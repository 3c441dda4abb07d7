#pragma once

#include <string>

#include "pace.hpp"

namespace throng {

/// On standard error: one line redrawn in place on a terminal, and a plain line now and then in a log.
class ProgressBar {
public:
    ProgressBar();
    /// Leaves the last state on a line of its own.
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    /// `share` runs from 0 to 1.
    void update(double share, std::string status);

private:
    void draw();

    bool terminal_;
    Pace pace_;
    double share_ = 0;
    std::string status_;
    bool drawn_ = true;
};

}  // namespace throng
