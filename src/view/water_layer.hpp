#pragma once

#include <memory>
#include <optional>

#include "camera.hpp"
#include "gl.hpp"
#include "palette.hpp"
#include "storeys.hpp"
#include "wall_guard.hpp"

namespace throng {

/// The water, in one of three ways. Each draws over what is in the picture, and leaves out what is not exposed.
class WaterLayer {
public:
    explicit WaterLayer(const Stage& stage);

    /// Makes the surface, and shows that on lower storeys faintly through whatever hides it. The people come next.
    void beginSurface(const WaterFrame& water, const Projection& projection, const Exposure& exposure);
    /// It is translucent, so it comes last.
    void finishSurface(const WaterFrame& water, const Projection& projection, const Canvas& picture);
    /// `view` is Speed or Pressure.
    void drawParticles(const WaterFrame& water, WaterView view, const Projection& projection, const Exposure& exposure);
    /// Painted on the floors.
    void drawMap(const FloodMap& map, const FloodLegend& legend, const Projection& projection, const Exposure& exposure,
                 const Canvas& picture);

private:
    struct Spot {
        Vec3 position;
        Vec3 color;
    };

    void submitSkin() const;
    void drawBalls(const Projection& projection, float radius, float opacity);
    void keepDepthOf(const Canvas& picture);

    const Stage& stage_;
    Program surfaceProgram_{"water"};
    Program hiddenProgram_{"hidden_water"};
    Program depthProgram_{"depth"};
    Program ballProgram_{"ball"};
    Program mapProgram_{"flood_map"};
    WaterMesh mesh_;
    VertexBuffer skin_;
    GlObject skinIndices_{glGenBuffers, glDeleteBuffers};
    VertexBuffer balls_;
    VertexBuffer squares_;
    std::vector<Spot> spots_;
    std::optional<WallGuard> walls_;

    GlObject depth_{glGenTextures, glDeleteTextures};  ///< Of what was drawn before the water.
    GlObject depthFramebuffer_{glGenFramebuffers, glDeleteFramebuffers};
    Size depthSize_{0};
};

}  // namespace throng
