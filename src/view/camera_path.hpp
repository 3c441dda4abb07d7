#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "camera.hpp"

namespace throng {

struct CameraPose;

/// A named camera. It glides through its keyframes without overshooting, and rests before the first and after the last.
class CameraPath {
public:
    /// Where to look for a person, whose id counts from 0. Nothing if that is not known.
    using Finder = std::function<std::optional<Vec3>(std::uint32_t id)>;

    /// Of the poses that have this name, of which there must be one. `origin` is the stage's.
    CameraPath(std::span<const CameraPose> poses, std::string name, glm::dvec2 origin);

    const std::string& name() const { return name_; }
    /// The ids of those whom it follows at some time.
    std::vector<std::uint32_t> followed() const;
    Camera at(double time, const Finder& find = {}) const;

private:
    struct Keyframe {
        double time = 0;
        Vec3 target{0};
        float heading = 0;  ///< Within half a turn of the one before.
        float pitch = 0;
        float logDistance = 0;  ///< So that a zoom looks even.
        std::optional<std::uint32_t> follow;
    };

    std::string name_;
    std::vector<Keyframe> keyframes_;
};

/// Each once, in the order in which they first come.
std::vector<std::string> namesOf(std::span<const CameraPose> poses);

/// Without a name or a time, and rounded for a file that people read.
CameraPose poseOf(const Camera& camera, glm::dvec2 origin);

}  // namespace throng
