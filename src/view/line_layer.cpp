#include "line_layer.hpp"

#include <cstddef>
#include <map>

#include "palette.hpp"
#include "selection.hpp"

namespace throng {

LineLayer::LineLayer(const Stage& stage) : stage_(stage) {
    buffer_.bind();
    VertexBuffer::describe(0, 4, sizeof(Stroke), offsetof(Stroke, from), 1);
    VertexBuffer::describe(1, 4, sizeof(Stroke), offsetof(Stroke, to), 1);
}

void LineLayer::drawNavMesh(const Projection& projection, const Exposure& exposure) {
    if (edges_.empty()) {
        // An edge that two polygons share is drawn once, and fainter than the boundary.
        std::map<std::array<float, 5>, std::size_t> known;
        for (const std::vector<Vec3>& polygon : stage_.navMesh) {
            for (std::size_t corner = 0; corner < polygon.size(); ++corner) {
                const Vec3 from = polygon[corner];
                const Vec3 to = polygon[(corner + 1) % polygon.size()];
                const auto twin = known.find({to.x, to.y, from.x, from.y, std::round(from.z + to.z)});
                if (twin != known.end()) {
                    edges_[twin->second] = {from, 1, to, 0.5f};
                    continue;
                }
                known[{from.x, from.y, to.x, to.y, std::round(from.z + to.z)}] = edges_.size();
                edges_.push_back({from, 1.8f, to, 1});
            }
        }
    }
    for (const Stroke& edge : edges_) add(edge, projection, exposure);
    submit(kNavMeshEdgeColor, projection);
}

void LineLayer::drawTrails(const Trails& trails, const Frame& frame, const Projection& projection,
                           const Exposure& exposure) {
    constexpr float kShortest = 4;  // Pixels.
    const std::deque<Trails::Instant>& instants = trails.instants();
    // Each trail is followed back from its newest point.
    std::map<std::uint32_t, Vec3> reached;
    for (std::size_t index = instants.size(); index-- > 0;) {
        const double age = frame.time - instants[index].time;
        if (age < 0 || age > Trails::kSeconds) continue;
        const auto left = static_cast<float>(1 - age / Trails::kSeconds);
        for (const auto& [id, position] : instants[index].footprints) {
            const auto [entry, fresh] = reached.try_emplace(id, position);
            if (const PersonFrame* person = fresh ? personIn(frame, id) : nullptr) entry->second = person->position;
            const float pixel = glm::distance(exposure.lifted(position), projection.eye) / projection.focalLength;
            if (glm::distance(entry->second, position) < kShortest * pixel) continue;
            add({position, 1.6f, entry->second, 0.1f + 0.7f * left}, projection, exposure);
            entry->second = position;
        }
    }
    submit(kTrailColor, projection);
}

void LineLayer::add(Stroke stroke, const Projection& projection, const Exposure& exposure) {
    const Vec3 middle = (stroke.from + stroke.to) / 2.0f;
    if (!exposure.shows(middle)) return;
    const Vec3 lift = exposure.lifted(middle) - middle;
    const float radius = glm::distance(stroke.from, stroke.to) / 2;
    const bool near = glm::distance(middle + lift, projection.eye) < 3 * (radius + projection.nearest);
    if (!near && !projection.sees(middle + lift, radius)) return;
    stroke.from += lift;
    stroke.to += lift;
    strokes_.push_back(stroke);
}

void LineLayer::submit(Vec3 color, const Projection& projection) {
    program_.use();
    program_.set("worldToClip", projection.worldToClip);
    program_.set("eye", projection.eye);
    program_.set("halfPicture", projection.size / 2.0f);
    program_.set("nearest", projection.nearest);
    program_.set("scale", std::max(projection.size.y / 720, 0.8f));
    program_.set("tint", color);
    glEnable(GL_DEPTH_TEST);
    enableBlending();
    glDepthMask(GL_FALSE);
    buffer_.fill(strokes_);
    drawRectangles(strokes_.size());
    glDepthMask(GL_TRUE);
    strokes_.clear();
}

}  // namespace throng
