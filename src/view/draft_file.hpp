#pragma once

#include <filesystem>

namespace throng {

/// A file that gets its name only once it is whole, so that a failure never harms one that is already there. It is
/// removed unless it was published.
class DraftFile {
public:
    /// Makes an empty file beside `destination`. Throws std::runtime_error if it cannot.
    explicit DraftFile(std::filesystem::path destination);
    ~DraftFile();
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;

    /// Absolute.
    const std::filesystem::path& path() const { return path_; }

    /// Replaces whatever has the name.
    void publish();
    /// Replaces nothing: takes the first free name of NAME-1.EXT, NAME-2.EXT and so on, and returns it.
    std::filesystem::path publishNumbered();

private:
    std::filesystem::path destination_;
    std::filesystem::path path_;
};

}  // namespace throng
