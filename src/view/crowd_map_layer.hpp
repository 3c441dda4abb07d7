#pragma once

#include "camera.hpp"
#include "density_field.hpp"
#include "gl.hpp"

namespace throng {

/// Paints the floors by the density of the crowd on them, or by its level of service.
class CrowdMapLayer {
public:
    CrowdMapLayer(const Stage& stage, const Storeys& storeys);

    /// In the canvas that is bound, with one draw for each storey. Stripes tell it from a map that lies under it.
    void draw(const Frame& frame, const Projection& projection, const Exposure& exposure, bool striped);

private:
    /// Those of the floors that are shown.
    void build(const Exposure& exposure);

    const Stage& stage_;
    DensityField field_;
    Program program_{"crowd_map"};
    VertexBuffer floors_;
    std::vector<int> starts_;  ///< Of the vertices that are nearest to each storey.
    std::optional<std::pair<Looks, float>> built_;
    GlObject texture_{glGenTextures, glDeleteTextures};
};

}  // namespace throng
