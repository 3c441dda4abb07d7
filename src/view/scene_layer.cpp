#include "scene_layer.hpp"

#include <cstddef>
#include <glm/ext/matrix_clip_space.hpp>
#include <utility>

#include "cutaway.hpp"
#include "palette.hpp"

namespace throng {
namespace {

constexpr int kSamples = 4;
constexpr int kStillPictures = 3;
constexpr float kLeastGridPixels = 8;
constexpr float kSoftestShadow = 0.05f;  // m to a texel, unless the scene is so large that it needs more.
constexpr float kSmallestShadowMap = 256;
constexpr float kLargestShadowMap = 2048;

using Vertex = OpenBuilding::Vertex;

}  // namespace

float gridSpacing(const Camera& camera, Size size) {
    const float least = kLeastGridPixels * camera.span() / static_cast<float>(size.y);
    return std::pow(10.0f, std::max(std::ceil(std::log10(least)), 0.0f));
}

SceneLayer::SceneLayer(const Stage& stage, const FloorShade& shade)
    : stage_(stage), shade_(shade), tank_(tankOf(stage)) {
    vertices_.bind();
    VertexBuffer::describe(0, 3, sizeof(Vertex), offsetof(Vertex, position));
    VertexBuffer::describe(1, 3, sizeof(Vertex), offsetof(Vertex, normal));
    VertexBuffer::describe(2, 4, sizeof(Vertex), offsetof(Vertex, paint));
    VertexBuffer::describe(3, 1, sizeof(Vertex), offsetof(Vertex, floor));
    VertexBuffer::describe(4, 1, sizeof(Vertex), offsetof(Vertex, aside));

    glBindTexture(GL_TEXTURE_2D, shadowMap_.name());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
}

void SceneLayer::draw(const Camera& camera, const Exposure& exposure, bool draft, const Canvas& picture) {
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_BLEND);
    if (tank_) {
        const Vec2 eye = camera.eye();
        const glm::ivec2 side = glm::sign(eye - glm::clamp(eye, Vec2(tank_->min), Vec2(tank_->max)));
        if (std::exchange(tankSide_, side) != side) built_.reset();
    }
    const Looks& looks = exposure.looks;
    const std::pair wanted(
        Looks{.navMesh = looks.navMesh, .storey = looks.storey, .spread = looks.spread, .wallHeight = looks.wallHeight},
        exposure.storeys.cutFor(exposure.cutHeight, looks));
    if (built_ != wanted) build(exposure);
    built_ = wanted;

    // What is drawn once and kept costs nothing, so only a moving camera lowers the quality.
    const Size size = picture.size();
    const bool moved = !drawn_ || drawn_->camera != camera || drawn_->size != size;
    const Quality allowed = draft ? std::min(looks.quality, Quality::Medium) : looks.quality;
    stillFor_ = moved ? 0 : std::min(stillFor_ + 1, kStillPictures);
    const Quality quality = stillFor_ == kStillPictures && !draft ? Quality::Best : allowed;
    if (moved || drawn_->quality < quality) {
        kept_.resize(size);
        if (quality == Quality::Best) {
            multisampled_.resize(size, kSamples);
            paint(camera, quality, multisampled_);
            kept_.copyFrom(multisampled_);
        } else {
            paint(camera, quality, kept_);
        }
        if (quality > Quality::Low) {
            kept_.bindForDrawing();
            shade_.add(wallFeet_, Projection(camera, size));
        }
        drawn_ = {camera, size, quality};
    }
    picture.copyFrom(kept_);
}

void SceneLayer::show(const std::shared_ptr<const Signage>& signage) {
    if (std::exchange(signage_, signage) != signage) built_.reset();
}

void SceneLayer::build(const Exposure& exposure) {
    OpenBuilding opened =
        tank_ ? openBuilding(stage_, openTank(stage_.triangles, *tank_, tankSide_), exposure, signage_.get())
              : openBuilding(stage_, stage_.triangles, exposure, signage_.get());
    vertexCount_ = static_cast<int>(opened.vertices.size());
    vertices_.fill(opened.vertices);
    wallFeet_ = std::move(opened.wallFeet);
    drawn_.reset();

    Box bounds;
    for (const Vertex& vertex : opened.vertices) bounds.include(vertex.position + Vec3(vertex.aside, 0, 0));
    if (vertexCount_ > 0) castShadows(bounds);
}

void SceneLayer::castShadows(const Box& bounds) {
    constexpr float kBorder = 0.5f;
    // Sheared and not turned, so that the texels lie along the plan's axes, and most walls' shadows have no steps.
    glm::mat4 shear(1);
    shear[2] = glm::vec4(-Vec2(kToSun) / kToSun.z, 1, 0);
    Box seen;
    for (int index = 0; index < kBoxCorners; ++index) seen.include(shear * glm::vec4(cornerOf(bounds, index), 1));
    seen = {seen.min - kBorder, seen.max + kBorder};
    worldToSun_ = glm::ortho(seen.min.x, seen.max.x, seen.min.y, seen.max.y, -seen.max.z, -seen.min.z) * shear;
    const Vec2 extent = seen.max - seen.min;
    const float longest = std::max(extent.x, extent.y);
    shadowTexel_ = std::clamp(kSoftestShadow, longest / kLargestShadowMap, longest / kSmallestShadowMap);
    const Size size = glm::ceil(extent / shadowTexel_);
    shadowMapSize_ = size;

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

void SceneLayer::paint(const Camera& camera, Quality quality, const Canvas& canvas) const {
    const Projection projection(camera, canvas.size());
    canvas.bindForDrawing();
    glClearColor(kBackgroundColor.r, kBackgroundColor.g, kBackgroundColor.b, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    program_.use();
    program_.set("worldToClip", projection.worldToClip);
    program_.set("worldToSun", worldToSun_);
    program_.set("eye", projection.eye);
    program_.set("toSun", kToSun);
    const bool soft = quality == Quality::Best;
    program_.set("taps", soft ? 4 : 1);
    program_.set("tapOffset", soft ? Vec2(1, 0.45f) : Vec2(0));
    program_.set("shadowScale", 1.0f / shadowMapSize_);
    program_.set("shadowSetback", (soft ? 2.2f : 1.5f) * shadowTexel_);
    program_.set("skyLight", kSkyLight);
    program_.set("gridSpacing", gridSpacing(camera, canvas.size()));
    glBindTexture(GL_TEXTURE_2D, shadowMap_.name());
    vertices_.bind();
    glDrawArrays(GL_TRIANGLES, 0, vertexCount_);
}

}  // namespace throng
