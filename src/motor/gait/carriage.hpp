#pragma once

#include "physics/skeleton.hpp"

namespace throng::gait {

/// How one person's trunk, head and arms depart from the plain stride.
class Carriage {
public:
    void aim(const physics::JointAngles& neutral, const physics::JointAngles& styled) {
        // What the policy is trained to bear, rad.
        constexpr Vec3 kLeastTrunk{-0.2f, -0.12f, -0.25f};
        constexpr Vec3 kMostTrunk{0.2f, 0.45f, 0.25f};
        for (int index = link::Trunk; index < link::LeftThigh; ++index) wanted_[index] = styled[index] - neutral[index];
        wanted_[link::Trunk] = glm::clamp(wanted_[link::Trunk], kLeastTrunk, kMostTrunk);
    }

    /// Once in each step. It smooths the aim, which comes less often.
    void follow() {
        for (int index = link::Trunk; index < link::LeftThigh; ++index)
            now_[index] = glm::mix(now_[index], wanted_[index], 0.5f);
    }

    void addTo(physics::JointAngles& angles) const {
        for (int index = link::Trunk; index < link::LeftThigh; ++index) angles[index] += now_[index];
    }

    Vec3 trunk() const { return now_[link::Trunk]; }

private:
    std::array<Vec3, link::LeftThigh> wanted_{};
    std::array<Vec3, link::LeftThigh> now_{};
};

}  // namespace throng::gait
