#include "contacts.hpp"

#include "throng/core/parallel.hpp"

namespace throng::flood {
namespace {

// In spacings.
constexpr float kSkin = 0.15f;  // No centre comes nearer to a solid.
constexpr float kFlush = 0.02f;

constexpr std::size_t kMostContacts = 4;

/// Each facet within reach lies wholly behind its plane. Nearest first.
void findPlanes(const Facets& facets, Vec3 point, float spacing, std::vector<Contact>& planes) {
    const float reach = Contacts::kReach * spacing;
    planes.clear();
    for (const Facet* facet : facets) {
        if (std::abs(facet->heightOf(point)) >= reach) continue;
        const Vec3 offset = point - facet->nearestTo(point);
        const float squared = glm::dot(offset, offset);
        if (squared >= reach * reach) continue;
        const float distance = std::sqrt(squared);
        const Contact plane{distance > 0 ? offset / distance : facet->normal, distance / spacing, 1};
        planes.insert(std::ranges::upper_bound(planes, plane.distance, {}, &Contact::distance), plane);
    }
}

/// Leaves out the rest of a flat floor, and the far side of a thin wall.
void keepExposed(std::span<const Contact> planes, std::vector<Contact>& contacts) {
    const std::size_t first = contacts.size();
    for (Contact plane : planes) {
        bool hidden = contacts.size() - first == kMostContacts;
        for (const Contact& kept : std::span(contacts).subspan(first)) {
            const float alike = glm::dot(plane.normal, kept.normal);
            hidden = hidden || plane.distance * alike > kept.distance - kFlush;
            plane.share *= std::min(1 - alike, 1.0f);
        }
        if (!hidden) contacts.push_back(plane);
    }
}

}  // namespace

void Contacts::find(const Solids& solids, const Cells& cells, const Particles& particles) {
    chunks_.resize(chunksFor(particles.size()));
    parallelChunks(particles.size(), kChunk, [&](std::size_t begin, std::size_t end) {
        thread_local Facets facets;
        thread_local std::vector<Contact> planes;
        Chunk& chunk = chunks_[begin / kChunk];
        chunk.contacts.clear();
        chunk.first[0] = 0;
        const std::span<const Cells::Cell> all = cells.all();
        std::size_t cell = cells.cellOf(static_cast<std::uint32_t>(begin));
        for (std::size_t index = begin; index < end;) {
            // One search serves a column of cells with no gap in it.
            for (++cell; all[cell].key == all[cell - 1].key + 1;) ++cell;
            const std::size_t top = std::min<std::size_t>(all[cell].first, end);
            Box box;
            for (std::size_t other = index; other < top; ++other) box.include(particles.position[other]);
            solids.find({box.min - kReach * particles.spacing, box.max + kReach * particles.spacing}, facets);
            for (; index < top; ++index) {
                findPlanes(facets, particles.position[index], particles.spacing, planes);
                keepExposed(planes, chunk.contacts);
                chunk.first[index - begin + 1] = static_cast<std::uint16_t>(chunk.contacts.size());
            }
        }
    });
}

Vec3 travelAllowed(const Solids& solids, Vec3 point, Vec3 travel, float nearest, float spacing) {
    constexpr int kPasses = 3;
    const float length = glm::length(travel) / spacing;
    if (length <= nearest - kSkin || length == 0) return travel;

    thread_local Facets facets;
    thread_local std::vector<Contact> planes;
    solids.find({point - Contacts::kReach * spacing, point + Contacts::kReach * spacing}, facets);
    findPlanes(facets, point, spacing, planes);
    const auto roomBefore = [&](const Contact& plane, float skin) {
        return std::max(plane.distance - skin, 0.0f) * spacing;
    };
    travel *= std::min((Contacts::kReach - kSkin) / length, 1.0f);
    for (int pass = 0; pass < kPasses; ++pass) {
        for (const Contact& plane : planes) {
            travel -= plane.normal * std::min(glm::dot(travel, plane.normal) + roomBefore(plane, kSkin), 0.0f);
        }
    }
    // In a sharp corner, sliding off one plane leads into another.
    for (const Contact& plane : planes) {
        const float approach = -glm::dot(travel, plane.normal);
        const float room = roomBefore(plane, kSkin / 2);
        if (approach > room) travel *= room / approach;
    }
    return travel;
}

}  // namespace throng::flood
