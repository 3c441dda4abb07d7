#include "displacement.hpp"

#include "column.hpp"

namespace throng::flood {

void displace(const Spring& spring, const Cells& cells, const Particles& particles, Neighbourhood& neighbourhood) {
    cells.forEachRun({spring.point - cells.width(), spring.point + cells.width()}, [&](Cells::Range run) {
        for (std::uint32_t index = run.begin; index < run.end; ++index) {
            const Vec3 offset = (spring.point - particles.position[index]) / particles.spacing;
            const float squared = glm::dot(offset, offset);
            if (squared >= kSupport * kSupport) continue;
            const float distance = std::sqrt(squared);
            const KernelValue<float> kernel = kernelAt(distance);
            Surroundings& own = neighbourhood[index];
            own.fill += kernel.weight * spring.grown;
            own.crowding += kernel.weight * spring.rate * particles.spacing;
            if (distance > 0) own.slope += offset * (kernel.fall * spring.grown / distance);
        }
    });
}

void displace(const Wader& wader, const Solids& solids, const Cells& cells, Particles& particles,
              Neighbourhood& neighbourhood) {
    // Any narrower, and a body would stand in its own wake, and feel less of the current than there is.
    constexpr float kRadius = 0.75f;
    constexpr float kMostDisplaced = 0.3f;
    const float spacing = particles.spacing;
    const float radius = std::max(kRadius, Column::kNarrowest * spacing);
    thread_local Column column;
    column.gather(solids, cells, particles, wader.floor, radius);

    const float scale = std::min(wader.section / (radius * radius), kMostDisplaced / discAt(0).weight);
    float total = 0;
    for (const auto& [index, offset] : column.members()) {
        const KernelValue<float> disc = discAt(glm::dot(offset, offset));
        const Vec2 slope = offset * (-2 * disc.fall * scale * spacing / radius);
        Surroundings& own = neighbourhood[index];
        own.fill += disc.weight * scale;
        own.displaced += disc.weight * scale;
        own.slope += Vec3(slope, 0);
        own.crowding -= glm::dot(slope, wader.velocity);
        total += disc.weight;
    }

    // The floor takes what a few drops could not.
    const float mass = kWaterDensity * static_cast<float>(particles.volumeOf(1)) * std::max(total, 1.0f);
    for (const auto& [index, offset] : column.members()) {
        if (particles.parcel[index].port != Parcel::kFree) continue;
        particles.velocity[index] += wader.impulse * (discAt(glm::dot(offset, offset)).weight / mass);
    }
}

}  // namespace throng::flood
