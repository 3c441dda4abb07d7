#include "quality_governor.hpp"

#include <algorithm>

namespace throng {
namespace {

// Each round is judged by its median, so that a picture that compiled a shader or rebuilt the scene decides nothing.
constexpr std::size_t kPicturesInRound = 5;
constexpr double kSlow = 0.045;  // s. It leaves a third of 1/15 s for the panels and the recording.
constexpr double kQuick = kSlow / 2.5;
constexpr int kRoundsBeforeRise = 12;
constexpr int kGrowth = 4;
constexpr int kMostPatience = 256;

}  // namespace

void QualityGovernor::note(double secondsOfLastPicture) {
    if (!(secondsOfLastPicture >= 0)) return;
    recent_.push_back(secondsOfLastPicture);
    if (recent_.size() < kPicturesInRound) return;
    std::ranges::sort(recent_);
    const double median = recent_[kPicturesInRound / 2];
    recent_.clear();

    quickRounds_ = median < kQuick && quality_ != Quality::Best ? quickRounds_ + 1 : 0;
    if (median > kSlow && quality_ != Quality::Low) {
        if (raised_) patience_ = std::min(kGrowth * patience_, kMostPatience);
        change(-1);
    } else if (quickRounds_ >= kRoundsBeforeRise * patience_) {
        change(1);
    }
}

void QualityGovernor::change(int steps) {
    quality_ = static_cast<Quality>(static_cast<int>(quality_) + steps);
    raised_ = steps > 0;
    quickRounds_ = 0;
}

}  // namespace throng
