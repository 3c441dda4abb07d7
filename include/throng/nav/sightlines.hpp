#pragma once

#include <memory>

#include "throng/scene/scene.hpp"

namespace throng {

/// Sight rays against the scene's own triangles: one sees over a counter, but not through a wall or a floor.
class Sightlines {
public:
    /// `scene` must outlive it.
    explicit Sightlines(const Scene& scene);

    /// Safe from any thread.
    bool isClear(Vec3 from, Vec3 to) const;

private:
    struct Data;
    std::shared_ptr<const Data> data_;
};

}  // namespace throng
