#pragma once

#include <gtest/gtest.h>

#include "headless_context.hpp"
#include "renderer.hpp"
#include "sample.hpp"

namespace throng::test {

constexpr Size kSize{480, 360};

inline float lightness(Vec3 color) {
    return glm::dot(color, Vec3(0.2126f, 0.7152f, 0.0722f));
}

class Picture : public testing::Test {
protected:
    void draw() {
        if (!renderer) renderer = std::make_unique<Renderer>(stage);
        renderer->draw(frame, view);
        renderer->read(image);
    }

    Vec3 colorAt(Vec3 point) const {
        return colorOfPixel(Projection(view.camera, view.size).pixelOf(point).value_or(Vec2(0)));
    }

    Vec3 colorOfPixel(Size pixel) const {
        const std::size_t start =
            std::size_t{Image::kChannels} * ((image.height - 1 - pixel.y) * image.width + pixel.x);
        return Vec3(image.bytes.at(start), image.bytes.at(start + 1), image.bytes.at(start + 2)) / 255.0f;
    }

    /// Allows for the lighting.
    bool shows(Vec3 point, Vec3 color) const { return glm::distance(colorAt(point), color) < 0.2f; }

    HeadlessContext context;
    Stage stage = yard();
    Frame frame;
    View view{kSize, {.target = {0, 0, 1}, .pitch = 0.3f, .distance = 8}, 1};
    std::unique_ptr<Renderer> renderer;
    Image image;
};

}  // namespace throng::test
