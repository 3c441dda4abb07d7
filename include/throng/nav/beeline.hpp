#pragma once

#include "throng/nav/nav_mesh.hpp"

namespace throng {

/// A straight walk over the navmesh, in steps too short to pass a wall.
class Beeline {
public:
    /// Someone who is nearer to a wall than the clearance starts from the navmesh's edge.
    Beeline(const NavMesh& mesh, const Place& from, Vec2 to);

    /// Takes one step. False at the end, and where the step would leave the navmesh.
    bool advance();
    bool hasArrived() const { return stepsLeft_ == 0; }
    const Place& place() const { return place_; }
    float stepLength() const { return glm::length(step_); }

private:
    const NavMesh& mesh_;
    Place place_;
    Vec2 step_{0};
    int stepsLeft_ = 0;
};

/// Whether one can walk straight from the one to the other. Of `to`, only the point counts.
bool isInLine(const NavMesh& mesh, const Place& from, const Place& to);

}  // namespace throng
