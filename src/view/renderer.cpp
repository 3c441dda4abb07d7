#include "renderer.hpp"

#include "captions.hpp"
#include "crowd_map_layer.hpp"
#include "line_layer.hpp"

namespace throng {

Renderer::Renderer(const Stage& stage)
    : stage_(stage), groups_(stage), storeys_(stage), scene_(stage, shade_), people_(stage, groups_) {}

Renderer::~Renderer() = default;

void Renderer::draw(const Frame& frame, const View& view) {
    const float scale = Captions::scaleFor(view.size);
    if (!captions_ || !captions_->suits(scale, view.lettering.caption)) {
        captions_ = std::make_unique<Captions>(stage_, groups_, scale, view.lettering.caption);
    }
    const bool wet = frame.water.spacing > 0;
    if (wet && !water_) water_ = std::make_unique<WaterLayer>(stage_);
    const Projection projection(view.camera, view.size);
    const Exposure exposure{storeys_, view.looks, view.cutHeight};
    picture_.resize(view.size);
    scene_.show(view.routes);
    scene_.draw(view.camera, exposure, view.draft, picture_);
    people_.pose(frame, projection, exposure, view.coloring, view.selected);
    shade_.add(people_.shades(), projection);
    shade_.apply();
    drawOverlays(frame, view, projection, exposure);

    if (wet && (view.water == WaterView::Speed || view.water == WaterView::Pressure)) {
        water_->drawParticles(frame.water, view.water, projection, exposure);
    }
    const bool surface = wet && view.water == WaterView::Surface;
    if (surface) water_->beginSurface(frame.water, projection, exposure);
    people_.draw(projection);
    if (surface) water_->finishSurface(frame.water, projection, picture_);
    captions_->draw(frame, projection, exposure, view.lettering,
                    view.lettering.legend ? legendsOf(stage_, groups_, frame, view) : std::vector<Legend>(),
                    gridSpacing(view.camera, view.size));
}

void Renderer::drawOverlays(const Frame& frame, const View& view, const Projection& projection,
                            const Exposure& exposure) {
    const std::optional<FloodQuantity> mapped =
        frame.water.spacing > 0 && view.map ? mappedBy(view.water) : std::nullopt;
    if (mapped) water_->drawMap(*view.map, FloodLegend(*view.map, *mapped), projection, exposure, picture_);
    if (view.looks.crowdMap != CrowdMap::None) {
        if (!crowdMap_) crowdMap_ = std::make_unique<CrowdMapLayer>(stage_, storeys_);
        crowdMap_->draw(frame, projection, exposure, mapped.has_value());
    }
    const bool trails = view.looks.trails && view.trails;
    if ((view.looks.navMesh || trails) && !lines_) lines_ = std::make_unique<LineLayer>(stage_);
    if (view.looks.navMesh) lines_->drawNavMesh(projection, exposure);
    if (trails) lines_->drawTrails(*view.trails, frame, projection, exposure);
}

const Writing& Renderer::writing() const {
    return captions_->writing();
}

void Renderer::read(Image& image) const {
    image.width = picture_.size().x;
    image.height = picture_.size().y;
    image.bytes.resize(std::size_t{Image::kChannels} * image.width * image.height);
    picture_.bindForReading();
    glReadPixels(0, 0, image.width, image.height, GL_RGBA, GL_UNSIGNED_BYTE, image.bytes.data());
}

}  // namespace throng
