#pragma once

#include <string>

namespace throng::test {

/// A stick figure whose gait is known beforehand. Angles are in degrees.
struct MadeUpGait {
    float speed = 1.2f;
    float cadence = 1;
    float stanceShare = 0.6f;
    float leg = 0.84f;
    float seconds = 4.4f;
    float lean = 0;
    float nod = 0;
    float elbow = 20;
    float heading = 0;
    float turnRate = 0;  ///< A second.
};

/// At 100 frames a second. It starts a quarter of a cycle before the left foot lands.
std::string madeUpClip(const MadeUpGait& gait);

}  // namespace throng::test
