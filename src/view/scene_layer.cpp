#include "scene_layer.hpp"

#include <cstddef>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "cutaway.hpp"
#include "palette.hpp"

namespace throng {
namespace {

constexpr int kSamples = 4;
constexpr float kGridStrength = 0.13f;
constexpr float kLeastGridPixels = 8;
constexpr float kExitLift = 0.015f;
constexpr float kTerrainLift = 0.005f;  // Keeps the floor from showing through, and stays under an exit's paint.
constexpr float kFinestShadow = 0.02f;  // m to a texel
constexpr float kLargestShadowMap = 3072;

struct Vertex {
    Vec3 position;
    Vec3 normal;
    glm::vec4 paint;
};

/// Slopes this gentle hardly show in the sunlight alone, so those that face away from it are darkened further.
Vec3 reliefOf(Vec3 color, const Triangle& triangle) {
    constexpr float kContrast = 1.6f;
    const Vec3 normal = normalOf(triangle);
    return color * std::clamp(1 + kContrast * glm::dot(Vec2(normal), Vec2(kToSun)) * glm::sign(normal.z), 0.6f, 1.3f);
}

glm::vec4 paintOf(const Triangle& triangle) {
    switch (triangle.surface) {
        case Surface::Floor:
            return {kFloorColor, kGridStrength};
        case Surface::Obstacle:
            return {kObstacleColor, 0};
        case Surface::Uneven:
            return {reliefOf(kUnevenColor, triangle), 0};
        case Surface::Debris:
            return {kDebrisColor, 0};
        case Surface::Slippery:
            return {reliefOf(kSlipperyColor, triangle), kGridStrength};
        case Surface::Wall:
            break;
    }
    return {std::abs(normalOf(triangle).z) > 0.99f ? kWallTopColor : kWallColor, 0};
}

float liftOf(const Triangle& triangle) {
    return triangle.surface == Surface::Uneven || triangle.surface == Surface::Slippery ? kTerrainLift : 0;
}

std::vector<Vertex> verticesOf(const Stage& stage, float cutHeight) {
    std::vector<Vertex> vertices;
    const auto add = [&](const Triangle& triangle, glm::vec4 paint, float lift) {
        const Vec3 normal = normalOf(triangle);
        for (const Vec3 corner : triangle.corners) vertices.push_back({corner + Vec3(0, 0, lift), normal, paint});
    };
    const Cutaway cutaway = cutAway(stage.triangles, cutHeight);
    for (const Triangle& triangle : cutaway.caps) add(triangle, paintOf(triangle), 0);
    for (const Triangle& triangle : cutaway.below) add(triangle, paintOf(triangle), liftOf(triangle));
    for (const StageExit& exit : stage.exits) {
        for (const Triangle& triangle : cutAway(exit.floor, cutHeight).below) add(triangle, {kExitColor, 0}, kExitLift);
    }
    return vertices;
}

}  // namespace

float gridSpacing(const Camera& camera, Size size) {
    const float least = kLeastGridPixels * camera.span() / static_cast<float>(size.y);
    return std::pow(10.0f, std::max(std::ceil(std::log10(least)), 0.0f));
}

SceneLayer::SceneLayer(const Stage& stage) : stage_(stage) {
    vertices_.bind();
    VertexBuffer::describe(0, 3, sizeof(Vertex), offsetof(Vertex, position));
    VertexBuffer::describe(1, 3, sizeof(Vertex), offsetof(Vertex, normal));
    VertexBuffer::describe(2, 4, sizeof(Vertex), offsetof(Vertex, paint));

    glBindTexture(GL_TEXTURE_2D, shadowMap_.name());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
}

void SceneLayer::draw(const Camera& camera, float cutHeight, bool draft, const Canvas& picture) {
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_BLEND);
    if (builtCut_ != cutHeight) build(cutHeight);
    const Size size = picture.size();
    if (!drawn_ || drawn_->camera != camera || drawn_->size != size || (drawn_->draft && !draft)) {
        kept_.resize(size);
        if (draft) {
            paint(camera, kept_);
        } else {
            multisampled_.resize(size, kSamples);
            paint(camera, multisampled_);
            kept_.copyFrom(multisampled_);
        }
        drawn_ = {camera, size, draft};
    }
    picture.copyFrom(kept_);
}

void SceneLayer::build(float cutHeight) {
    const std::vector<Vertex> vertices = verticesOf(stage_, cutHeight);
    vertexCount_ = static_cast<int>(vertices.size());
    vertices_.bind();
    glBufferData(GL_ARRAY_BUFFER, vertexCount_ * GLsizeiptr{sizeof(Vertex)}, vertices.data(), GL_STATIC_DRAW);
    builtCut_ = cutHeight;
    drawn_.reset();

    Box bounds;
    for (const Vertex& vertex : vertices) bounds.include(vertex.position);
    if (!vertices.empty()) castShadows(bounds);
}

void SceneLayer::castShadows(const Box& bounds) {
    constexpr float kBorder = 0.5f;
    const glm::mat4 turn = glm::lookAt(kToSun, Vec3(0), Vec3(0, 1, 0));
    Box seen;
    for (int index = 0; index < kBoxCorners; ++index) seen.include(turn * glm::vec4(cornerOf(bounds, index), 1));
    seen = {seen.min - kBorder, seen.max + kBorder};
    worldToSun_ = glm::ortho(seen.min.x, seen.max.x, seen.min.y, seen.max.y, -seen.max.z, -seen.min.z) * turn;
    const Vec2 extent = seen.max - seen.min;
    shadowTexel_ = std::max(kFinestShadow, std::max(extent.x, extent.y) / kLargestShadowMap);
    const Size size = glm::ceil(extent / shadowTexel_);

    glBindTexture(GL_TEXTURE_2D, shadowMap_.name());
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, size.x, size.y, 0, GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
    const GlObject framebuffer(glGenFramebuffers, glDeleteFramebuffers);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, shadowMap_.name(), 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glViewport(0, 0, size.x, size.y);
    glClear(GL_DEPTH_BUFFER_BIT);
    sunProgram_.use();
    sunProgram_.set("worldToSun", worldToSun_);
    glDrawArrays(GL_TRIANGLES, 0, vertexCount_);
}

void SceneLayer::paint(const Camera& camera, const Canvas& canvas) const {
    const Projection projection(camera, canvas.size());
    canvas.bindForDrawing();
    glClearColor(kBackgroundColor.r, kBackgroundColor.g, kBackgroundColor.b, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    program_.use();
    program_.set("worldToClip", projection.worldToClip);
    program_.set("worldToSun", worldToSun_);
    program_.set("eye", projection.eye);
    program_.set("toSun", kToSun);
    program_.set("shadowTexel", shadowTexel_);
    program_.set("skyLight", kSkyLight);
    program_.set("gridSpacing", gridSpacing(camera, canvas.size()));
    glBindTexture(GL_TEXTURE_2D, shadowMap_.name());
    vertices_.bind();
    glDrawArrays(GL_TRIANGLES, 0, vertexCount_);
}

}  // namespace throng
