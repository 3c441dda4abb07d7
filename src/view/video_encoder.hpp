#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "draft_file.hpp"
#include "image.hpp"
#include "throng/state/clock.hpp"

namespace throng {

/// Throws std::runtime_error, which says what to install, unless ffmpeg is on the PATH.
std::filesystem::path findFfmpeg();

/// Writes every picture that it is given, however long that takes. Failures throw std::runtime_error with ffmpeg's own
/// words.
class VideoEncoder {
public:
    /// H.264 in yuv420p, whose width and height must be even; or a GIF that loops, with one palette throughout.
    enum class Format { Mp4, Gif };

    /// Overwrites `file`, whatever its name ends in.
    VideoEncoder(std::filesystem::path file, int width, int height, int frameRate = kStepsPerSecond,
                 Format format = Format::Mp4);
    /// Abandons a video that was not finished.
    ~VideoEncoder();
    VideoEncoder(const VideoEncoder&) = delete;
    VideoEncoder& operator=(const VideoEncoder&) = delete;

    void add(const Image& image);
    /// `waiting` is called a few times a second meanwhile, and may throw.
    void finish(const std::function<void()>& waiting = {});

private:
    class Ffmpeg;

    std::filesystem::path file_;
    // A GIF's palette is known only after its last picture, and until then the pictures would not fit in memory.
    std::unique_ptr<DraftFile> pictures_;
    std::unique_ptr<DraftFile> palette_;
    std::unique_ptr<Ffmpeg> ffmpeg_;
};

}  // namespace throng
