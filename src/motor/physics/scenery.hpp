#pragma once

#include <BulletCollision/BroadphaseCollision/btDbvt.h>

#include <span>
#include <vector>

#include "physics/body.hpp"
#include "throng/state/stage.hpp"

namespace throng::physics {

/// A triangle, solid from both sides.
struct Face {
    std::array<Vec3, 3> corners;
    Vec3 normal;
    std::array<Vec3, 3> outwards;  ///< In its plane, across the edge that starts at each corner.
    Box bounds;
};

/// The floors and walls that bodies collide with.
class Scenery {
public:
    explicit Scenery(std::span<const Triangle> triangles);

    /// Appends the body's contacts, sorted by capsule. Safe from any thread.
    void collide(Body& body, std::vector<Contact>& contacts) const;

private:
    void findNearFaces(Body& body) const;

    std::vector<Face> faces_;
    btDbvt tree_;
};

}  // namespace throng::physics
