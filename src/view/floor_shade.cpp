#include "floor_shade.hpp"

#include <cstddef>

namespace throng {

FloorShade::FloorShade() {
    shades_.bind();
    VertexBuffer::describe(0, 4, sizeof(Shade), offsetof(Shade, from), 1);
    VertexBuffer::describe(1, 4, sizeof(Shade), offsetof(Shade, floor), 1);
}

void FloorShade::add(const std::vector<Shade>& shades, const Projection& projection) const {
    program_.use();
    program_.set("worldToClip", projection.worldToClip);
    program_.set("focalLength", projection.focalLength);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glDepthMask(GL_FALSE);
    glBlendEquation(GL_MIN);
    shades_.fill(shades);
    // A smoothed picture keeps the depth of one sample in each pixel, which is off its centre.
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(-0.5f, -2);
    drawRectangles(shades.size());
    glDisable(GL_POLYGON_OFFSET_FILL);
    glBlendEquation(GL_FUNC_ADD);
    glDepthMask(GL_TRUE);
}

void FloorShade::apply() const {
    sheetProgram_.use();
    nothing_.bind();
    glEnable(GL_BLEND);
    // A shade may reach past the edge of its floor, and must not darken the background.
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_FALSE);
    glDepthFunc(GL_LEQUAL);
    glBlendFuncSeparate(GL_ZERO, GL_ONE, GL_ONE, GL_ZERO);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthFunc(GL_LESS);
    glDepthMask(GL_TRUE);

    glDisable(GL_DEPTH_TEST);
    glBlendFuncSeparate(GL_ZERO, GL_DST_ALPHA, GL_ONE, GL_ZERO);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

}  // namespace throng
