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
    scene_.draw(view.camera, view.cutHeight, view.draft, picture_);
    people_.draw(frame, projection, view.coloring, view.cutHeight);
    captions_->draw(frame, projection, view.coloring, gridSpacing(view.camera, view.size));
}

void Renderer::read(Image& image) const {
    image.width = picture_.size().x;
    image.height = picture_.size().y;
    image.bytes.resize(std::size_t{Image::kChannels} * image.width * image.height);
    picture_.bindForReading();
    glReadPixels(0, 0, image.width, image.height, GL_RGBA, GL_UNSIGNED_BYTE, image.bytes.data());
}

}  // namespace throng
