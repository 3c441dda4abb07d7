#pragma once

#include <memory>
#include <optional>

#include "camera.hpp"
#include "gl.hpp"
#include "open_building.hpp"

namespace throng {

/// The distance between the floor's grid lines, m: the least power of ten that does not crowd them.
float gridSpacing(const Camera& camera, Size size);

/// The building, lit and with its shadows. None of it moves, so it is drawn again only when the view changes.
class SceneLayer {
public:
    SceneLayer(const Stage& stage, const FloorShade& shade);

    /// Overwrites the colour and depth of `picture`, and leaves its shade to be applied. A draft has jagged edges.
    void draw(const Camera& camera, const Exposure& exposure, bool draft, const Canvas& picture);
    /// Paints a route plan on the floors from the next picture on; null for none.
    void show(const std::shared_ptr<const Signage>& signage);

private:
    struct Drawn {
        Camera camera;
        Size size;
        Quality quality;
    };

    void build(const Exposure& exposure);
    void castShadows(const Box& bounds);
    void paint(const Camera& camera, Quality quality, const Canvas& canvas) const;

    const Stage& stage_;
    const FloorShade& shade_;
    std::shared_ptr<const Signage> signage_;
    Program program_{"scene"};
    Program sunProgram_{"depth"};
    VertexBuffer vertices_;
    int vertexCount_ = 0;
    std::vector<Shade> wallFeet_;
    std::optional<std::pair<Looks, float>> built_;
    std::optional<Box> tank_;
    glm::ivec2 tankSide_{0};

    GlObject shadowMap_{glGenTextures, glDeleteTextures};
    glm::mat4 worldToSun_{1};
    float shadowTexel_ = 0;
    Vec2 shadowMapSize_{1};

    Canvas multisampled_;
    Canvas kept_;
    std::optional<Drawn> drawn_;
    int stillFor_ = 0;  ///< Pictures.
};

}  // namespace throng
