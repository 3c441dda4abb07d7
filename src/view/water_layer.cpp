#include "water_layer.hpp"

#include <cstddef>

namespace throng {
namespace {

// Radii, in spacings.
constexpr float kParticleRadius = 0.5f;
constexpr float kSprayRadius = 0.27f;

/// Pixels. The scene's depths are sampled off their pixels' centres, and water would show through a thin wall.
constexpr float kSetback = 0.7f;
constexpr float kSprayOpacity = 0.6f;

/// The thickness of water that hides two thirds of what is behind it, m. A model tank needs less than a street.
float clarityOf(const WaterFrame& water) {
    return std::clamp(9 * water.spacing, 0.15f, 1.0f);
}

template <class Item>
void upload(GLenum target, const std::vector<Item>& items) {
    glBufferData(target, std::ssize(items) * GLsizeiptr{sizeof(Item)}, items.data(), GL_STREAM_DRAW);
}

WaterFrame exposedPartOf(const WaterFrame& water, const Exposure& exposure) {
    WaterFrame part{water.spacing};
    std::ranges::copy_if(water.particles, std::back_inserter(part.particles),
                         [&](const WaterParticle& particle) { return exposure.shows(particle.position); });
    return part;
}

}  // namespace

WaterLayer::WaterLayer(const Stage& stage) : stage_(stage) {
    using Vertex = WaterMesh::Vertex;
    skin_.bind();
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, skinIndices_.name());
    VertexBuffer::describe(0, 3, sizeof(Vertex), offsetof(Vertex, position));
    VertexBuffer::describe(1, 3, sizeof(Vertex), offsetof(Vertex, normal));
    VertexBuffer::describe(2, 2, sizeof(Vertex), offsetof(Vertex, speed));
    for (const auto& [buffer, divisor] : {std::pair(&balls_, 0), std::pair(&squares_, 1)}) {
        buffer->bind();
        VertexBuffer::describe(0, 3, sizeof(Spot), offsetof(Spot, position), divisor);
        VertexBuffer::describe(1, 3, sizeof(Spot), offsetof(Spot, color), divisor);
    }
}

void WaterLayer::beginSurface(const WaterFrame& water, const Projection& projection, const Exposure& exposure) {
    if (!walls_ || walls_->spacing() != water.spacing) walls_.emplace(stage_.triangles, water.spacing);
    mesh_ = exposure.looks.storey ? meshOf(exposedPartOf(water, exposure), kInfinity)
                                  : meshOf(water, exposure.storeys.cutFor(exposure.cutHeight, exposure.looks));
    walls_->confine(water, mesh_);
    if (exposure.looks.spread > 0) {
        for (WaterMesh::Vertex& vertex : mesh_.vertices) vertex.position = exposure.lifted(vertex.position);
        for (Vec3& drop : mesh_.spray) drop = exposure.lifted(drop);
    }
    skin_.bind();
    upload(GL_ARRAY_BUFFER, mesh_.vertices);
    upload(GL_ELEMENT_ARRAY_BUFFER, mesh_.indices);

    const float highest = exposure.coveredBelow();
    const auto isLow = [&](const WaterMesh::Vertex& vertex) {
        return vertex.position.z < highest && vertex.normal.z > 0;
    };
    if (std::ranges::none_of(mesh_.vertices, isLow)) return;
    hiddenProgram_.use();
    hiddenProgram_.set("worldToClip", projection.worldToClip);
    hiddenProgram_.set("highest", highest);
    hiddenProgram_.set("tint", kShallowWaterColor);
    glEnable(GL_DEPTH_TEST);
    enableBlending();
    glDepthMask(GL_FALSE);
    glDepthFunc(GL_GREATER);
    submitSkin();
    glDepthFunc(GL_LESS);
    glDepthMask(GL_TRUE);
}

