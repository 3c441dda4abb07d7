#pragma once

#include <vector>

#include "camera.hpp"
#include "gl.hpp"

namespace throng {

/// A rounded, blurred bar on a floor: a shadow, or the ambient occlusion at someone's feet or at the foot of a wall.
struct Shade {
    Vec2 from;
    Vec2 to;
    float floor;
    float radius;
    float blur;   ///< Half the width of its edge, m.
    float light;  ///< The share that is left where it is darkest.
};

/// Until it is applied, a picture's alpha holds the share of light that each pixel keeps. Shades take the least, so
/// those that overlap do not add up, and each keeps the hue of whatever it falls on. Both act on the bound canvas.
class FloorShade {
public:
    FloorShade();

    void add(const std::vector<Shade>& shades, const Projection& projection) const;
    /// Leaves the picture opaque.
    void apply() const;

private:
    Program program_{"shade"};
    Program sheetProgram_{"sheet"};
    VertexBuffer shades_;
    VertexBuffer nothing_;
};

}  // namespace throng
