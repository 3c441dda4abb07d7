#pragma once

#include <sys/types.h>

#include <cstdio>
#include <filesystem>
#include <memory>

#include "image.hpp"

namespace throng {

/// Throws std::runtime_error, which says what to install, unless ffmpeg is on the PATH.
std::filesystem::path findFfmpeg();

/// H.264 in yuv420p, in an MP4 with one picture for each step of the simulation. Failures throw std::runtime_error with
/// ffmpeg's own words.
class VideoEncoder {
public:
    /// Overwrites `file`, whatever its name ends in. The width and height must be even.
    VideoEncoder(const std::filesystem::path& file, int width, int height);
    /// Abandons a video that was not finished.
    ~VideoEncoder();
    VideoEncoder(const VideoEncoder&) = delete;
    VideoEncoder& operator=(const VideoEncoder&) = delete;

    void add(const Image& image);
    void finish();

private:
    /// Ends the input and waits for ffmpeg. Returns its wait status.
    int reap();
    [[noreturn]] void fail(int status) const;

    std::unique_ptr<std::FILE, int (*)(std::FILE*)> messages_;
    pid_t process_ = -1;
    int input_ = -1;
};

}  // namespace throng
