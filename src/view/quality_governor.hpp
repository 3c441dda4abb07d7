#pragma once

#include <vector>

#include "looks.hpp"

namespace throng {

/// Lowers the window's quality while pictures are slow. It raises it again only with much time to spare, and waits
/// longer after each rise that had to be taken back, so that the picture does not flicker.
class QualityGovernor {
public:
    /// The time that the picture took to draw, until OpenGL had finished it, at the present quality.
    void note(double secondsOfLastPicture);
    Quality quality() const { return quality_; }

private:
    void change(int steps);

    Quality quality_ = Quality::Best;
    std::vector<double> recent_;
    int quickRounds_ = 0;
    int patience_ = 1;
    bool raised_ = false;  ///< By the last change.
};

}  // namespace throng
