#pragma once

#include <vector>

#include "physics/contact.hpp"

namespace throng::physics {

struct Face;

/// What one body could set a foot on: the floors, steps and terrain near it, and those who lie there.
struct Ground {
    /// Heights are known this far from the pelvis, m.
    static constexpr float kReach = 1.2f;

    /// Of the highest face at the point that is not above `ceiling`; `otherwise` if there is none.
    float floorAt(Vec2 point, float ceiling, float otherwise) const;
    /// The same, or the top of someone who is down.
    float topAt(Vec2 point, float ceiling, float otherwise) const;
    /// One level floor with nobody on it: no need to look.
    bool isPlain() const { return level && fallen.empty(); }

    Box searched;  ///< Where `faces` is complete.
    std::vector<const Face*> faces;
    bool level = false;  ///< All the faces are at one height.
    std::vector<PlacedCapsule> fallen;
};

}  // namespace throng::physics
