#include "video_encoder.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cassert>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <string>

namespace throng {
namespace {

using Words = std::vector<std::string>;

Words operator+(Words words, const Words& more) {
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

/// The prefix keeps any name from being read as an option or a protocol.
std::string urlOf(const std::filesystem::path& file) {
    return "file:" + file.string();
}

// clang-format off
Words fromPictures(int width, int height, int frameRate) {
    return {"-f", "rawvideo", "-pixel_format", "rgb0", "-video_size", fmt::format("{}x{}", width, height),
            "-framerate", std::to_string(frameRate), "-i", "pipe:0"};
}

Words toMp4(const std::filesystem::path& file) {
    // Untagged, the colours would be left to each player's guess, and they carry the figures.
    return {"-vf", "vflip,scale=out_color_matrix=bt709:flags=bilinear", "-pix_fmt", "yuv420p",
            "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1",
            "-c:v", "libx264", "-preset", "superfast", "-crf", "21", "-movflags", "+faststart",
            "-f", "mp4", urlOf(file)};
}

Words toLosslessAndPalette(const std::filesystem::path& pictures, const std::filesystem::path& palette) {
    return {"-filter_complex", "vflip,format=rgb24,split[pictures][counted];[counted]palettegen[palette]",
            "-map", "[pictures]", "-c:v", "libx264rgb", "-preset", "ultrafast", "-qp", "0",
            "-f", "nut", urlOf(pictures),
            "-map", "[palette]", "-c:v", "png", "-f", "image2pipe", urlOf(palette)};
}

Words toGif(const std::filesystem::path& pictures, const std::filesystem::path& palette,
            const std::filesystem::path& file) {
    // An ordered dither stays still from one picture to the next, so only what moves need be stored.
    return {"-f", "nut", "-i", urlOf(pictures), "-f", "png_pipe", "-i", urlOf(palette),
            "-filter_complex", "paletteuse=dither=bayer:bayer_scale=5:diff_mode=rectangle",
            "-f", "gif", urlOf(file)};
}
// clang-format on

[[noreturn]] void failToStart(int error) {
    throw std::runtime_error(
        fmt::format("cannot start ffmpeg: {}. Check that `ffmpeg -version` works.", std::strerror(error)));
}

}  // namespace

std::filesystem::path findFfmpeg() {
    const char* variable = std::getenv("PATH");
    const std::string folders = variable != nullptr ? variable : "/usr/bin";
    for (std::size_t start = 0; start < folders.size();) {
        const std::size_t end = std::min(folders.find(':', start), folders.size());
        std::filesystem::path program = std::filesystem::path(folders.substr(start, end - start)) / "ffmpeg";
        if (access(program.c_str(), X_OK) == 0 && std::filesystem::is_regular_file(program)) return program;
        start = end + 1;
    }
    throw std::runtime_error(
        "a video needs ffmpeg, which is not on the PATH. Install it (sudo apt install ffmpeg); a .png needs none.");
}

class VideoEncoder::Ffmpeg {
public:
    explicit Ffmpeg(const Words& options);
    ~Ffmpeg();
    Ffmpeg(const Ffmpeg&) = delete;
    Ffmpeg& operator=(const Ffmpeg&) = delete;

    void add(const Image& image);
    void finish(const std::function<void()>& waiting);

private:
    /// Ends the input and waits for ffmpeg. Returns its wait status.
    int reap();
    /// The beginning of its messages.
    std::string said() const;
    [[noreturn]] void fail(int status) const;

