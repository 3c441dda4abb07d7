#pragma once

#include <string>

#include "boxes.hpp"
#include "particles.hpp"

namespace throng::flood {

/// The water that is there at the start.
class Pools {
public:
    /// Measures them, which is quick. Throws InputError. `solids` must outlive it.
    Pools(const FloodSettings& settings, const Solids& solids, glm::dvec2 origin);

    /// m³, without what lies in solids or outside the scene. Where boxes overlap, the water counts once.
    double volume() const;
    Box bounds() const;
    const std::vector<std::string>& warnings() const { return warnings_; }

    /// Each is brought to rest between walls along its box's sides, and then given its velocity. `triangles` are those
    /// of the solids.
    Particles fill(std::span<const Triangle> triangles, std::uint64_t seed) const;

private:
    struct Measured {
        Box box;
        Vec3 velocity;
        double volume;
    };

    bool isOpen(std::size_t pool, Vec3 point) const;
    void layLattice(std::size_t pool, std::uint64_t seed, Particles& particles) const;

    const Solids& solids_;
    float spacing_;
    std::vector<Measured> pools_;
    std::vector<std::string> warnings_;
};

}  // namespace throng::flood
