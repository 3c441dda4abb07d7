#include "throng/view/render.hpp"

#include <stb_image_write.h>

#include "draft_file.hpp"
#include "headless_context.hpp"
#include "studio.hpp"
#include "throng/core/log.hpp"
#include "throng/scenario/cameras.hpp"
#include "video_encoder.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

using Progress = std::function<void(const RenderProgress&)>;

/// The end of a run, as printed to a tenth of a second, is within this of the true one.
constexpr double kRounding = 0.05;
constexpr double kMostPictures = 1e7;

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

/// With a dark line between them.
void join(const Image& left, const Image& right, Image& both) {
    constexpr std::array<std::uint8_t, Image::kChannels> kLineColor = {0x2d, 0x36, 0x42, 0xff};
    constexpr int kLineReach = 2;
    both.width = left.width + right.width;
    both.height = left.height;
    both.bytes.resize(left.bytes.size() + right.bytes.size());
    const auto at = [](auto& image, int column, int row) {
        return image.bytes.data() + std::size_t{Image::kChannels} * (image.width * row + column);
    };
    for (int row = 0; row < both.height; ++row) {
        std::copy(at(left, 0, row), at(left, 0, row + 1), at(both, 0, row));
        std::copy(at(right, 0, row), at(right, 0, row + 1), at(both, left.width, row));
        for (int column = left.width - kLineReach; column < left.width + kLineReach; ++column)
            std::ranges::copy(kLineColor, at(both, column, row));
    }
}

/// Such as "wide" for out/wide/, out/wide/recording.throng and wide.toml.
std::string titleOf(const fs::path& run) {
    fs::path path = fs::absolute(run).lexically_normal();
    if (!path.has_filename() || path.filename() == "recording.throng" || path.filename() == "scenario.toml")
        return path.parent_path().filename();
    return fs::is_directory(path) ? path.filename() : path.stem();
}

/// One run, or two side by side.
class Production {
public:
    Production(const fs::path& run, const RenderOptions& options, const RenderRequest& request,
               const Reel::Stepped& stepped = {}) {
        reels_.push_back(openReel(run, options.overrides, options.routes, stepped));
        if (!options.beside.empty()) reels_.push_back(openReel(options.beside, {}, {}, stepped));
        const std::vector<CameraPose> cameras = request.shot ? std::vector<CameraPose>() : camerasFor(options);
        View view = request.view;
        view.coloring = request.coloring ? *request.coloring : sharedColoring();
        const auto addStudio = [&](int width, const std::string& caption) {
            view.size.x = width;
            view.lettering.caption = caption;
            studios_.push_back(std::make_unique<Studio>(*reels_[studios_.size()], view, cameras, options, request));
        };
        const int width = view.size.x;
        if (reels_.size() == 1) {
            addStudio(width, options.caption);
        } else {
            addStudio(width / 2, options.caption.empty() ? titleOf(run) : options.caption);
            addStudio(width - width / 2,
                      options.besideCaption.empty() ? titleOf(options.beside) : options.besideCaption);
        }
    }

    /// At most, as for a reel.
    double duration() const { return std::max(reels_.front()->duration(), reels_.back()->duration()); }
    bool isRecorded() const { return reels_.front()->isRecorded() && reels_.back()->isRecorded(); }

    const Image& shoot(double time) {
        const Image& first = studios_.front()->shoot(time);
        if (studios_.size() == 1) return first;
        join(first, studios_.back()->shoot(time), both_);
        return both_;
    }

private:
    /// From the first place that has the name.
    std::vector<CameraPose> camerasFor(const RenderOptions& options) const {
        std::string known = cameraNames();
        const auto holdsIt = [&](const std::vector<CameraPose>& poses) {
            for (const std::string& name : namesOf(poses)) known += ", " + name;
            return std::ranges::count(poses, options.camera, &CameraPose::name) > 0;
        };
        if (!options.cameras.empty()) {
            std::vector<CameraPose> poses = readCameras(options.cameras);
            if (poses.empty()) throw InputError({options.cameras.string()}, "has no [[camera]] table");
            if (holdsIt(poses)) return poses;
        }
        for (const std::unique_ptr<Reel>& reel : reels_) {
            if (std::vector<CameraPose> poses = reel->cameras(); holdsIt(poses)) return poses;
        }
        refuseOption("--camera", options.camera, "must be one of " + known);
    }

