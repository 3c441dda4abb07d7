#include "physics/scenery.hpp"

#include <algorithm>

namespace throng::physics {
namespace {

enum Feature : std::uint8_t { FirstEnd, SecondEnd, Shaft };

/// Points this close to a plane count as lying in it, m.
constexpr float kFlush = 0.002f;

float beyondEdge(const Face& face, int edge, Vec3 point) {
    return glm::dot(point - face.corners[edge], face.outwards[edge]);
}

bool isOver(const Face& face, Vec3 point) {
    constexpr float kSeam = 1e-4f;  // Rounding must not open a crack between two triangles.
    return beyondEdge(face, 0, point) <= kSeam && beyondEdge(face, 1, point) <= kSeam &&
           beyondEdge(face, 2, point) <= kSeam;
}

/// Appends the ends that lie over the face, and the nearest point of each edge within reach.
void findCandidates(const PlacedCapsule& capsule, const Face& face, std::vector<Contact>& found) {
    const std::array<Vec3, 2> ends = {capsule.from, capsule.to};
    const std::array<float, 2> heights = {glm::dot(ends[0] - face.corners[0], face.normal),
                                          glm::dot(ends[1] - face.corners[0], face.normal)};
    const bool straddles = heights[0] * heights[1] < 0;
    if (!straddles && std::min(std::abs(heights[0]), std::abs(heights[1])) > capsule.reach) return;

    // An end that has been forced through is drawn back to the side where most of the capsule is.
    const bool pierces = straddles && isOver(face, glm::mix(ends[0], ends[1], heights[0] / (heights[0] - heights[1])));
    for (const std::uint8_t end : {FirstEnd, SecondEnd}) {
        const float side = std::copysign(1.0f, pierces ? heights[0] + heights[1] : heights[end]);
        if (side * heights[end] > capsule.reach || !isOver(face, ends[end])) continue;
        found.push_back({.point = ends[end] - face.normal * heights[end],
                         .normal = face.normal * side,
                         .gap = side * heights[end] - capsule.radius,
                         .feature = end});
    }
    if (pierces) return;
    for (int edge = 0; edge < 3; ++edge) {
        const auto [least, most] = std::minmax({beyondEdge(face, edge, ends[0]), beyondEdge(face, edge, ends[1])});
        if (most < 0 || least > capsule.reach) continue;
        const ClosestPoints nearest = closestPoints(ends[0], ends[1], face.corners[edge], face.corners[(edge + 1) % 3]);
        const float distance = glm::distance(nearest.onFirst, nearest.onSecond);
        if (distance > capsule.reach || distance < 1e-5f) continue;
        found.push_back({.point = nearest.onSecond,
                         .normal = (nearest.onFirst - nearest.onSecond) / distance,
                         .gap = distance - capsule.radius,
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
    for (const Triangle& triangle : triangles) {
        Face face{.corners = triangle.corners};
        const Vec3 area = glm::cross(face.corners[1] - face.corners[0], face.corners[2] - face.corners[0]);
        if (glm::length(area) < kSmallestArea) continue;
        face.normal = glm::normalize(area);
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

void Scenery::findNearFaces(Body& body) const {
    struct Collector : btDbvt::ICollide {
        std::vector<int>* found = nullptr;
        void Process(const btDbvtNode* leaf) override { found->push_back(leaf->dataAsInt); }
    } collector;
    constexpr float kSlack = 0.3f;  // m; a walker then searches about three times a second.
    body.searched = {body.bounds.min - kSlack, body.bounds.max + kSlack};
    body.nearFaces.clear();
    collector.found = &body.nearFaces;
    tree_.collideTV(tree_.m_root, volumeOf(body.searched), collector);
    std::sort(body.nearFaces.begin(), body.nearFaces.end());
}

void Scenery::collide(Body& body, std::vector<Contact>& contacts) const {
    if (glm::any(glm::lessThan(body.bounds.min, body.searched.min)) ||
        glm::any(glm::greaterThan(body.bounds.max, body.searched.max))) {
        findNearFaces(body);
    }
    thread_local std::vector<const Face*> faces;
    thread_local std::vector<Contact> candidates;
    faces.clear();
    for (const int index : body.nearFaces) {
        if (overlap(faces_[index].bounds, body.bounds)) faces.push_back(&faces_[index]);
    }
    for (int index = 0; index < kCapsuleCount; ++index) {
        const PlacedCapsule& capsule = body.capsules[index];
        candidates.clear();
        for (const Face* face : faces) {
            if (overlap(face->bounds, capsule.bounds)) findCandidates(capsule, *face, candidates);
        }
        if (!candidates.empty()) keepNeeded(candidates, index, contacts);
    }
}

}  // namespace throng::physics
