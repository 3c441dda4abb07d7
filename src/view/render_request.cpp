#include "render_request.hpp"

#include <unistd.h>

#include <charconv>
#include <sstream>

#include "throng/core/text_file.hpp"
#include "throng/state/clock.hpp"
#include "video_encoder.hpp"

namespace throng {
namespace {

constexpr int kLeastSide = 16;
constexpr int kMostSide = 4096;
constexpr std::string_view kAutomatic = "auto";

constexpr int kMostFrameRate = 120;
/// A GIF counts in hundredths of a second, and browsers slow down one that waits less than two.
constexpr int kMostGifRate = 50;
constexpr int kGifRate = 20;
constexpr double kLeastSpeed = 0.01;
constexpr double kMostSpeed = 1000;
constexpr std::size_t kLongestCaption = 200;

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

template <class Enum>
Enum chosen(std::string_view option, std::span<const std::string_view> names, std::string_view name) {
    const std::optional<Enum> found = named<Enum>(names, name);
    if (!found) refuseOption(option, name, "must be one of " + listed(names));
    return *found;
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
        refuseOption(
            "--size", text,
            fmt::format("must be WIDTHxHEIGHT such as 1280x720, each from {} to {} pixels", kLeastSide, kMostSide));
    }
    return size;
}

Medium checkOutput(const std::filesystem::path& output, bool numbered) {
    const auto refuse = [&](std::string_view problem) { refuseOption("cannot write", output.string(), problem); };
    const std::string extension = inSmallLetters(output.extension().string());
    const std::optional<Medium> medium = named<Medium>(kMediumNames, extension.substr(extension.empty() ? 0 : 1));
    if (!medium) refuse("the name must end in .mp4, .gif or .png");
    std::error_code ignored;
    if (!numbered && std::filesystem::exists(output, ignored) && !std::filesystem::is_regular_file(output, ignored))
        refuse("it exists and is not a file");
    std::filesystem::path folder = std::filesystem::absolute(output).parent_path();
    while (folder.has_relative_path() && !std::filesystem::exists(folder, ignored)) folder = folder.parent_path();
    if (!std::filesystem::is_directory(folder, ignored) || access(folder.c_str(), W_OK) != 0)
        refuse(fmt::format("{} is not a folder that you may write in", folder.string()));
    return medium.value_or(Medium::Png);
}

void checkTimes(const RenderOptions& options, Medium medium) {
    const double start = options.time.value_or(0);
    if (!std::isfinite(start) || start < 0) refuseOption("--time", start, "must be a number of seconds, 0 or more");
    if (medium == Medium::Png) {
        constexpr std::string_view kOnlyVideos = "is for a video; a still has only its --time";
        if (options.until) refuseOption("--until", *options.until, kOnlyVideos);
        if (options.speed != 1) refuseOption("--speed", options.speed, kOnlyVideos);
        if (options.frameRate) refuseOption("--fps", *options.frameRate, kOnlyVideos);
    }
    if (options.until && !(*options.until > start))
        refuseOption("--until", *options.until, fmt::format("must be after the start, which is at {} s", start));
    if (!(options.speed >= kLeastSpeed && options.speed <= kMostSpeed))
        refuseOption("--speed", options.speed, fmt::format("must be from {} to {}", kLeastSpeed, kMostSpeed));
    const int most = medium == Medium::Gif ? kMostGifRate : kMostFrameRate;
    if (options.frameRate && (*options.frameRate < 1 || *options.frameRate > most))
        refuseOption("--fps", *options.frameRate, fmt::format("must be from 1 to {} for this kind of file", most));
}

Looks looksOf(const RenderOptions& options) {
    Looks looks;
    std::istringstream words(options.show);
    for (std::string word; std::getline(words >> std::ws, word, ',');) {
        const auto overlay = std::ranges::find_if(kOverlays, [&](const auto& one) { return one.first == word; });
        if (overlay == kOverlays.end())
            refuseOption("--show", options.show, fmt::format("must be any of {}, with commas between", overlayNames()));
        looks.*overlay->second = true;
    }
    looks.crowdMap = chosen<CrowdMap>("--map", kCrowdMapNames, options.map);
    if (options.storey) looks.storey = *options.storey - 1;
    looks.spread = static_cast<float>(options.spread);
    if (options.wallHeight) looks.wallHeight = static_cast<float>(*options.wallHeight);
    looks.quality = Quality::Best;
    return looks;
}

void checkCaption(std::string_view option, const std::string& caption) {
    const bool control = std::ranges::any_of(caption, [](unsigned char byte) { return byte < ' '; });
    if (control || caption.size() > kLongestCaption || !toUtf8(caption, "UTF-8"))
        throw InputError(fmt::format("{}: must be one line of UTF-8, of up to {} bytes", option, kLongestCaption));
}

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

std::string overlayNames() {
    std::array<std::string_view, kOverlays.size()> names;
    std::ranges::transform(kOverlays, names.begin(), [](const auto& overlay) { return overlay.first; });
    return listed(names);
}

std::string mapNames() {
    return listed(kCrowdMapNames);
}

RenderRequest understand(const RenderOptions& options) {
    RenderRequest request{.medium = checkOutput(options.output, options.numbered)};
    checkTimes(options, request.medium);
    request.frameRate = options.frameRate.value_or(request.medium == Medium::Gif ? kGifRate : kStepsPerSecond);
    request.shot = named<Shot>(kShotNames, options.camera);
    if (!request.shot && (options.follow || options.heading || options.pitch || options.distance)) {
        refuseOption("--camera", options.camera,
                     "--follow, --heading, --pitch and --distance go only with " + cameraNames() +
                         "; a [[camera]] has keys of those names");
    }
    if (request.shot && !options.cameras.empty())
        refuseOption("--cameras", options.cameras.string(), "choose one of its cameras with --camera NAME");
    request.coloring = named<Coloring>(kColoringNames, options.color);
    if (!request.coloring && options.color != kAutomatic)
        refuseOption("--color", options.color, "must be one of " + colorNames());
    checkCaption("--caption", options.caption);
    checkCaption("--beside-caption", options.besideCaption);
    if (options.beside.empty() && !options.besideCaption.empty())
        refuseOption("--beside-caption", options.besideCaption, "needs a run for --beside");

    View& view = request.view;
    view.size = parseSize(options.size);
    view.water = chosen<WaterView>("--water", kWaterViewNames, options.water);
    view.looks = looksOf(options);
    view.lettering = {options.clock, options.counter, options.legend, options.caption};
    if (options.mark) view.selected = *options.mark - 1;
    if (request.medium != Medium::Png) findFfmpeg();
    return request;
}

}  // namespace throng
