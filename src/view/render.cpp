#include "throng/view/render.hpp"

#include <fmt/core.h>
#include <stb_image_write.h>
#include <unistd.h>

#include <charconv>

#include "director.hpp"
#include "draft_file.hpp"
#include "headless_context.hpp"
#include "renderer.hpp"
#include "route_marks.hpp"
#include "throng/core/error.hpp"
#include "throng/core/log.hpp"
#include "throng/results/recording.hpp"
#include "throng/state/clock.hpp"
#include "video_encoder.hpp"

namespace throng {
namespace {

constexpr int kLeastSide = 16;
constexpr int kMostSide = 4096;
constexpr std::string_view kAutomatic = "auto";

/// The options, understood.
struct Request {
    bool video = false;
    Size size{0};
    Shot shot = Shot::Overview;
    std::optional<Coloring> coloring;
    WaterView water = WaterView::Surface;
    std::optional<float> cut;
};

[[noreturn]] void refuse(std::string_view option, std::string_view value, std::string_view problem) {
    throw InputError(fmt::format("{} {}: {}", option, value, problem));
}

std::string listed(std::span<const std::string_view> names) {
    std::string list;
    for (const std::string_view name : names) list += fmt::format("{}{}", list.empty() ? "" : ", ", name);
    return list;
}

template <class Enum>
std::optional<Enum> named(std::span<const std::string_view> names, std::string_view name) {
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) return std::nullopt;
    return static_cast<Enum>(found - names.begin());
}

Size parseSize(std::string_view text) {
    const auto side = [](std::string_view digits) {
        int pixels = 0;
        const char* end = digits.data() + digits.size();
        return std::from_chars(digits.data(), end, pixels).ptr == end ? pixels : 0;
    };
    const std::size_t split = text.find_first_of("xX");
    const Size size = split == text.npos ? Size(0) : Size(side(text.substr(0, split)), side(text.substr(split + 1)));
    if (size != glm::clamp(size, kLeastSide, kMostSide)) {
        refuse("--size", text,
               fmt::format("must be WIDTHxHEIGHT such as 1280x720, each from {} to {} pixels", kLeastSide, kMostSide));
    }
    return size;
}

/// Returns whether it is a video.
bool checkOutput(const std::filesystem::path& output) {
    std::string extension = output.extension();
    for (char& letter : extension) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    const auto refuseOutput = [&](std::string_view problem) { refuse("cannot write", output.string(), problem); };
    if (extension != ".mp4" && extension != ".png") refuseOutput("the name must end in .mp4 or .png");
    std::error_code ignored;
    if (std::filesystem::exists(output, ignored) && !std::filesystem::is_regular_file(output, ignored)) {
        refuseOutput("it exists and is not a file");
    }
    std::filesystem::path folder = std::filesystem::absolute(output).parent_path();
    while (folder.has_relative_path() && !std::filesystem::exists(folder, ignored)) folder = folder.parent_path();
    if (!std::filesystem::is_directory(folder, ignored) || access(folder.c_str(), W_OK) != 0) {
        refuseOutput(fmt::format("{} is not a folder that you may write in", folder.string()));
    }
    return extension == ".mp4";
}

Request understand(const RenderOptions& options) {
    const bool video = checkOutput(options.output);
    if (options.time && (!std::isfinite(*options.time) || *options.time < 0)) {
        refuse("--time", fmt::format("{}", *options.time), "must be a number of seconds, 0 or more");
    }
    const Size size = parseSize(options.size);
    const std::optional<Shot> shot = named<Shot>(kShotNames, options.camera);
    if (!shot) refuse("--camera", options.camera, "must be one of " + cameraNames());
    const std::optional<Coloring> coloring = named<Coloring>(kColoringNames, options.color);
    if (!coloring && options.color != kAutomatic) refuse("--color", options.color, "must be one of " + colorNames());
    const std::optional<WaterView> water = named<WaterView>(kWaterViewNames, options.water);
    if (!water) refuse("--water", options.water, "must be one of " + waterNames());
    if (video) findFfmpeg();
    return {video,
            size,
            shot.value_or(Shot::Overview),
            coloring,
            water.value_or(WaterView::Surface),
            options.cut ? std::optional(static_cast<float>(*options.cut)) : std::nullopt};
}

void checkWater(Recording& recording, const Request& request) {
    if (request.water == WaterView::Surface) return;
    const std::string_view name = kWaterViewNames.at(static_cast<std::size_t>(request.water));
    Frame first;
    recording.frameAt(0, first);
    if (first.water.spacing == 0) refuse("--water", name, "this run has no water");
    if (mappedBy(request.water) && !recording.floodMap()) {
        refuse("--water", name, "the recording has no maps, which are added when the run ends; see flood_map.csv");
    }
}

/// Red, green and blue, from the top row down.
std::vector<std::uint8_t> rowsOf(const Image& image) {
    std::vector<std::uint8_t> rows;
    rows.reserve(image.bytes.size());
    for (int row = image.height - 1; row >= 0; --row) {
        const std::uint8_t* pixel = &image.bytes[std::size_t{Image::kChannels} * image.width * row];
        for (int column = 0; column < image.width; ++column, pixel += Image::kChannels) {
            rows.insert(rows.end(), pixel, pixel + 3);
        }
    }
    return rows;
}

void appendBytes(void* text, void* bytes, int count) {
    static_cast<std::string*>(text)->append(static_cast<const char*>(bytes), count);
}

void writePng(const Image& image, const std::filesystem::path& file) {
    // stb's own file writer does not notice a full disk.
    std::string png;
    stbi_write_png_to_func(appendBytes, &png, image.width, image.height, 3, rowsOf(image).data(), 0);
    std::FILE* stream = std::fopen(file.c_str(), "wb");
    const bool written = stream != nullptr && std::fwrite(png.data(), png.size(), 1, stream) == 1;
    if (stream == nullptr || std::fclose(stream) != 0 || !written) {
        throw std::runtime_error(
            fmt::format("cannot write the picture in {}. Check that the disk has room.", file.parent_path().string()));
    }
}

/// Turns instants of a recording into images.
class Studio {
public:
    Studio(Recording& recording, const Request& request, std::shared_ptr<const Signage> routes)
        : recording_(recording), renderer_(recording.stage()), director_(recording.stage(), request.shot) {
        recording_.frameAt(0, frame_);
        view_.size = request.size;
        view_.coloring = request.coloring.value_or(naturalColoring(frame_));
        view_.water = request.water;
        view_.routes = std::move(routes);
        view_.map = recording.floodMap();
        director_.fixCut(request.cut);
        // So that a still of any instant is framed like the video.
        if (request.shot != Shot::Close) director_.update(frame_, view_.size);
    }

