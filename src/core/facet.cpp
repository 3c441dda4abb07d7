#include "throng/core/facet.hpp"

namespace throng {

std::optional<Facet> Facet::of(const std::array<Vec3, 3>& corners) {
    constexpr float kSmallestArea = 1e-7f;
    const Vec3 area = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    if (glm::length(area) < kSmallestArea) return std::nullopt;
    Facet facet{.corners = corners, .normal = glm::normalize(area)};
    for (int edge = 0; edge < 3; ++edge) {
        facet.outwards[edge] = glm::normalize(glm::cross(corners[(edge + 1) % 3] - corners[edge], facet.normal));
        facet.bounds.include(corners[edge]);
    }
    return facet;
}

bool Facet::mayTouch(const Box& box) const {
    const Vec3 centre = (box.min + box.max) / 2.0f;
    const Vec3 half = (box.max - box.min) / 2.0f;
    const auto isBeyond = [&](int edge) { return beyondEdge(edge, centre) > glm::dot(half, glm::abs(outwards[edge])); };
    return !isBeyond(0) && !isBeyond(1) && !isBeyond(2);
}

Vec3 Facet::nearestTo(Vec3 point) const {
    Vec3 nearest = point - normal * heightOf(point);
    float least = kInfinity;
    for (int edge = 0; edge < 3; ++edge) {
        if (beyondEdge(edge, point) <= 0) continue;
        const Vec3 along = corners[(edge + 1) % 3] - corners[edge];
        const float share = std::clamp(glm::dot(point - corners[edge], along) / glm::dot(along, along), 0.0f, 1.0f);
        const Vec3 onEdge = corners[edge] + along * share;
        const float squared = glm::dot(point - onEdge, point - onEdge);
        if (squared >= least) continue;
        least = squared;
        nearest = onEdge;
    }
    return nearest;
}

std::optional<float> Facet::crossing(Vec3 from, Vec3 to) const {
    const float before = heightOf(from);
    const float after = heightOf(to);
    if (before * after > 0 || before == after) return std::nullopt;
    const float share = before / (before - after);
    return isUnder(glm::mix(from, to, share)) ? std::optional(share) : std::nullopt;
}

}  // namespace throng
