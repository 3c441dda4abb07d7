#pragma once

#include <span>
#include <vector>

#include "contacts.hpp"
#include "links.hpp"

namespace throng::flood {

/// What surrounds one particle. Lengths are in spacings.
struct Surroundings {
    float fill;       ///< The sum of the weights of water, solids and bodies: kRestFill at rest.
    Vec3 slope;       ///< The gradient of `fill`, as this particle alone moves.
    float stiffness;  ///< The sum of the squared gradients of `fill`, by its own and its neighbours' places.
    float crowding;   ///< The rate at which bodies and inflows raise `fill`, times the spacing, m/s.
    float displaced;  ///< The bodies' part of `fill`.
    Vec3 shear;       ///< The acceleration from eddy viscosity, m/s².
};

/// Everybody's neighbours, which hold for one step. Two particles with a solid between them are not neighbours.
class Neighbourhood {
public:
    void find(const Cells& cells, const Contacts& contacts, const Particles& particles);

    std::span<const Links> linksOf(std::size_t particle) const {
        const Chunk& chunk = chunks_[particle / kChunk];
        const std::size_t local = particle % kChunk;
        return {chunk.links.data() + chunk.first[local], chunk.links.data() + chunk.first[local + 1]};
    }
    const Surroundings& operator[](std::size_t particle) const { return surroundings_[particle]; }
    Surroundings& operator[](std::size_t particle) { return surroundings_[particle]; }

    /// How fast a particle's fill rises, times the spacing, m/s.
    float inrushAt(std::size_t particle, const PaddedVec3* velocities) const {
        Lanes outflow = 0;
        for (const Links& links : linksOf(particle)) {
            outflow = outflow + dot(links.gradient(), gather(velocities, links.index));
        }
        const Surroundings& own = surroundings_[particle];
        return glm::dot(own.slope, Vec3(velocities[particle])) - sum(outflow) * Links::kUnit + own.crowding;
    }

    /// The change of a particle's velocity. A kick is a pressure times a time, over the density and the spacing.
    Vec3 pushAt(std::size_t particle, const float* kicks) const {
        LaneVec3 push;
        for (const Links& links : linksOf(particle)) push += links.gradient() * gather(kicks, links.index);
        return -(surroundings_[particle].slope * kicks[particle] + sum(push) * Links::kUnit);
    }

    struct Chunk {
        std::array<std::uint32_t, kChunk + 1> first;
        std::vector<Links> links;
    };

private:
    std::vector<Chunk> chunks_;
    std::vector<Surroundings> surroundings_;
};

}  // namespace throng::flood
