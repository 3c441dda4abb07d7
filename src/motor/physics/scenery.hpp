#pragma once

#include <BulletCollision/BroadphaseCollision/btDbvt.h>

#include <optional>
#include <span>
#include <vector>

#include "physics/body.hpp"
#include "physics/face.hpp"
#include "throng/state/stage.hpp"

namespace throng::physics {

/// The floors and walls that bodies collide with.
class Scenery {
public:
    explicit Scenery(std::span<const Triangle> triangles);

    /// Appends the body's contacts, sorted by capsule. Safe from any thread.
    void collide(Body& body, std::vector<Contact>& contacts) const;

    /// Brings the faces of `ground` up to date for a pelvis at this point.
    void survey(Vec3 pelvis, Ground& ground) const;

    /// The first point of any face on the way. Safe from any thread.
    std::optional<Vec3> firstHit(Vec3 from, Vec3 to) const;

private:
    /// In a fixed order.
    void findFaces(const Box& box, std::vector<const Face*>& found) const;

    std::vector<Face> faces_;
    btDbvt tree_;
};

}  // namespace throng::physics
