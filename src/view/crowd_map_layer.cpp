#include "crowd_map_layer.hpp"

#include <fmt/core.h>

#include "cutaway.hpp"
#include "palette.hpp"

namespace throng {
namespace {

constexpr float kLift = 0.01f;           // Over catchments and terrain, and under an exit's paint.
constexpr float kLeastDensity = 0.125f;  // Half of one person in the open, so the paint ends where their square does.

void setColors(const Program& program, CrowdMap map) {
    const std::span<const ColorScale::Stop> stops = densityScale().stops;
    for (std::size_t index = 0; index < kServiceColors.size(); ++index) {
        const bool steps = map == CrowdMap::LevelOfService;
        Vec2 ramp(steps ? kLeastDensity : 0.99f * stops[0].value);
        if (index > 0)
            ramp = steps ? Vec2(kServiceLimits.at(index - 1)) : Vec2(stops[index - 1].value, stops[index].value);
        program.set(fmt::format("colors[{}]", index).c_str(), steps ? kServiceColors[index] : stops[index].color);
        program.set(fmt::format("ramps[{}]", index).c_str(), ramp);
    }
}

}  // namespace

CrowdMapLayer::CrowdMapLayer(const Stage& stage, const Storeys& storeys) : stage_(stage), field_(stage, storeys) {
    floors_.bind();
    VertexBuffer::describe(0, 3, sizeof(Vec3), 0);
    glBindTexture(GL_TEXTURE_2D, texture_.name());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

void CrowdMapLayer::build(const Exposure& exposure) {
    const Storeys& storeys = exposure.storeys;
    std::vector<Triangle> floors;
    std::ranges::copy_if(stage_.triangles, std::back_inserter(floors), isTrodden);
    const float cut = storeys.cutFor(exposure.cutHeight, exposure.looks);
    std::vector<Vec3> vertices;
    const auto add = [&](float low, float high) {
        for (const Triangle& triangle : between(floors, low, std::min(high, cut))) {
            const Vec3 centre = (triangle.corners[0] + triangle.corners[1] + triangle.corners[2]) / 3.0f;
            if (!storeys.shows(centre, exposure.looks)) continue;
            const Vec3 lift = exposure.lifted(centre) - centre + Vec3(0, 0, kLift);
            for (const Vec3 corner : triangle.corners) vertices.push_back(corner + lift);
        }
    };
    const auto halfwayUnder = [&](int storey) {
        if (storey == 0 || storey == storeys.count()) return storey == 0 ? -kInfinity : kInfinity;
        return (storeys.level(storey - 1) + storeys.level(storey)) / 2 + kLift;
    };
    starts_ = {0};
    for (int storey = 0; storey < storeys.count(); ++storey) {
        if (storey > 0) add(halfwayUnder(storey), storeys.bottom(storey));
        add(storeys.bottom(storey), halfwayUnder(storey + 1));
        starts_.push_back(static_cast<int>(vertices.size()));
    }
    floors_.fill(vertices);
}

void CrowdMapLayer::draw(const Frame& frame, const Projection& projection, const Exposure& exposure, bool striped) {
    const std::pair wanted(Looks{.storey = exposure.looks.storey, .spread = exposure.looks.spread}, exposure.cutHeight);
    if (built_ != wanted) build(exposure);
    built_ = wanted;

    program_.use();
    program_.set("worldToClip", projection.worldToClip);
    program_.set("stripe", striped ? std::max(std::round(projection.size.y / 150), 3.0f) : 0);
    setColors(program_, exposure.looks.crowdMap);
    floors_.bind();
    glBindTexture(GL_TEXTURE_2D, texture_.name());
    glEnable(GL_DEPTH_TEST);
    enableBlending();
    glDepthMask(GL_FALSE);
    // The scene's depths are sampled off their pixels' centres.
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(-0.5f, -2);
    for (int side = 0; side < 4; ++side) glEnable(GL_CLIP_DISTANCE0 + side);
    const std::vector<DensityGrid>& grids = field_.measure(frame);
    for (std::size_t storey = 0; storey < grids.size(); ++storey) {
        const auto& [origin, cellSize, size, densities] = grids[storey];
        if (densities.empty()) continue;
        glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, size.x, size.y, 0, GL_RED, GL_FLOAT, densities.data());
        program_.set("origin", origin);
        program_.set("extent", Vec2(size) * cellSize);
        glDrawArrays(GL_TRIANGLES, starts_[storey], starts_[storey + 1] - starts_[storey]);
    }
    for (int side = 0; side < 4; ++side) glDisable(GL_CLIP_DISTANCE0 + side);
    glDisable(GL_POLYGON_OFFSET_FILL);
    glDepthMask(GL_TRUE);
}

}  // namespace throng
