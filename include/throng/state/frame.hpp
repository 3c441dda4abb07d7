#pragma once

#include <array>
#include <cstdint>
#include <glm/gtc/quaternion.hpp>
#include <optional>
#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/state/daily_life.hpp"
#include "throng/state/figure.hpp"
#include "throng/state/harm.hpp"
#include "throng/state/status.hpp"
#include "throng/state/water.hpp"

namespace throng {

struct LinkPose {
    Vec3 position{0};
    glm::quat rotation{1, 0, 0, 0};
};

struct RagdollFrame {
    std::array<LinkPose, kLinkCount> links;
    /// Contact forces over the last step, N. Soles on the floor are included.
    PartForces forces{};
};

struct PersonFrame {
    std::uint32_t id = 0;  ///< From 0. Files show it from 1.
    Vec3 position{0};      ///< On the floor, under the centre of mass.
    Vec2 velocity{0};
    float facing = 0;
    Status status = Status::Waiting;
    std::int32_t ragdoll = -1;       ///< Index into Frame::ragdolls; -1 for a disc.
    HarmBand harm = HarmBand::None;  ///< The highest so far.
    Activity activity = Activity::None;
};

/// One instant, as the viewer and the writers see it.
struct Frame {
    double time = 0;
    std::uint32_t evacuated = 0;
    std::uint32_t fallen = 0;  ///< People who ever fell.
    /// Those inside, sorted by id. A person's last frame is the step in which they leave, with the status Out.
    std::vector<PersonFrame> people;
    std::vector<RagdollFrame> ragdolls;
    WaterFrame water;
    std::vector<MindFrame> minds;  ///< Of those who have a type, sorted by id.
    std::optional<double> alarm;   ///< When it sounded.
    /// Indices into Stage::exits, sorted, of those that have closed or are yet to open. A platform is never among them.
    std::vector<std::uint32_t> closedExits;
};

/// The instant `time` between two frames. Whoever is missing from `after` is left out once `time` is past `before`.
void interpolate(const Frame& before, const Frame& after, double time, Frame& between);

}  // namespace throng