    const Image& shoot(double time) {
        recording_.frameAt(time, frame_);
        director_.update(frame_, view_.size);
        view_.camera = director_.camera();
        view_.cutHeight = director_.cutHeight();
        renderer_.draw(frame_, view_);
        renderer_.read(image_);
        return image_;
    }

private:
    Recording& recording_;
    HeadlessContext context_;
    Renderer renderer_;
    Director director_;
    View view_;
    Frame frame_;
    Image image_;
};

}  // namespace

std::string cameraNames() {
    return listed(kShotNames);
}

std::string colorNames() {
    return fmt::format("{}, {}", kAutomatic, listed(kColoringNames));
}

std::string waterNames() {
    return listed(kWaterViewNames);
}

void checkRender(const RenderOptions& options) {
    understand(options);
    const HeadlessContext context;
}

std::string renderJpeg(const std::filesystem::path& runFolder, double time, std::string_view camera) {
    constexpr int kQuality = 85;
    Recording recording(runFolder);
    Studio studio(recording, {.size = {800, 500}, .shot = named<Shot>(kShotNames, camera).value_or(Shot::Overview)},
                  signageIn(runFolder));
    const Image& image = studio.shoot(time);
    std::string jpeg;
    stbi_write_jpg_to_func(appendBytes, &jpeg, image.width, image.height, 3, rowsOf(image).data(), kQuality);
    return jpeg;
}

void renderRun(const std::filesystem::path& runFolder, const RenderOptions& options,
               const std::function<void(int done, int total)>& progress) {
    Request request = understand(options);
    Recording recording(runFolder);
    checkWater(recording, request);
    const double duration = recording.duration();
    constexpr double kRounding = 0.05;  // The end of a run, as printed to a tenth of a second, is within it.
    if (options.time && *options.time > duration + kRounding) {
        refuse("--time", fmt::format("{}", *options.time),
               fmt::format("must be from 0 to {:.1f} s, the end of this run", duration));
    }
    if (request.video && request.size % 2 != Size(0)) {
        request.size += request.size % 2;
        logInfo(fmt::format("The video will be {}x{}: H.264 needs even sides.", request.size.x, request.size.y));
    }
    Studio studio(recording, request, signageIn(runFolder));
    std::filesystem::create_directories(std::filesystem::absolute(options.output).parent_path());
    DraftFile file(options.output);
    if (request.video) {
        const double start = std::min(options.time.value_or(0), duration);
        const int total = static_cast<int>(std::lround((duration - start) * kStepsPerSecond)) + 1;
        VideoEncoder encoder(file.path(), request.size.x, request.size.y);
        for (int index = 0; index < total; ++index) {
            encoder.add(studio.shoot(start + static_cast<double>(index) / kStepsPerSecond));
            if (progress) progress(index + 1, total);
        }
        encoder.finish();
    } else {
        writePng(studio.shoot(options.time.value_or(duration / 2)), file.path());
        if (progress) progress(1, 1);
    }
    file.publish();
}

}  // namespace throng
