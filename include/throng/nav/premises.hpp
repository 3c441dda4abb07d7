#pragma once

#include <memory>
#include <span>

#include "throng/nav/field.hpp"

namespace throng {

/// A building with its exits, for those who plan ways through it.
struct Premises {
    const Scene& scene;
    const NavMesh& mesh;
    float clearance;  ///< That the navmesh keeps from the walls, m.
    std::span<const Patch> exits;
    std::span<const Field> fields;      ///< By exit.
    std::shared_ptr<const void> owner;  ///< Keeps all of them alive.
};

}  // namespace throng