    /// Two runs can be compared only in one colouring, and every body has a speed.
    Coloring sharedColoring() const {
        const auto coloringOf = [](Reel& reel) {
            Frame first;
            reel.frameAt(0, first);
            return naturalColoring(first);
        };
        const Coloring first = coloringOf(*reels_.front());
        return first == coloringOf(*reels_.back()) ? first : Coloring::Speed;
    }

    std::vector<std::unique_ptr<Reel>> reels_;
    HeadlessContext context_;
    std::vector<std::unique_ptr<Studio>> studios_;
    Image both_;
};

void checkStart(const RenderOptions& options, const Production& production) {
    if (!options.time || *options.time <= production.duration() + kRounding) return;
    refuseOption("--time", *options.time,
                 fmt::format("must be from 0 to {:.1f} s, the end of this run", production.duration()));
}

/// The first picture. Only then is it certain that the run lasts so long.
const Image& shootFirst(Production& production, double time, const RenderOptions& options) {
    checkStart(options, production);
    const Image& image = production.shoot(time);
    checkStart(options, production);
    return image;
}

fs::path placeFor(const fs::path& output) {
    fs::create_directories(fs::absolute(output).parent_path());
    return output;
}

fs::path publish(DraftFile& file, const RenderOptions& options) {
    if (options.numbered) return file.publishNumbered();
    file.publish();
    return options.output;
}

fs::path makeStill(Production& production, const RenderOptions& options, const Progress& report) {
    if (!options.time && !production.isRecorded())
        throw InputError("--time: a still of a scenario needs one, since the middle of its run is not known yet");
    const Image& image = shootFirst(production, options.time.value_or(production.duration() / 2), options);
    report({1, 1});
    DraftFile file(placeFor(options.output));
    writePng(image, file.path());
    return publish(file, options);
}

fs::path makeVideo(Production& production, const RenderOptions& options, const RenderRequest& request,
                   const Progress& report) {
    const double start = options.time.value_or(0);
    const double interval = options.speed / request.frameRate;
    const auto end = [&] { return std::min(options.until.value_or(kInfinity), production.duration()); };
    // The last picture is of the end itself, also where that falls between two. It has the final count.
    const auto total = [&] {
        constexpr double kSlack = 1e-3;
        return std::ceil(std::max(end() - start, 0.0) / interval - kSlack) + 1;
    };
    if (total() > kMostPictures) {
        throw InputError(
            fmt::format("the video would have {:.0f} pictures, and {:.0f} is the most; raise --speed or "
                        "give --until",
                        total(), kMostPictures));
    }
    const Image& first = shootFirst(production, start, options);
    report({1, static_cast<int>(total())});
    DraftFile file(placeFor(options.output));
    VideoEncoder encoder(file.path(), first.width, first.height, request.frameRate,
                         request.medium == Medium::Gif ? VideoEncoder::Format::Gif : VideoEncoder::Format::Mp4);
    encoder.add(first);
    int done = 1;
    while (done < total()) {
        encoder.add(production.shoot(std::min(start + done * interval, end())));
        ++done;
        report({done, std::max(done, static_cast<int>(total()))});
    }
    encoder.finish([&] { report({done, done}); });
    return publish(file, options);
}

}  // namespace

void checkRender(const RenderOptions& options) {
    understand(options);
    const HeadlessContext context;
}

std::string renderJpeg(const fs::path& runFolder, double time, std::string_view camera) {
    constexpr int kQuality = 85;
    const auto shot = static_cast<Shot>(std::ranges::find(kShotNames, camera) - kShotNames.begin());
    Production production(runFolder, {}, {.shot = shot, .view = {.size = {800, 500}}});
    const Image& image = production.shoot(time);
    std::string jpeg;
    stbi_write_jpg_to_func(appendBytes, &jpeg, image.width, image.height, 3, rowsOf(image).data(), kQuality);
    return jpeg;
}

fs::path renderRun(const fs::path& run, const RenderOptions& options, const Progress& progress) {
    RenderRequest request = understand(options);
    if (Size& size = request.view.size; request.medium == Medium::Mp4 && size % 2 != Size(0)) {
        size += size % 2;
        logInfo(fmt::format("The video will be {}x{}: H.264 needs even sides.", size.x, size.y));
    }
    RenderProgress latest;
    const Progress report = [&](const RenderProgress& now) {
        latest = now;
        if (progress) progress(latest);
    };
    Production production(run, options, request, [&](double time) { report({latest.done, latest.total, time}); });
    if (request.medium == Medium::Png) return makeStill(production, options, report);
    return makeVideo(production, options, request, report);
}

}  // namespace throng
