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

    /// Indices count from 0, and those of removed bodies are used again. The body stands on whatever lies under its
    /// feet near the height of `floor`.
    int add(Vec3 floor, float facing, const Physique& physique = {}, const Posture& posture = {});
    /// Stands a body there anew.
    void place(int index, Vec3 floor, float facing, const Posture& posture = {});
    void remove(int index);
    Body& body(int index) { return *bodies_[index]; }
    const Body& body(int index) const { return *bodies_[index]; }
    std::span<const int> present() const { return present_; }

    /// Advances by kStepSeconds, fills each body's `touch`, and clears its `loads`.
    void step();
    /// Brings the body's `ground` up to date. Safe from any thread, for different bodies, between steps.
    void survey(int index);

private:
    void indexBodies();
    void findContacts(int index);
    void formBatches();
    void moveBatch(std::size_t batch, int substep);
    int islandOf(int index);

    Scenery scenery_;
    std::vector<std::unique_ptr<Body>> bodies_;
    std::vector<int> present_;
    std::vector<int> vacant_;

    NeighbourGrid grid_{1.0f};
    std::vector<NeighbourGrid::Entry> entries_;
    NeighbourGrid fallenGrid_{2.0f};
    std::vector<NeighbourGrid::Entry> fallen_;
    std::vector<Box> bounds_;  ///< Each body's, side by side in memory.
    float widest_ = 0;         ///< The largest half diagonal of a body's bounds, seen from above.

    std::vector<int> islands_;  ///< A union-find forest over bodies that touch.
    std::vector<int> order_;
    std::vector<Body*> lineup_;  ///< Batch after batch.
    std::vector<std::size_t> batchStarts_;
    std::vector<int> slots_;
};

}  // namespace throng::physics