void WaterLayer::finishSurface(const WaterFrame& water, const Projection& projection, const Canvas& picture) {
    keepDepthOf(picture);
    glEnable(GL_DEPTH_TEST);
    enableBlending();

    // Depth first, so that only the nearest layer is painted.
    depthProgram_.use();
    depthProgram_.set("worldToClip", projection.worldToClip);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(kSetback + 0.1f, 4);
    submitSkin();
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);

    surfaceProgram_.use();
    surfaceProgram_.set("worldToClip", projection.worldToClip);
    surfaceProgram_.set("eye", projection.eye);
    surfaceProgram_.set("nearest", projection.nearest);
    surfaceProgram_.set("toSun", kToSun);
    surfaceProgram_.set("clarity", clarityOf(water));
    surfaceProgram_.set("shallowColor", kShallowWaterColor);
    surfaceProgram_.set("deepColor", kDeepWaterColor);
    surfaceProgram_.set("foamColor", kFoamColor);
    glDepthMask(GL_FALSE);
    glPolygonOffset(kSetback, 0);
    submitSkin();
    glDisable(GL_POLYGON_OFFSET_FILL);

    spots_.clear();
    for (const Vec3 drop : mesh_.spray) spots_.push_back({drop, glm::mix(kShallowWaterColor, kFoamColor, 0.6f)});
    drawBalls(projection, kSprayRadius * water.spacing, kSprayOpacity);
    glDepthMask(GL_TRUE);
}

void WaterLayer::drawParticles(const WaterFrame& water, WaterView view, const Projection& projection,
                               const Exposure& exposure) {
    constexpr float kKilo = 1000;
    spots_.clear();
    for (const WaterParticle& particle : water.particles) {
        if (!exposure.shows(particle.position)) continue;
        spots_.push_back({exposure.lifted(particle.position),
                          view == WaterView::Speed ? waterSpeedScale().colorOf(glm::length(particle.velocity))
                                                   : pressureScale().colorOf(particle.pressure / kKilo)});
    }
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_BLEND);
    drawBalls(projection, kParticleRadius * water.spacing, 1);
}

void WaterLayer::drawMap(const FloodMap& map, const FloodLegend& legend, const Projection& projection,
                         const Exposure& exposure, const Canvas& picture) {
    spots_.clear();
    for (const FloodPeak& peak : map.peaks) {
        const Vec3 centre((Vec2(peak.square) + 0.5f) * map.cellSize, peak.bed);
        if (!exposure.shows(centre)) continue;
        spots_.push_back({exposure.lifted(centre), rgb(legend.bands()[legend.bandOf(peak)].color)});
    }
    keepDepthOf(picture);
    mapProgram_.use();
    mapProgram_.set("worldToClip", projection.worldToClip);
    mapProgram_.set("eye", projection.eye);
    mapProgram_.set("nearest", projection.nearest);
    mapProgram_.set("cellSize", map.cellSize);
    squares_.bind();
    upload(GL_ARRAY_BUFFER, spots_);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_BLEND);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(spots_.size()));
}

void WaterLayer::submitSkin() const {
    skin_.bind();
    glEnable(GL_CULL_FACE);
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(mesh_.indices.size()), GL_UNSIGNED_INT, nullptr);
    glDisable(GL_CULL_FACE);
}

void WaterLayer::drawBalls(const Projection& projection, float radius, float opacity) {
    ballProgram_.use();
    ballProgram_.set("worldToClip", projection.worldToClip);
    ballProgram_.set("pixelsAtOneMetre", 2 * radius * projection.focalLength);
    ballProgram_.set("opacity", opacity);
    balls_.bind();
    upload(GL_ARRAY_BUFFER, spots_);
    glEnable(GL_PROGRAM_POINT_SIZE);
    glDrawArrays(GL_POINTS, 0, static_cast<GLsizei>(spots_.size()));
}

/// Leaves the copy as the texture that is bound.
void WaterLayer::keepDepthOf(const Canvas& picture) {
    const Size size = picture.size();
    glBindTexture(GL_TEXTURE_2D, depth_.name());
    glBindFramebuffer(GL_FRAMEBUFFER, depthFramebuffer_.name());
    if (size != depthSize_) {
        depthSize_ = size;
        glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, size.x, size.y, 0, GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth_.name(), 0);
        glDrawBuffer(GL_NONE);
        glReadBuffer(GL_NONE);
    }
    picture.bindForReading();
    glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    picture.bindForDrawing();
}

}  // namespace throng
