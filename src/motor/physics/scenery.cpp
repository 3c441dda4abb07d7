#include "physics/scenery.hpp"

#include <algorithm>

namespace throng::physics {
namespace {

enum Feature : std::uint8_t { FirstEnd, SecondEnd, Shaft };

/// Points this close to a plane count as lying in it, m.
constexpr float kFlush = 0.002f;
/// Faces are looked for this far beyond those needed, m. A walker then searches about four times a second.
constexpr float kSlack = 0.3f;

bool encloses(const Box& outer, const Box& inner) {
    return glm::all(glm::lessThanEqual(outer.min, inner.min)) && glm::all(glm::lessThanEqual(inner.max, outer.max));
}

/// A line inside the body: from the centre of a link's parent, by their joint, to the middle of one of its capsules.
using Limb = std::array<Vec3, 3>;

Limb limbOf(const Body& body, int capsule) {
    const int index = body.figure.capsules[capsule].link;
    const auto& own = body.figure.links[index];
    const Vec3 middle = (body.capsules[capsule].from + body.capsules[capsule].to) / 2.0f;
    if (own.parent < 0) return {middle, middle, middle};
    return {body.position(own.parent),
            body.position(index) + body.scale.length * body.toWorld(index, own.pivot - own.centre), middle};
}

bool crosses(Vec3 from, Vec3 to, const Face& face) {
    const float before = glm::dot(from - face.corners[0], face.normal);
    const float after = glm::dot(to - face.corners[0], face.normal);
    return before * after < 0 && face.isUnder(glm::mix(from, to, before / (before - after)));
}

/// Appends the ends that lie over the face, and the nearest point of each edge within reach.
void findCandidates(const PlacedCapsule& capsule, const Limb& limb, const Face& face, std::vector<Contact>& found) {
    const std::array<Vec3, 2> ends = {capsule.from, capsule.to};
    const std::array<float, 2> heights = {glm::dot(ends[0] - face.corners[0], face.normal),
                                          glm::dot(ends[1] - face.corners[0], face.normal)};
    const bool straddles = heights[0] * heights[1] < 0;
    if (!straddles && std::min(std::abs(heights[0]), std::abs(heights[1])) > capsule.reach) return;

    // What has been forced through is drawn back to the body's side. A forearm would else be held there for good.
    const bool through = crosses(limb[0], limb[1], face) != crosses(limb[1], limb[2], face);
    const bool pierces = through || (straddles && crosses(ends[0], ends[1], face));
    const float bodySide = (heights[0] + heights[1]) * (through ? -1.0f : 1.0f);
    for (const std::uint8_t end : {FirstEnd, SecondEnd}) {
        const float side = std::copysign(1.0f, pierces ? bodySide : heights[end]);
        if (side * heights[end] > capsule.reach || !face.isUnder(ends[end])) continue;
        found.push_back({.point = ends[end] - face.normal * heights[end],
                         .normal = face.normal * side,
                         .gap = side * heights[end] - capsule.radius,
                         .friction = face.friction,
                         .feature = end});
    }
    if (pierces) return;
    for (int edge = 0; edge < 3; ++edge) {
        const auto [least, most] = std::minmax({face.beyondEdge(edge, ends[0]), face.beyondEdge(edge, ends[1])});
        if (most < 0 || least > capsule.reach) continue;
        const ClosestPoints nearest = closestPoints(ends[0], ends[1], face.corners[edge], face.corners[(edge + 1) % 3]);
        const float distance = glm::distance(nearest.onFirst, nearest.onSecond);
        if (distance > capsule.reach || distance < 1e-5f) continue;
        found.push_back({.point = nearest.onSecond,
                         .normal = (nearest.onFirst - nearest.onSecond) / distance,
                         .gap = distance - capsule.radius,
                         .friction = face.friction,
                         .feature = Shaft});
    }
}

/// Whether `kept` already holds the capsule off this point. Without this, feet would catch on the seams of a flat
/// floor.
bool covers(const Contact& kept, const Contact& candidate) {
    if (glm::dot(candidate.point - kept.point, kept.normal) > kFlush) return false;
    if (candidate.feature == Shaft) return true;
    return candidate.feature == kept.feature && glm::dot(candidate.normal, kept.normal) > 0.99f;
}

void keepNeeded(std::vector<Contact>& candidates, int capsule, std::vector<Contact>& contacts) {
    // Nearest first, and an end before an edge that is no nearer.
    const auto rank = [](const Contact& contact) { return contact.gap + (contact.feature == Shaft ? kFlush : 0); };
    std::sort(candidates.begin(), candidates.end(),
              [&](const Contact& a, const Contact& b) { return rank(a) < rank(b); });
    const auto first = static_cast<std::ptrdiff_t>(contacts.size());
    for (Contact& candidate : candidates) {
        const auto coversIt = [&](const Contact& kept) { return covers(kept, candidate); };
        if (std::any_of(contacts.begin() + first, contacts.end(), coversIt)) continue;
        candidate.capsule = static_cast<std::uint8_t>(capsule);
        contacts.push_back(candidate);
    }
}

btDbvtVolume volumeOf(const Box& box) {
    return btDbvtVolume::FromMM(toBullet(box.min), toBullet(box.max));
}

}  // namespace

Scenery::Scenery(std::span<const Triangle> triangles) {
    constexpr float kSmallestArea = 1e-7f;
    constexpr float kSteepest = 0.5f;  // The cosine of 60 degrees.
    for (const Triangle& triangle : triangles) {
        Face face{.corners = triangle.corners, .friction = triangle.friction};
        const Vec3 area = glm::cross(face.corners[1] - face.corners[0], face.corners[2] - face.corners[0]);
        if (glm::length(area) < kSmallestArea) continue;
        face.normal = glm::normalize(area);
        face.walkable = std::abs(face.normal.z) > kSteepest && triangle.surface != Surface::Wall &&
                        triangle.surface != Surface::Obstacle;
        for (int edge = 0; edge < 3; ++edge) {
            face.outwards[edge] =
                glm::normalize(glm::cross(face.corners[(edge + 1) % 3] - face.corners[edge], face.normal));
            face.bounds.include(face.corners[edge]);
        }
        tree_.insert(volumeOf(face.bounds), nullptr)->dataAsInt = static_cast<int>(faces_.size());
        faces_.push_back(face);
    }
    constexpr int kBottomUpBelow = 8;  // Bullet's bottom-up pass is cubic in this.
    tree_.optimizeTopDown(kBottomUpBelow);
}

void Scenery::findFaces(const Box& box, std::vector<const Face*>& found) const {
    struct Collector : btDbvt::ICollide {
        const Face* first = nullptr;
        std::vector<const Face*>* found = nullptr;
        void Process(const btDbvtNode* leaf) override { found->push_back(first + leaf->dataAsInt); }
    } collector;
    found.clear();
    collector.first = faces_.data();
    collector.found = &found;
    tree_.collideTV(tree_.m_root, volumeOf(box), collector);
    // A long slanting triangle's own bounds hold much that it comes nowhere near.
    const Vec3 centre = (box.min + box.max) / 2.0f;
    const Vec3 half = (box.max - box.min) / 2.0f;
    std::erase_if(found, [&](const Face* face) {
        const auto isBeyond = [&](int edge) {
            return face->beyondEdge(edge, centre) > glm::dot(half, glm::abs(face->outwards[edge]));
        };
        return isBeyond(0) || isBeyond(1) || isBeyond(2);
    });
    std::sort(found.begin(), found.end());
}

std::optional<Vec3> Scenery::firstHit(Vec3 from, Vec3 to) const {
    thread_local std::vector<const Face*> faces;
    findFaces({glm::min(from, to) - kFlush, glm::max(from, to) + kFlush}, faces);
    std::optional<Vec3> first;
    for (const Face* face : faces) {
        const float before = glm::dot(from - face->corners[0], face->normal);
        const float after = glm::dot(to - face->corners[0], face->normal);
        if (before * after > 0 || before == after) continue;
        const Vec3 hit = from + (to - from) * (before / (before - after));
        if (face->isUnder(hit) && (!first || glm::distance(from, hit) < glm::distance(from, *first))) first = hit;
    }
    return first;
}

void Scenery::survey(Vec3 pelvis, Ground& ground) const {
    constexpr float kDeepest = 1.7f;  // Below the pelvis, m: two steps down.

    const Vec3 reach(Ground::kReach, Ground::kReach, 0);
    const Box needed{pelvis - reach - Vec3(0, 0, kDeepest), pelvis + reach};
    if (encloses(ground.searched, needed)) return;
    ground.searched = {needed.min - kSlack, needed.max + kSlack};
    findFaces(ground.searched, ground.faces);
    std::erase_if(ground.faces, [](const Face* face) { return !face->walkable; });
    ground.level = !ground.faces.empty() && std::ranges::all_of(ground.faces, [&](const Face* face) {
        const float height = ground.faces.front()->corners[0].z;
        return face->bounds.min.z > height - kFlush && face->bounds.max.z < height + kFlush;
    });
}

void Scenery::collide(Body& body, std::vector<Contact>& contacts) const {
    if (!encloses(body.searched, body.bounds)) {
        body.searched = {body.bounds.min - kSlack, body.bounds.max + kSlack};
        findFaces(body.searched, body.nearFaces);
    }
    thread_local std::vector<const Face*> faces;
    thread_local std::vector<Contact> candidates;
    faces.clear();
    for (const Face* face : body.nearFaces) {
        if (overlap(face->bounds, body.bounds)) faces.push_back(face);
    }
    float highest = -kInfinity;
    for (const Face* face : faces) highest = std::max(highest, face->bounds.max.z);
    for (int index = 0; index < kCapsuleCount; ++index) {
        const PlacedCapsule& capsule = body.capsules[index];
        if (capsule.bounds.min.z > highest) continue;
        candidates.clear();
        const Limb limb = limbOf(body, index);
        for (const Face* face : faces) {
            if (overlap(face->bounds, capsule.bounds)) findCandidates(capsule, limb, *face, candidates);
        }
        if (!candidates.empty()) keepNeeded(candidates, index, contacts);
    }
}

}  // namespace throng::physics
