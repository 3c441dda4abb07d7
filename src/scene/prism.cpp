#include "prism.hpp"

namespace throng {
namespace {

/// Leaves out a triangle that has no area in single precision.
void add(Vec3 a, Vec3 b, Vec3 c, Surface surface, std::vector<Triangle>& triangles) {
    if (glm::cross(b - a, c - a) != Vec3(0)) triangles.push_back({{a, b, c}, surface});
}

}  // namespace

void addLevelFace(const Shape& shape, double z, Facing facing, Surface surface, std::vector<Triangle>& triangles) {
    for (auto [a, b, c] : shape.triangles()) {
        if (facing == Facing::Down) std::swap(b, c);
        add({a, z}, {b, z}, {c, z}, surface, triangles);
    }
}

void addQuad(const std::array<Vec3, 4>& corners, Surface surface, std::vector<Triangle>& triangles) {
    add(corners[0], corners[1], corners[2], surface, triangles);
    add(corners[0], corners[2], corners[3], surface, triangles);
}

void addPrism(const Shape& footprint, double base, double height, Surface surface, std::vector<Triangle>& triangles) {
    const double top = base + height;
    for (const Shape::Ring& ring : footprint.rings()) {
        Shape::Point from = ring.back();
        for (const Shape::Point to : ring) {
            addQuad({Vec3(from, base), Vec3(to, base), Vec3(to, top), Vec3(from, top)}, surface, triangles);
            from = to;
        }
    }
    addLevelFace(footprint, top, Facing::Up, surface, triangles);
}

}  // namespace throng
