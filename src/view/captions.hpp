#pragma once

#include <string>
#include <vector>

#include "camera.hpp"
#include "gui_context.hpp"
#include "palette.hpp"

namespace throng {

/// Such as "12 of 150 out, 1 fell".
std::string headcount(const Stage& stage, const Frame& frame);

/// The writing on a picture: the clock, the count of people out, the legend and the exits' names.
class Captions {
public:
    /// `scale` is 1 for 1280x720.
    Captions(const Stage& stage, const GroupColors& groups, float scale);

    static float scaleFor(Vec2 pictureSize);
    float scale() const { return scale_; }

    /// Into the canvas that is bound.
    void draw(const Frame& frame, const Projection& projection, Coloring coloring, float gridSpacing);

private:
    struct Sign {
        std::string name;
        Vec3 centre;
        Vec3 outside;
    };

    struct Swatch {
        std::string name;
        Vec3 color;
    };

    /// `anchor` is the point of the text that lies at `place`, from (0, 0) at its top left to (1, 1).
    void write(const ImFont* font, Vec2 place, Vec2 anchor, Vec3 color, const std::string& text) const;
    void drawCard(Vec2 corner, float width) const;
    void drawExitNames(const Projection& projection) const;
    void drawClock(const Frame& frame, float gridSpacing) const;
    void drawScale(const ColorScale& scale, const std::string& note, float pictureWidth) const;
    void drawGroups(float pictureWidth) const;
    void drawHarm(bool discs, float pictureWidth) const;
    void drawSwatches(const std::string& title, const std::string& note, const std::vector<Swatch>& swatches,
                      float pictureWidth) const;

    const Stage& stage_;
    const GroupColors& groups_;
    float scale_;
    GuiContext context_;
    ImFont* small_;
    ImFont* strong_;
    ImFont* large_;
    std::vector<Sign> signs_;
};

}  // namespace throng
