#include "column.hpp"

#include "kernel.hpp"

namespace throng::flood {
namespace {

/// The floor may fall and rise this steeply round the axis, as on a stair.
constexpr float kSteepestBed = 0.6f;

}  // namespace

void Column::gather(const Solids& solids, const Cells& cells, const Particles& particles, Vec3 floor, float radius) {
    constexpr float kUpright = 0.5f;  // The most that a wall's normal rises.
    floor_ = floor;
    radius_ = radius;
    members_.clear();
    float top = floor.z;
    const Box box{floor - Vec3(radius, radius, kSteepestBed * radius), floor + Vec3(radius, radius, kInfinity)};
    cells.forEachRun(box, [&](Cells::Range run) {
        for (std::uint32_t index = run.begin; index < run.end; ++index) {
            const Vec3 offset = (Vec3(particles.position[index]) - floor) / radius;
            const float squared = offset.x * offset.x + offset.y * offset.y;
            const bool isBelow = offset.z < 0 && offset.z * offset.z > kSteepestBed * kSteepestBed * squared;
            if (squared >= 1 || isBelow) continue;
            members_.push_back({index, Vec2(offset)});
            top = std::max(top, particles.position[index].z);
        }
    });
    if (members_.empty()) return;

    // The floor that a person is given may lie below the tread or the rubble that they stand on.
    const float headroom = std::min(0.5f, 4 * particles.spacing);
    const float ceiling = solids.ceilingOver(floor + Vec3(0, 0, headroom));
    solids.find({box.min, {Vec2(box.max), std::min(std::max(top, floor.z + radius), ceiling)}}, walls_);
    std::erase_if(walls_, [](const Facet* facet) { return std::abs(facet->normal.z) > kUpright; });
    if (walls_.empty() && top < ceiling) return;
    std::erase_if(members_, [&](const Member& member) {
        const Vec3 point = particles.position[member.index];
        return point.z > ceiling || anyBetween(walls_, {Vec2(floor), std::max(point.z, floor.z)}, point);
    });
}

WaterColumn Column::water(const Particles& particles) const {
    float total = 0;
    Vec3 momentum(0);
    for (const auto& [index, offset] : members_) {
        const float weight = discAt(glm::dot(offset, offset)).weight;
        total += weight;
        momentum += particles.velocity[index] * weight;
    }
    if (total == 0) return {.bed = floor_.z};
    const auto depth = static_cast<float>(total * particles.volumeOf(1)) / (radius_ * radius_ * openShare());
    return {floor_.z, depth, momentum / total};
}

/// Of the disc's weight, that which lies this side of the walls.
float Column::openShare() const {
    constexpr int kRays = 16;
    constexpr float kLeast = 0.2f;
    if (walls_.empty()) return 1;
    const Vec3 centre = floor_ + Vec3(0, 0, kSteepestBed * radius_);
    float share = 0;
    for (int ray = 0; ray < kRays; ++ray) {
        const Vec3 end = centre + Vec3(directionOf((static_cast<float>(ray) + 0.5f) * 2 * kPi / kRays) * radius_, 0);
        float reach = 1;
        for (const Facet* wall : walls_) reach = std::min(reach, wall->crossing(centre, end).value_or(1));
        const float rest = (1 - reach * reach) * (1 - reach * reach);
        share += (1 - rest * rest) / kRays;
    }
    return std::max(share, kLeast);
}

}  // namespace throng::flood
