#pragma once

#include <span>
#include <string_view>

#include "throng/scenario/scenario.hpp"

namespace throng {

/// One setting of [social_force], as a slider needs it.
struct Coefficient {
    std::string_view key;
    float SocialForce::*member;
    float defaultValue;
    float min;
    float max;
    std::string_view unit;
    std::string_view meaning;
};

std::span<const Coefficient> socialForceCoefficients();
SocialForce defaultSocialForce();

}  // namespace throng
