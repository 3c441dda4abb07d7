#include "neighbourhood.hpp"

#include "candidates.hpp"
#include "throng/core/parallel.hpp"

namespace throng::flood {
namespace {

// The viscosity between two particles, over the spacing, has two parts.
/// Times the speed at which they part. It stands for the eddies that are too small to resolve.
constexpr float kEddyViscosity = 0.02f;
/// These two are in units of sqrt(g spacing). The first stills the particles' jostling, and fades above the second.
constexpr float kCalmViscosity = 0.04f;
constexpr float kCreep = 0.03f;

/// Sums up one particle's neighbours, eight at a time.
class Tally {
public:
    Tally(const Contacts& contacts, const Particles& particles, std::uint32_t self)
        : contacts_(contacts), particles_(particles), self_(self), own_(contacts.of(self)) {}

    void add(Links& links) {
        constexpr float kCoincident = 1e-4f;
        const LaneVec3 offset =
            (gather(particles_.position.data(), links.index) - particles_.position[self_]) * (1 / particles_.spacing);
        const Lanes distance = max(sqrt(dot(offset, offset)), kCoincident);
        const Lanes counts = inView(offset, links.index) * (distance > kCoincident);
        const Lanes inverse = Lanes(1) / distance;
        const KernelValue<Lanes> kernel = kernelAt(distance);
        const LaneVec3 direction = offset * inverse;
        const Lanes fall = kernel.fall * counts;
        links.setGradient(direction * fall);
        weight_ = weight_ + kernel.weight * counts;
        slope_ += links.gradient();
        stiffness_ = stiffness_ + fall * fall;

        // Monaghan's form acts along the line between the two, so it leaves a whirlpool its spin.
        const Lanes parting =
            dot(gather(particles_.velocity.data(), links.index) - particles_.velocity[self_], direction);
        const Lanes viscosity = abs(parting) * kEddyViscosity + Lanes(calm_ * creep_) / (abs(parting) + creep_);
        shear_ += direction * (parting * viscosity * fall * inverse);
    }

    Surroundings result() const {
        constexpr float kShearFactor = 10;  // 2 (dimensions + 2)
        const SolidFill solid = fillOf(own_);
        Surroundings own{.fill = kOwnWeight + sum(weight_) + solid.fill,
                         .slope = sum(slope_) * Links::kUnit + solid.slope,
                         .shear = sum(shear_) * (kShearFactor / particles_.spacing)};
        own.stiffness = glm::dot(own.slope, own.slope) + sum(stiffness_);
        return own;
    }

private:
    /// 0 where the two touch opposite faces of one solid. Those round a corner stay neighbours: if they came and went,
    /// each time would be a blow, and still water would never rest.
    Lanes inView(const LaneVec3& offset, const Indices& indices) const {
        constexpr float kOpposed = -0.8f;
        Lanes visible = 1;
        for (const Contact& own : own_) {
            for (unsigned behind = lanesBelow(dot(offset, own.normal), -own.distance); behind != 0;
                 behind &= behind - 1) {
                const int lane = std::countr_zero(behind);
                const Vec3 ahead(offset.x.raw[lane], offset.y.raw[lane], offset.z.raw[lane]);
                for (const Contact& other : contacts_.of(indices[lane])) {
                    const bool isOpposed = glm::dot(own.normal, other.normal) < kOpposed;
                    if (isOpposed && glm::dot(ahead, other.normal) > other.distance) visible.raw[lane] = 0;
                }
            }
        }
        return visible;
    }

    const Contacts& contacts_;
    const Particles& particles_;
    std::uint32_t self_;
    std::span<const Contact> own_;
    float calm_ = kCalmViscosity * std::sqrt(kGravity * particles_.spacing);
    float creep_ = kCreep * std::sqrt(kGravity * particles_.spacing);
    Lanes weight_ = 0;
    Lanes stiffness_ = 0;
    LaneVec3 slope_;
    LaneVec3 shear_;
};

THRONG_VECTORISED void findInChunk(const Cells& cells, const Contacts& contacts, const Particles& particles,
                                   Cells::Range range, Neighbourhood::Chunk& chunk, Surroundings* surroundings) {
    thread_local Candidates threadsOwn;
    Candidates& candidates = threadsOwn;
    std::size_t cell = cells.cellOf(range.begin);
    candidates.startAt(cells, cell);
    std::uint32_t used = chunk.first[0] = 0;
    for (std::uint32_t index = range.begin; index < range.end; ++cell) {
        candidates.load(cells, cell, particles);
        for (; index < std::min(cells.all()[cell + 1].first, range.end); ++index) {
            const std::span<const std::uint32_t> near =
                candidates.near(index, particles.position[index], cells.width());
            if (const std::size_t needed = used + near.size() / kLanes; chunk.links.size() < needed) {
                // Doubling would leave much of the memory unused.
                chunk.links.reserve(needed + kChunk / 2);
                chunk.links.resize(chunk.links.capacity());
            }
            Tally tally(contacts, particles, index);
            for (std::size_t first = 0; first < near.size(); first += kLanes) {
                Links& links = chunk.links[used++];
                std::memcpy(&links.index, &near[first], sizeof links.index);
                tally.add(links);
            }
            surroundings[index] = tally.result();
            chunk.first[index - range.begin + 1] = used;
        }
    }
}

}  // namespace

void Neighbourhood::find(const Cells& cells, const Contacts& contacts, const Particles& particles) {
    chunks_.resize(chunksFor(particles.size()));
    surroundings_.resize(particles.size());
    parallelChunks(particles.size(), kChunk, [&](std::size_t begin, std::size_t end) {
        findInChunk(cells, contacts, particles, {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)},
                    chunks_[begin / kChunk], surroundings_.data());
    });
}

}  // namespace throng::flood
