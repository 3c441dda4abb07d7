#pragma once

#include <cstdint>

namespace throng {

/// An adult's torso. Half a shoulder width would keep people from gates and densities that real ones manage.
constexpr float kAdultRadius = 0.17f;
constexpr std::int16_t kNoExit = -1;

/// What sensing and deciding need to know of a person. Only the radius and the lag ever change, with the kind of body.
struct Traits {
    float speed = 0;    ///< Free, on the level, m/s.
    float speedUp = 0;  ///< Free, along the slope of a stair.
    float speedDown = 0;
    float radius = kAdultRadius;
    float headway = 1;  ///< Scales the time gap.
    float lag = 0;      ///< By which the body follows a command, s.
    float urgency = 0;
    float startTime = 0;  ///< They stand until then, s.
    std::int16_t assignedExit = kNoExit;
    std::uint16_t group = 0;  ///< Picks their social-force coefficients.
    bool knowsExits = true;   ///< If not, they must see a way out, or follow others.
};

}  // namespace throng
