#include "scene_layer.hpp"

#include <cstddef>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <utility>

#include "cutaway.hpp"
#include "palette.hpp"
#include "route_marks.hpp"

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

/// A deck on legs, since water and people pass under a refuge as if it were not there.
std::vector<Triangle> platformOf(const StageRefuge& refuge) {
    constexpr float kDeck = 0.12f;
    constexpr float kLeg = 0.05f;  // Half its width.
    std::vector<Triangle> triangles;
    const auto addSide = [&](Vec3 from, Vec3 to, float drop) {
        const Vec3 down(0, 0, drop);
        triangles.push_back({{from, to, to - down}});
        triangles.push_back({{from, to - down, from - down}});
    };
    const Vec3 lift(0, 0, std::max(refuge.height, kExitLift));
    for (const Triangle& floor : refuge.floor) {
        const auto& [first, second, third] = floor.corners;
        triangles.push_back({{first + lift, second + lift, third + lift}});
        // The inner ones hang from just under the deck, which hides them.
        const Vec3 rim = lift - Vec3(0, 0, kTerrainLift);
        for (int side = 0; side < 3; ++side) {
            addSide(floor.corners[side] + rim, floor.corners[(side + 1) % 3] + rim, std::min(kDeck, rim.z));
        }
    }
    for (const Vec2 towards : {Vec2(1, 1), Vec2(-1, 1), Vec2(-1, -1), Vec2(1, -1)}) {
        std::optional<Vec3> farthest;
        for (const Triangle& floor : refuge.floor) {
            for (const Vec3 corner : floor.corners) {
                if (!farthest || glm::dot(Vec2(corner - *farthest), towards) > 0) farthest = corner;
            }
        }
        if (!farthest || lift.z <= kDeck) break;
        const Vec3 top = *farthest + lift - Vec3(kLeg * towards, kDeck);
        Vec2 corner(kLeg);
        for (int side = 0; side < 4; ++side, corner = leftOf(corner)) {
            addSide(top + Vec3(corner, 0), top + Vec3(leftOf(corner), 0), lift.z - kDeck);
        }
    }
    return triangles;
}

std::vector<Vertex> verticesOf(const Stage& stage, std::span<const Triangle> building, float cutHeight) {
    std::vector<Vertex> vertices;
    const auto add = [&](const Triangle& triangle, glm::vec4 paint, float lift) {
        const Vec3 normal = normalOf(triangle);
        for (const Vec3 corner : triangle.corners) vertices.push_back({corner + Vec3(0, 0, lift), normal, paint});
    };
    const Cutaway cutaway = cutAway(building, cutHeight);
    for (const Triangle& triangle : cutaway.caps) add(triangle, paintOf(triangle), 0);
    for (const Triangle& triangle : cutaway.below) add(triangle, paintOf(triangle), liftOf(triangle));
    for (const StageExit& exit : stage.exits) {
        for (const Triangle& triangle : cutAway(exit.floor, cutHeight).below) add(triangle, {kExitColor, 0}, kExitLift);
    }
    for (const StageRefuge& refuge : stage.refuges) {
        if (boundsOf(refuge.floor).min.z > cutHeight) continue;
        for (const Triangle& triangle : platformOf(refuge)) add(triangle, {kRefugeColor, 0}, 0);
    }
    return vertices;
}

}  // namespace

float gridSpacing(const Camera& camera, Size size) {
    const float least = kLeastGridPixels * camera.span() / static_cast<float>(size.y);
    return std::pow(10.0f, std::max(std::ceil(std::log10(least)), 0.0f));
}

SceneLayer::SceneLayer(const Stage& stage) : stage_(stage), tank_(tankOf(stage)) {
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
    if (tank_) {
        const Vec2 eye = camera.eye();
        const glm::ivec2 side = glm::sign(eye - glm::clamp(eye, Vec2(tank_->min), Vec2(tank_->max)));
        if (std::exchange(tankSide_, side) != side) builtCut_.reset();
    }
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

void SceneLayer::show(const std::shared_ptr<const Signage>& signage) {
    if (std::exchange(signage_, signage) != signage) builtCut_.reset();
}

void SceneLayer::build(float cutHeight) {
    std::vector<Vertex> vertices = tank_ ? verticesOf(stage_, openTank(stage_.triangles, *tank_, tankSide_), cutHeight)
                                         : verticesOf(stage_, stage_.triangles, cutHeight);
    for (const auto& [triangle, color] : signage_ ? marksOf(*signage_) : std::vector<Mark>()) {
        if (triangle.corners[0].z > cutHeight) continue;
        for (const Vec3 corner : triangle.corners) vertices.push_back({corner, {0, 0, 1}, {color, 0}});
    }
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
    sunProgram_.set("worldToClip", worldToSun_);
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
