#pragma once

#include <filesystem>
#include <memory>

#include "throng/results/flood_map.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// A run's recording.throng, open for replay. It keeps an index and a few frames in memory, however long the run.
class Recording {
public:
    /// `path` is a run's folder or the file itself. A file cut short opens up to its last whole frame; one that is
    /// missing, damaged or from a newer version throws InputError.
    explicit Recording(const std::filesystem::path& path);
    ~Recording();
    Recording(Recording&&) noexcept;
    Recording& operator=(Recording&&) noexcept;

    const Stage& stage() const;
    /// The time of the last frame, s. The first is at 0.
    double duration() const;
    /// The instant `time`, clamped to the run and interpolated between recorded frames. Times may come in any order.
    /// Throws InputError at a damaged frame.
    void frameAt(double time, Frame& frame);
    /// Of the whole run. Null without water, or if the run was killed.
    std::shared_ptr<const FloodMap> floodMap() const;

private:
    class Reader;
    std::unique_ptr<Reader> reader_;
};

}  // namespace throng
