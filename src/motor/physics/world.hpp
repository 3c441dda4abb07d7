#pragma once

#include <memory>
#include <span>
#include <vector>

#include "physics/body.hpp"
#include "physics/scenery.hpp"
#include "throng/core/neighbour_grid.hpp"

namespace throng::physics {

/// Steps ragdolls among floors and walls, with one result whatever the number of threads.
class World {
public:
    explicit World(std::span<const Triangle> triangles) : scenery_(triangles) {}

    /// Indices count from 0 and are never reused.
    int add(Vec3 floor, float facing);
    void remove(int index);
    Body& body(int index) { return *bodies_[index]; }
    const Body& body(int index) const { return *bodies_[index]; }
    std::span<const int> present() const { return present_; }

    /// Advances by kStepSeconds, fills each body's `touch`, and clears its `loads`.
    void step();

private:
    void indexBodies();
    void findContacts(int index);
    void formBatches();
    void moveBatch(std::size_t batch);
    int islandOf(int index);

    Scenery scenery_;
    std::vector<std::unique_ptr<Body>> bodies_;
    std::vector<int> present_;

    NeighbourGrid grid_{1.0f};
    std::vector<NeighbourGrid::Entry> entries_;
    float widest_ = 0;  ///< The largest half diagonal of a body's bounds, seen from above.

    std::vector<int> islands_;  ///< A union-find forest over bodies that touch.
    std::vector<int> order_;
    std::vector<Body*> lineup_;  ///< Batch after batch.
    std::vector<std::size_t> batchStarts_;
    std::vector<int> slots_;
};

}  // namespace throng::physics
