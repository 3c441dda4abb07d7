#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "throng/results/flood_map.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// A run's recording.throng, open for replay. It keeps an index and a few frames in memory, however long the run.
class Recording {
public:
    /// One that is `Unlogged` is only to be had from flaw().
    enum class Flaws { Logged, Unlogged };

    /// `path` is a run's folder or the file itself. One that is cut short or damaged plays as far as it is whole, and
    /// logs a warning. One that is missing, from a newer version or without a sound first frame throws InputError.
    explicit Recording(const std::filesystem::path& path, Flaws flaws = Flaws::Logged);
    ~Recording();
    Recording(Recording&&) noexcept;
    Recording& operator=(Recording&&) noexcept;

    const Stage& stage() const;
    /// The time of the last frame, s. The first is at 0. It shrinks when frameAt() comes upon damage.
    double duration() const;
    /// The instant `time`, clamped to the run and interpolated between recorded frames. Times may come in any order.
    /// Throws InputError if the first frame is damaged.
    void frameAt(double time, Frame& frame);
    /// Of the whole run. Null without water, or if the run was killed.
    std::shared_ptr<const FloodMap> floodMap() const;
    /// Why it ends before the run did, or has no maps, as a sentence. Empty while nothing is known to be amiss.
    const std::string& flaw() const;

private:
    class Reader;
    std::unique_ptr<Reader> reader_;
};

}  // namespace throng
