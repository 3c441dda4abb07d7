#include "camera_path.hpp"

#include <algorithm>
#include <cassert>
#include <glm/trigonometric.hpp>
#include <map>

#include "throng/scenario/scenario.hpp"

namespace throng {
namespace {

/// At a keyframe between two stretches with these mean slopes. With their harmonic mean, which is less than twice the
/// smaller, a cubic cannot overshoot.
float slopeBetween(float before, float after) {
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

double rounded(double value) {
    return std::round(value * 1000) / 1000;
}

}  // namespace

CameraPath::CameraPath(std::span<const CameraPose> poses, std::string name, glm::dvec2 origin)
    : name_(std::move(name)) {
    std::map<double, const CameraPose*> byTime;
    for (const CameraPose& pose : poses) {
        if (pose.name == name_) byTime[pose.time] = &pose;
    }
    assert(!byTime.empty());
    for (const auto& [time, pose] : byTime) {
        auto heading = static_cast<float>(glm::radians(pose->heading));
        if (!keyframes_.empty())
            heading = keyframes_.back().heading + std::remainder(heading - keyframes_.back().heading, 2 * kPi);
        keyframes_.push_back({time, Vec3(pose->target - glm::dvec3(origin, 0)), heading,
                              static_cast<float>(glm::radians(pose->pitch)),
                              static_cast<float>(std::log(pose->distance)),
                              pose->follow ? std::optional<std::uint32_t>(*pose->follow - 1) : std::nullopt});
    }
}

std::vector<std::uint32_t> CameraPath::followed() const {
    std::vector<std::uint32_t> ids;
    for (const Keyframe& keyframe : keyframes_) {
        if (keyframe.follow && std::ranges::count(ids, *keyframe.follow) == 0) ids.push_back(*keyframe.follow);
    }
    return ids;
}

Camera CameraPath::at(double time, const Finder& find) const {
    time = std::clamp(time, keyframes_.front().time, keyframes_.back().time);
    const std::size_t from = std::ranges::upper_bound(keyframes_, time, {}, &Keyframe::time) - keyframes_.begin() - 1;
    const auto glide = [&](const auto& valueOf) -> float {
        const float start = valueOf(keyframes_[from]);
        if (from + 1 == keyframes_.size()) return start;
        // Of the stretch that begins at a keyframe; 0 where there is none.
        const auto meanSlope = [&](std::size_t index) {
            if (index >= keyframes_.size() - 1) return 0.0f;
            const Keyframe& next = keyframes_[index + 1];
            return (valueOf(next) - valueOf(keyframes_[index])) /
                   static_cast<float>(next.time - keyframes_[index].time);
        };
        const float mean = meanSlope(from);
        const float leaving = from == 0 ? 0 : slopeBetween(meanSlope(from - 1), mean);
        const float arriving = slopeBetween(mean, meanSlope(from + 1));
        const auto elapsed = static_cast<float>(time - keyframes_[from].time);
        const float share = elapsed / static_cast<float>(keyframes_[from + 1].time - keyframes_[from].time);
        // A cubic Hermite segment.
        return start + elapsed * (leaving + share * (3 * mean - 2 * leaving - arriving) +
                                  share * share * (leaving + arriving - 2 * mean));
    };
    Vec3 target(0);
    for (int axis = 0; axis < 3; ++axis) {
        target[axis] = glide([&](const Keyframe& keyframe) {
            return (keyframe.follow && find ? find(*keyframe.follow).value_or(keyframe.target) : keyframe.target)[axis];
        });
    }
    return withLens({target, glide(std::mem_fn(&Keyframe::heading)), glide(std::mem_fn(&Keyframe::pitch)),
                     std::exp(glide(std::mem_fn(&Keyframe::logDistance)))});
}

std::vector<std::string> namesOf(std::span<const CameraPose> poses) {
    std::vector<std::string> names;
    for (const CameraPose& pose : poses) {
        if (std::ranges::find(names, pose.name) == names.end()) names.push_back(pose.name);
    }
    return names;
}

CameraPose poseOf(const Camera& camera, glm::dvec2 origin) {
    const glm::dvec3 target = glm::dvec3(camera.target) + glm::dvec3(origin, 0);
    return {.target = {rounded(target.x), rounded(target.y), rounded(target.z)},
            .heading = rounded(std::remainder(glm::degrees(static_cast<double>(camera.heading)), 360)),
            .pitch = std::clamp(rounded(glm::degrees(camera.pitch)), 1.0, 90.0),
            .distance = std::clamp(rounded(camera.usualDistance()), 0.1, 1e6)};
}

}  // namespace throng
