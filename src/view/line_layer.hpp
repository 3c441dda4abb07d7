#pragma once

#include "camera.hpp"
#include "gl.hpp"
#include "storeys.hpp"
#include "trails.hpp"

namespace throng {

/// The lines on the floors: the navmesh's edges, and people's trails. Each is drawn in the canvas that is bound.
class LineLayer {
public:
    explicit LineLayer(const Stage& stage);

    void drawNavMesh(const Projection& projection, const Exposure& exposure);
    /// They end at the people in `frame`.
    void drawTrails(const Trails& trails, const Frame& frame, const Projection& projection, const Exposure& exposure);

private:
    struct Stroke {
        Vec3 from;
        float width;  ///< Pixels, in a picture 720 high.
        Vec3 to;
        float opacity;
    };

    void add(Stroke stroke, const Projection& projection, const Exposure& exposure);
    void submit(Vec3 color, const Projection& projection);

    const Stage& stage_;
    Program program_{"stroke"};
    VertexBuffer buffer_;
    std::vector<Stroke> edges_;
    std::vector<Stroke> strokes_;
};

}  // namespace throng
