#pragma once

#include "throng/scene/scene.hpp"

namespace throng::test {

/// Of the triangles of one kind that face up, seen from above.
inline float upwardArea(const Scene& scene, Surface surface) {
    double area = 0;
    for (const Triangle& triangle : scene.triangles) {
        const auto& [a, b, c] = triangle.corners;
        if (triangle.surface == surface) area += std::max(0.0f, glm::cross(b - a, c - a).z) / 2;
    }
    return static_cast<float>(area);
}

}  // namespace throng::test
