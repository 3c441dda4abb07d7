#include "reel.hpp"

#include <set>

#include "route_marks.hpp"
#include "throng/core/text_file.hpp"
#include "throng/results/files.hpp"
#include "throng/results/recording.hpp"
#include "throng/routes/plan_file.hpp"
#include "throng/scenario/cameras.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/sim/simulation.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

fs::path folderOf(const fs::path& run) {
    std::error_code unreadable;
    return fs::is_directory(run, unreadable) ? run : run.parent_path();
}

class RecordedReel : public Reel {
public:
    explicit RecordedReel(const fs::path& run) : run_(run), recording_(run) {}

    const Stage& stage() const override { return recording_.stage(); }
    double duration() const override { return recording_.duration(); }
    bool isRecorded() const override { return true; }
    void frameAt(double time, Frame& frame) override { recording_.frameAt(time, frame); }
    std::shared_ptr<const FloodMap> floodMap() override { return recording_.floodMap(); }
    std::shared_ptr<const Signage> signage() const override { return signageIn(folderOf(run_)); }
    std::vector<CameraPose> cameras() const override { return camerasOfRun(run_); }

private:
    fs::path run_;
    Recording recording_;
};

class SimulatedReel : public Reel {
public:
    SimulatedReel(Scenario scenario, const std::optional<fs::path>& routes, Stepped stepped)
        : scenario_(std::move(scenario)), simulation_(scenario_), stepped_(std::move(stepped)) {
        if (routes) {
            Guide guide = guideFor(readPlan(*routes), simulation_.premises(), scenario_.exits);
            signage_ = std::make_shared<const Signage>(signageOf(guide));
            simulation_.follow(std::move(guide));
        }
        simulation_.capture(after_);
    }

    const Stage& stage() const override { return simulation_.stage(); }
    double duration() const override {
        return simulation_.finished() ? simulation_.time() : scenario_.simulation.duration;
    }
    bool isRecorded() const override { return false; }
    std::shared_ptr<const Signage> signage() const override { return signage_; }
    std::vector<CameraPose> cameras() const override { return scenario_.cameras; }

    void frameAt(double time, Frame& frame) override {
        constexpr double kSameInstant = 1e-6;
        while (after_.time < time - kSameInstant && !simulation_.finished()) step();
        if (time < after_.time - kSameInstant) {
            interpolate(before_, after_, time, frame);
        } else {
            frame = after_;
        }
    }

    std::shared_ptr<const FloodMap> floodMap() override {
        constexpr double kMapSeconds = 0.5;  // As in the window.
        if (after_.water.spacing == 0) return nullptr;
        if (!map_ || after_.time >= map_->until + (simulation_.finished() ? 1e-3 : kMapSeconds))
            map_ = std::make_shared<FloodMap>(floodMapOf(simulation_.outcome()));
        return map_;
    }

private:
    void step() {
        simulation_.step();
        if (simulation_.finished()) {
            const std::string failure = simulation_.outcome().failure;
            if (!failure.empty()) throw std::runtime_error(failure);
        }
        std::swap(before_, after_);
        simulation_.capture(after_);
        if (stepped_) stepped_(after_.time);
    }

    Scenario scenario_;
    Simulation simulation_;
    Stepped stepped_;
    std::shared_ptr<const Signage> signage_;
    std::shared_ptr<const FloodMap> map_;
    Frame before_;
    Frame after_;
};

}  // namespace

std::unique_ptr<Reel> openReel(const fs::path& path, std::span<const std::string> overrides,
                               const std::optional<fs::path>& routes, Reel::Stepped stepped) {
    std::error_code unreadable;
    if (inSmallLetters(path.extension().string()) == ".toml" && !fs::is_directory(path, unreadable))
        return std::make_unique<SimulatedReel>(readScenario(path, overrides), routes, std::move(stepped));
    if (!overrides.empty() || routes) {
        throw InputError({path.string()},
                         "--seed, --set and --routes cannot change a finished run; render its scenario.toml");
    }
    return std::make_unique<RecordedReel>(path);
}

std::vector<CameraPose> camerasOfRun(const fs::path& run) {
    std::vector<CameraPose> poses;
    for (const fs::path& file : {folderOf(run) / "scenario.toml", folderOf(run) / kCamerasFile}) {
        std::error_code absent;
        if (fs::exists(file, absent)) std::ranges::move(readCameras(file), std::back_inserter(poses));
    }
    return poses;
}

void addCameraToRun(const fs::path& run, const CameraPose& pose) {
    const fs::path file = folderOf(run) / kCamerasFile;
    const std::string text =
        fs::exists(file) ? readTextFile(file) + "\n" + formatCamera(pose) : formatCameras({&pose, 1});
    parseCameras(text, file);
    replaceFile(file, text);
}

std::vector<std::string> runsNear(const fs::path& run) {
    constexpr int kMostEntries = 2000;  // The window waits for it.
    std::error_code ignored;
    const fs::path own = run.empty() ? run : fs::weakly_canonical(folderOf(fs::absolute(run, ignored)), ignored);
    std::set<std::string> found;
    for (const fs::path& folder : {own.parent_path(), fs::path("."), fs::path("out")}) {
        fs::directory_iterator entry(folder, ignored);
        for (int count = 0; count < kMostEntries && entry != end(entry); ++count, entry.increment(ignored)) {
            const fs::path& path = entry->path();
            if (fs::is_regular_file(path / "recording.throng", ignored) && !fs::equivalent(path, own, ignored))
                found.insert(fs::proximate(path, ignored));
        }
    }
    return {found.begin(), found.end()};
}

}  // namespace throng
