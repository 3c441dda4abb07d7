#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "throng/results/flood_map.hpp"
#include "throng/routes/signage.hpp"
#include "throng/scenario/scenario.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// Where an export's frames come from: a recording, or a scenario that is simulated meanwhile. Every call waits.
class Reel {
public:
    /// Hears the time of each step that is simulated, and may throw.
    using Stepped = std::function<void(double)>;

    virtual ~Reel() = default;

    virtual const Stage& stage() const = 0;
    /// s. The run ends no later. It is exact once frameAt() has been asked for a later time.
    virtual double duration() const = 0;
    virtual bool isRecorded() const = 0;
    /// Clamped to the run. Times must not go back, unless it is recorded.
    virtual void frameAt(double time, Frame& frame) = 0;
    /// As far as the run is known. Null without water.
    virtual std::shared_ptr<const FloodMap> floodMap() = 0;
    /// Null if people follow no plan.
    virtual std::shared_ptr<const Signage> signage() const = 0;
    virtual std::vector<CameraPose> cameras() const = 0;
};

/// Of a run's folder, a recording, or a scenario, which is any other file whose name ends in .toml. Only that takes
/// `overrides` and `routes`. Throws InputError.
std::unique_ptr<Reel> openReel(const std::filesystem::path& path, std::span<const std::string> overrides = {},
                               const std::optional<std::filesystem::path>& routes = {}, Reel::Stepped stepped = {});

/// Those of a run's scenario, and then those saved in its folder. `run` may also be the recording in that folder.
/// Throws InputError.
std::vector<CameraPose> camerasOfRun(const std::filesystem::path& run);
/// Saves one there, after whatever the file holds. Throws if the file cannot be read or written.
void addCameraToRun(const std::filesystem::path& run, const CameraPose& pose);

/// The folders of other runs: those next to `run`, which may be empty, and those in the current folder and its out/.
std::vector<std::string> runsNear(const std::filesystem::path& run);

}  // namespace throng
