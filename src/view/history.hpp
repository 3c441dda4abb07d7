#pragma once

#include <memory>
#include <span>
#include <vector>

#include "throng/state/frame.hpp"
#include "throng/state/motive.hpp"

namespace throng {

struct Moment {
    int step = 0;
    Frame frame;
    std::vector<Motive> motives;  ///< In the order of the frame's people.
};
using SharedMoment = std::shared_ptr<const Moment>;

/// The past of a live run. When it outgrows its memory it keeps every second step, then every fourth, and so on.
class History {
public:
    explicit History(std::size_t mostBytes) : mostBytes_(mostBytes) {}

    /// In order, from step 0. The latest is always kept.
    void add(SharedMoment moment);
    /// Forgets all that is later.
    void truncate(int step);

    /// -1 if there is none.
    int lastStep() const { return moments_.empty() ? -1 : moments_.back()->step; }
    /// The nearest on either side of a step from 0 to lastStep(). They are one if it was kept.
    std::pair<SharedMoment, SharedMoment> around(int step) const;
    std::span<const SharedMoment> after(int step) const;
    std::size_t bytes() const { return bytes_; }

private:
    void dropLast();

    std::size_t mostBytes_;
    std::vector<SharedMoment> moments_;
    std::size_t bytes_ = 0;
    int stride_ = 1;
};

}  // namespace throng