    std::unique_ptr<std::FILE, int (*)(std::FILE*)> messages_;
    pid_t process_ = -1;
    int input_ = -1;
};

VideoEncoder::Ffmpeg::Ffmpeg(const Words& options)
    : messages_(fdopen(memfd_create("ffmpeg", MFD_CLOEXEC), "r"), std::fclose) {
    Words command = Words{findFfmpeg(), "-loglevel", "level+error", "-nostdin", "-y"} + options;
    std::vector<char*> arguments;
    arguments.reserve(command.size() + 1);
    for (std::string& word : command) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    // A socket, because unlike a pipe it can be written to without the risk of SIGPIPE.
    std::array<int, 2> ends{};
    if (!messages_ || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) failToStart(errno);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(messages_.get()), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(messages_.get()), STDERR_FILENO);
    // In a group of its own, so that Ctrl-C reaches only us and is not mistaken for a fault of ffmpeg's.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int error = posix_spawn(&process_, arguments[0], &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (error != 0) {
        close(ends[0]);
        failToStart(error);
    }
    input_ = ends[0];
}

VideoEncoder::Ffmpeg::~Ffmpeg() {
    if (process_ < 0) return;
    kill(process_, SIGKILL);
    reap();
}

void VideoEncoder::Ffmpeg::add(const Image& image) {
    assert(process_ >= 0);
    for (std::size_t done = 0; done < image.bytes.size();) {
        const ssize_t sent = send(input_, image.bytes.data() + done, image.bytes.size() - done, MSG_NOSIGNAL);
        if (sent >= 0) {
            done += sent;
        } else if (errno != EINTR) {
            fail(reap());
        }
    }
}

void VideoEncoder::Ffmpeg::finish(const std::function<void()>& waiting) {
    constexpr int kPatience = 200;  // ms
    assert(process_ >= 0);
    shutdown(input_, SHUT_WR);
    // Its end of the socket closes when it exits.
    for (pollfd ended{input_, POLLIN, 0}; poll(&ended, 1, kPatience) <= 0;) {
        if (waiting) waiting();
    }
    const int status = reap();
    // It exits with 0 if the disk fills only while it writes the end of the file.
    if (status != 0 || said().find("[error]") != std::string::npos) fail(status);
}

int VideoEncoder::Ffmpeg::reap() {
    close(input_);
    int status = 0;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
    process_ = -1;
    return status;
}

std::string VideoEncoder::Ffmpeg::said() const {
    std::string text(600, '\0');
    std::rewind(messages_.get());
    text.resize(std::fread(text.data(), 1, text.size(), messages_.get()));
    return text.erase(text.find_last_not_of(".\n") + 1);
}

void VideoEncoder::Ffmpeg::fail(int status) const {
    const std::string words = said();
    const std::string how = status == 0           ? "an error"
                            : WIFSIGNALED(status) ? fmt::format("signal {}", WTERMSIG(status))
                                                  : fmt::format("status {}", WEXITSTATUS(status));
    throw std::runtime_error(
        fmt::format("ffmpeg ended with {} before the video was whole{}{}. Check that the disk has room and that "
                    "`ffmpeg -encoders` lists libx264.",
                    how, words.empty() ? "" : ": ", words));
}

VideoEncoder::VideoEncoder(std::filesystem::path file, int width, int height, int frameRate, Format format)
    : file_(std::move(file)) {
    const Words input = fromPictures(width, height, frameRate);
    if (format == Format::Mp4) {
        assert(width % 2 == 0 && height % 2 == 0);
        ffmpeg_ = std::make_unique<Ffmpeg>(input + toMp4(file_));
        return;
    }
    pictures_ = std::make_unique<DraftFile>(file_);
    palette_ = std::make_unique<DraftFile>(file_);
    ffmpeg_ = std::make_unique<Ffmpeg>(input + toLosslessAndPalette(pictures_->path(), palette_->path()));
}

VideoEncoder::~VideoEncoder() = default;

void VideoEncoder::add(const Image& image) {
    ffmpeg_->add(image);
}

void VideoEncoder::finish(const std::function<void()>& waiting) {
    ffmpeg_->finish(waiting);
    if (palette_) Ffmpeg(toGif(pictures_->path(), palette_->path(), file_)).finish(waiting);
}

}  // namespace throng
