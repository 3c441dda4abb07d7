#pragma once

#include <memory>

#include "image.hpp"
#include "looks.hpp"
#include "people_layer.hpp"
#include "scene_layer.hpp"
#include "water_layer.hpp"

namespace throng {

class Captions;
class CrowdMapLayer;
class LineLayer;
class Trails;
struct Writing;

/// All that a picture depends on, beside the stage and the frame.
struct View {
    Size size{0};
    Camera camera;
    float cutHeight = 0;
    Coloring coloring = Coloring::Force;
    bool draft = false;  ///< Trades the scene's smooth edges for speed.
    WaterView water = WaterView::Surface;
    std::shared_ptr<const FloodMap> map;    ///< For the views that are maps. Without it they show no water.
    std::optional<std::uint32_t> selected;  ///< The id of a person to mark.
    std::shared_ptr<const Signage> routes;
    Looks looks;
    Lettering lettering;
    std::shared_ptr<const Trails> trails;  ///< Needed where `looks.trails` is set.

    bool operator==(const View&) const = default;
};

/// Draws the pictures for the window, videos and stills. It needs a current OpenGL context.
class Renderer {
public:
    /// `stage` must outlive the renderer.
    explicit Renderer(const Stage& stage);
    ~Renderer();

    void draw(const Frame& frame, const View& view);
    const Canvas& picture() const { return picture_; }
    /// Copies the last picture, reusing the image's memory.
    void read(Image& image) const;
    /// Where the last picture has writing. There must be one.
    const Writing& writing() const;

private:
    /// The maps and lines on the floors.
    void drawOverlays(const Frame& frame, const View& view, const Projection& projection, const Exposure& exposure);

    const Stage& stage_;
    GroupColors groups_;
    Storeys storeys_;
    FloorShade shade_;
    SceneLayer scene_;
    PeopleLayer people_;
    std::unique_ptr<WaterLayer> water_;  ///< Each of these is made when it is first needed.
    std::unique_ptr<CrowdMapLayer> crowdMap_;
    std::unique_ptr<LineLayer> lines_;
    std::unique_ptr<Captions> captions_;
    Canvas picture_;
};

}  // namespace throng
