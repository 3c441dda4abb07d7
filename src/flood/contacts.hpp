#pragma once

#include <span>
#include <vector>

#include "cells.hpp"
#include "kernel.hpp"
#include "solids.hpp"

namespace throng::flood {

/// A plane that stands in for the solid near one particle.
struct Contact {
    Vec3 normal;     ///< Towards the particle.
    float distance;  ///< In spacings.
    float share;     ///< Below 1 where a nearer plane faces much the same way, and so covers the same solid.
};

struct SolidFill {
    float fill = 0;
    Vec3 slope{0};
};

/// What the solids add to a particle's weights, and its gradient. Where two planes meet, the corner counts once.
inline SolidFill fillOf(std::span<const Contact> contacts) {
    constexpr float kOverlap = 0.7f;  // Of the product of two walls' weights, as counted on a lattice.
    constexpr float kDeepestOverlap = 0.3f;
    SolidFill total;
    float open = 1;
    for (const Contact& contact : contacts) {
        const KernelValue<float> wall = wallAt(contact.distance);
        const float overlap = std::min(wall.weight * contact.share, kDeepestOverlap) * kOverlap;
        total.fill += wall.weight * contact.share * open;
        total.slope = total.slope * (1 - overlap) - contact.normal * (wall.fall * contact.share * open);
        open *= 1 - overlap;
    }
    return total;
}

/// Which solids each particle touches. They are found from the triangles themselves, so a wall needs no thickness.
class Contacts {
public:
    /// In spacings.
    static constexpr float kReach = 1;

    void find(const Solids& solids, const Cells& cells, const Particles& particles);

    /// Nearest first.
    std::span<const Contact> of(std::size_t particle) const {
        const Chunk& chunk = chunks_[particle / kChunk];
        const std::size_t local = particle % kChunk;
        return {chunk.contacts.data() + chunk.first[local], chunk.contacts.data() + chunk.first[local + 1]};
    }

private:
    struct Chunk {
        std::array<std::uint16_t, kChunk + 1> first;
        std::vector<Contact> contacts;
    };
    std::vector<Chunk> chunks_;
};

/// As much of `travel` as can be made from `point` without passing through a solid: what would press into one slides
/// along it. `nearest` is the distance to any, in spacings, up to Contacts::kReach.
Vec3 travelAllowed(const Solids& solids, Vec3 point, Vec3 travel, float nearest, float spacing);

}  // namespace throng::flood
