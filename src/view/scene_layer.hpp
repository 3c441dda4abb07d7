#pragma once

#include <memory>
#include <optional>

#include "camera.hpp"
#include "gl.hpp"
#include "throng/state/stage.hpp"

namespace throng {

struct Signage;

/// The distance between the floor's grid lines, m: the least power of ten that does not crowd them.
float gridSpacing(const Camera& camera, Size size);

/// The building, lit and with its shadows. None of it moves, so it is drawn again only when the view changes.
class SceneLayer {
public:
    explicit SceneLayer(const Stage& stage);

    /// Overwrites the colour and depth of `picture`. A draft has jagged edges and is quicker.
    void draw(const Camera& camera, float cutHeight, bool draft, const Canvas& picture);
    /// Paints a route plan on the floors from the next picture on; null for none.
    void show(const std::shared_ptr<const Signage>& signage);

private:
    struct Drawn {
        Camera camera;
        Size size;
        bool draft;
    };

    void build(float cutHeight);
    void castShadows(const Box& bounds);
    void paint(const Camera& camera, const Canvas& canvas) const;

    const Stage& stage_;
    std::shared_ptr<const Signage> signage_;
    Program program_{"scene"};
    Program sunProgram_{"depth"};
    VertexBuffer vertices_;
    int vertexCount_ = 0;
    std::optional<float> builtCut_;
    std::optional<Box> tank_;
    glm::ivec2 tankSide_{0};

    GlObject shadowMap_{glGenTextures, glDeleteTextures};
    glm::mat4 worldToSun_{1};
    float shadowTexel_ = 0;

    Canvas multisampled_;
    Canvas kept_;
    std::optional<Drawn> drawn_;
};

}  // namespace throng
