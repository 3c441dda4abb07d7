#include "throng/scene/region.hpp"

#include "shape.hpp"

namespace throng {

bool Region::contains(Vec2 point) const {
    bool inside = false;
    for (const std::vector<Vec2>& ring : rings) {
        Vec2 from = ring.back();
        for (const Vec2 to : ring) {
            const bool straddles = (from.y > point.y) != (to.y > point.y);
            if (straddles && point.x < from.x + (point.y - from.y) / (to.y - from.y) * (to.x - from.x))
                inside = !inside;
            from = to;
        }
    }
    return inside;
}

Region regionOf(const Area& area, glm::dvec2 origin) {
    const Shape shape = Shape::fromArea(area, origin);
    Region region{.z = static_cast<float>(area.z), .source = area.source};
    for (const Shape::Ring& ring : shape.rings()) region.rings.emplace_back(ring.begin(), ring.end());
    for (const auto& [a, b, c] : shape.triangles()) region.triangles.push_back({Vec2(a), Vec2(b), Vec2(c)});
    return region;
}

}  // namespace throng
