#pragma once

#include <string>
#include <vector>

#include "camera.hpp"
#include "gui_context.hpp"
#include "palette.hpp"

namespace throng {

/// Such as "12 of 150 out, 3 safe, 2 fell, 1 swept away". Empty for a flood without people.
std::string headcount(const Stage& stage, const Frame& frame);

/// What a picture's colours stand for.
struct Key {
    Coloring coloring = Coloring::Force;
    WaterView water = WaterView::Surface;
    std::optional<FloodLegend> map;
    double mappedUntil = 0;
};

/// The writing on a picture: the clock, the count of people out, the legends and the names of exits and refuges.
class Captions {
public:
    /// `scale` is 1 for 1280x720.
    Captions(const Stage& stage, const GroupColors& groups, float scale);

    static float scaleFor(Vec2 pictureSize);
    float scale() const { return scale_; }

    /// Into the canvas that is bound.
    void draw(const Frame& frame, const Projection& projection, const Key& key, float gridSpacing);

private:
    struct Sign {
        std::string name;
        Vec3 centre;
        Vec3 outside;
        Vec3 color;
    };

    struct Swatch {
        std::string name;
        Vec3 color;
    };

    /// `anchor` is the point of the text that lies at `place`, from (0, 0) at its top left to (1, 1).
    void write(const ImFont* font, Vec2 place, Vec2 anchor, Vec3 color, const std::string& text) const;
    void drawCard(Vec2 corner, float width) const;
    void drawSigns(const Projection& projection) const;
    void drawClock(const Frame& frame, float gridSpacing);
    /// Draws the next legend's card, and returns its corner.
    Vec2 addCard(float width);
    void drawPeoplesKey(const Frame& frame, Coloring coloring);
    void drawWatersKey(const Key& key);
    void drawScale(const ColorScale& scale, const std::string& note);
    void drawGroups();
    void drawHarm(bool discs);
    void drawStatuses(bool flood);
    void drawActivities();
    void drawSwatches(const std::string& title, const std::string& note, const std::vector<Swatch>& swatches);

    const Stage& stage_;
    const GroupColors& groups_;
    float scale_;
    GuiContext context_;
    ImFont* small_;
    ImFont* strong_;
    ImFont* large_;
    std::vector<Sign> signs_;

    // Legends fill the picture from its top right corner, leftwards and then downwards.
    float rightEdge_ = 0;
    float leftEdge_ = 0;
    Vec2 nextCard_{0};  ///< Its top right corner.
};

}  // namespace throng
