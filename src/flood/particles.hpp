#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "throng/core/geometry.hpp"

namespace throng::flood {

/// Particles are worked on in chunks of this many, whatever the number of threads.
constexpr std::size_t kChunk = 256;

inline std::size_t chunksFor(std::size_t particles) {
    return (particles + kChunk - 1) / kChunk;
}

/// Can be loaded by one vector instruction.
struct alignas(16) PaddedVec3 : Vec3 {
    PaddedVec3(Vec3 vector = Vec3(0)) : Vec3(vector) {}
};

/// What a particle carries from step to step, beside its place and its velocity.
struct Parcel {
    static constexpr std::int16_t kFree = -1;

    std::uint32_t id = 0;
    float compression = 0;      ///< Its density over that at rest, less 1. Below 0 at the surface.
    float pressure = 0;         ///< The mean over the last step, Pa.
    bool inCorner = false;      ///< It touches two solids.
    std::int16_t port = kFree;  ///< The inflow or drain that holds it at its own velocity.
};

/// Each stands for a cube of water whose side is the spacing.
struct Particles {
    float spacing = 0;
    std::vector<PaddedVec3> position;
    std::vector<PaddedVec3> velocity;
    std::vector<Parcel> parcel;
    std::uint32_t everAdded = 0;

    std::size_t size() const { return parcel.size(); }
    double volumeOf(std::size_t count) const { return static_cast<double>(count) * spacing * spacing * spacing; }

    void add(Vec3 point, Vec3 speed, std::int16_t port = Parcel::kFree) {
        position.emplace_back(point);
        velocity.emplace_back(speed);
        parcel.push_back({.id = everAdded++, .port = port});
    }

    /// The last one takes its place.
    void remove(std::size_t index) {
        const auto removeFrom = [index](auto& array) {
            array[index] = array.back();
            array.pop_back();
        };
        removeFrom(position);
        removeFrom(velocity);
        removeFrom(parcel);
    }
};

}  // namespace throng::flood
