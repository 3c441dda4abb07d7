#include "renderer.hpp"

#include "captions.hpp"

namespace throng {

Renderer::Renderer(const Stage& stage) : stage_(stage), groups_(stage), scene_(stage), people_(stage, groups_) {}

Renderer::~Renderer() = default;

void Renderer::draw(const Frame& frame, const View& view) {
    const float scale = Captions::scaleFor(view.size);
    if (!captions_ || captions_->scale() != scale) captions_ = std::make_unique<Captions>(stage_, groups_, scale);
    const Projection projection(view.camera, view.size);
    picture_.resize(view.size);
    scene_.show(view.routes);
    scene_.draw(view.camera, view.cutHeight, view.draft, picture_);
    const bool wet = frame.water.spacing > 0;
    if (wet && !water_) water_ = std::make_unique<WaterLayer>(stage_);
    Key key{view.coloring, view.water};
    if (const auto quantity = mappedBy(view.water); wet && quantity && view.map) {
        key.mappedUntil = view.map->until;
        water_->drawMap(*view.map, key.map.emplace(*view.map, *quantity), projection, view.cutHeight, picture_);
    } else if (wet && (view.water == WaterView::Speed || view.water == WaterView::Pressure)) {
        water_->drawParticles(frame.water, view.water, projection, view.cutHeight);
    }
    const bool surface = wet && view.water == WaterView::Surface;
    if (surface) water_->beginSurface(frame.water, projection, view.cutHeight);
    people_.draw(frame, projection, view.coloring, view.cutHeight, view.selected);
    if (surface) water_->finishSurface(frame.water, projection, picture_);
    captions_->draw(frame, projection, key, gridSpacing(view.camera, view.size));
}

void Renderer::read(Image& image) const {
    image.width = picture_.size().x;
    image.height = picture_.size().y;
    image.bytes.resize(std::size_t{Image::kChannels} * image.width * image.height);
    picture_.bindForReading();
    glReadPixels(0, 0, image.width, image.height, GL_RGBA, GL_UNSIGNED_BYTE, image.bytes.data());
}

}  // namespace throng
