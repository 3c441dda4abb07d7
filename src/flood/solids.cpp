#include "solids.hpp"

#include <BulletCollision/BroadphaseCollision/btDbvt.h>

namespace throng::flood {
namespace {

/// Points this close to a plane count as lying in it, m.
constexpr float kFlush = 2e-4f;

btDbvtVolume volumeOf(const Box& box) {
    return btDbvtVolume::FromMM({box.min.x, box.min.y, box.min.z}, {box.max.x, box.max.y, box.max.z});
}

void collect(const btDbvtNode& node, const btDbvtVolume& volume, Facets& found) {
    if (!Intersect(node.volume, volume)) return;
    if (node.isleaf()) return found.push_back(static_cast<const Facet*>(node.data));
    collect(*node.childs[0], volume, found);
    collect(*node.childs[1], volume, found);
}

}  // namespace

Solids::Solids(std::span<const Triangle> triangles) : tree_(std::make_unique<btDbvt>()) {
    for (const Triangle& triangle : triangles) {
        if (const std::optional<Facet> facet = Facet::of(triangle.corners)) facets_.push_back(*facet);
    }
    for (Facet& facet : facets_) {
        tree_->insert(volumeOf(facet.bounds), &facet);
        bounds_.include(facet.bounds.min);
        bounds_.include(facet.bounds.max);
    }
    constexpr int kBottomUpBelow = 8;  // Bullet's bottom-up pass is cubic in this.
    tree_->optimizeTopDown(kBottomUpBelow);
}

Solids::~Solids() = default;

void Solids::find(const Box& box, Facets& found) const {
    found.clear();
    const Box wider{box.min - kFlush, box.max + kFlush};
    if (tree_->m_root != nullptr) collect(*tree_->m_root, volumeOf(wider), found);
    std::erase_if(found, [&](const Facet* facet) { return !facet->mayTouch(wider); });
    std::ranges::sort(found);
}

std::optional<Solids::Hit> Solids::firstHit(Vec3 from, Vec3 to) const {
    thread_local Facets near;
    find({glm::min(from, to), glm::max(from, to)}, near);
    std::optional<Hit> first;
    float least = kInfinity;
    for (const Facet* facet : near) {
        const std::optional<float> share = facet->crossing(from, to);
        if (!share) continue;
        // Where two solids touch, the one that is being left comes first.
        const bool fromBehind = glm::dot(facet->normal, to - from) > 0;
        const float distance = *share * glm::distance(from, to) - (fromBehind ? kFlush : 0);
        if (distance >= least) continue;
        least = distance;
        first = Hit{glm::mix(from, to, *share), fromBehind};
    }
    return first;
}

std::optional<float> Solids::floorUnder(Vec3 point) const {
    const std::optional<Hit> hit = firstHit(point, {Vec2(point), std::min(point.z, bounds_.min.z) - 1});
    return hit ? std::optional(hit->point.z) : std::nullopt;
}

float Solids::ceilingOver(Vec3 point) const {
    const std::optional<Hit> hit = firstHit(point, {Vec2(point), std::max(point.z, bounds_.max.z) + 1});
    return hit ? hit->point.z : kInfinity;
}

bool Solids::encloses(Vec3 point) const {
    const Vec3 low = glm::min(point, bounds_.min) - 1.0f;
    const Vec3 high = glm::max(point, bounds_.max) + 1.0f;
    Box seen;
    const auto endsInside = [&](Vec3 to) {
        const std::optional<Hit> hit = firstHit(point, to);
        if (hit) seen.include(hit->point);
        return hit && hit->fromBehind;
    };
    if (!endsInside({point.x, point.y, high.z})) return false;
    // One side may be missed, since solids run into each other.
    int missed = 0;
    for (const Vec3 to : {Vec3(low.x, point.y, point.z), Vec3(high.x, point.y, point.z), Vec3(point.x, low.y, point.z),
                          Vec3(point.x, high.y, point.z)}) {
        if (!endsInside(to) && ++missed > 1) return false;
    }
    constexpr float kShellShare = 0.9f;
    return glm::any(glm::lessThan(Vec2(seen.max - seen.min), kShellShare * Vec2(bounds_.max - bounds_.min)));
}

bool anyBetween(const Facets& facets, Vec3 from, Vec3 to) {
    return std::ranges::any_of(facets, [&](const Facet* facet) {
        return facet->crossing(from, to) && std::abs(facet->heightOf(from)) > kFlush;
    });
}

}  // namespace throng::flood
