#include "loader.hpp"

#include "replay.hpp"
#include "route_marks.hpp"
#include "throng/core/progress.hpp"
#include "throng/core/text_file.hpp"

namespace throng {
namespace {

bool isScene(const std::filesystem::path& path) {
    constexpr auto kEndings = std::to_array<std::string_view>(
        {".wkt", ".dxf", ".ifc", ".obj", ".gltf", ".glb", ".dae", ".stl", ".ply", ".fbx"});
    return std::ranges::count(kEndings, inSmallLetters(path.extension().string())) > 0;
}

Opened openRun(const ViewOrder& order, const Playback::Wake& wake) {
    if (!order.overrides.empty() || order.routes) {
        throw InputError({order.path.string()},
                         "--seed, --set and --routes cannot change a finished run; view its scenario.toml");
    }
    auto replay = std::make_shared<Replay>(order.path, wake);
    const std::filesystem::path path = std::filesystem::canonical(order.path);
    return {path, {}, std::move(replay), signageIn(path)};
}

}  // namespace

bool isRun(const std::filesystem::path& path) {
    std::error_code unreadable;
    return std::filesystem::is_directory(path, unreadable) || path.extension() == ".throng";
}

bool isOpenable(const std::filesystem::path& path) {
    const std::string ending = inSmallLetters(path.extension().string());
    return ending == ".toml" || ending == ".throng" || ending == ".json" || isScene(path);
}

Opened open(const ViewOrder& order, const Playback::Wake& wake, LiveOptions options) {
    if (isRun(order.path)) return openRun(order, wake);
    Document document =
        isScene(order.path) ? Document::ofScene(order.path, order.overrides) : Document(order.path, order.overrides);
    if (order.routes) options.plan = std::make_shared<const PlanFile>(readPlan(*order.routes));
    Opened opened = open(std::move(document), wake, options);
    opened.path = order.path;
    return opened;
}

Opened open(Document document, const Playback::Wake& wake, const LiveOptions& options) {
    auto run = std::make_shared<LiveRun>(document.scenario(), wake, options);
    return {{}, std::move(document), std::move(run)};
}

Loader::Loader(Job job, Playback::Wake wake) {
    result_ = std::async(std::launch::async, [this, job = std::move(job), wake = std::move(wake)] {
        const ProgressListener listener([this](std::string_view doing, double share) {
            if (cancelled_) throw std::runtime_error("cancelled");
            const std::lock_guard lock(mutex_);
            progress_ = {static_cast<float>(share), std::string(doing)};
        });
        std::packaged_task<Opened()> task(job);
        task();
        ready_ = true;
        wake();
        return task.get_future().get();
    });
}

Loader::~Loader() {
    cancel();
}

std::pair<float, std::string> Loader::progress() const {
    const std::lock_guard lock(mutex_);
    return progress_;
}

void Disposal::add(std::shared_ptr<void> thing) {
    pending_.push_back(std::async(std::launch::async, [thing = std::move(thing)]() mutable { thing.reset(); }));
}

bool Disposal::isBusy() {
    std::erase_if(pending_, [](const std::future<void>& work) {
        return work.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    });
    return !pending_.empty();
}

}  // namespace throng
