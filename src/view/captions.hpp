#pragma once

#include <string>
#include <vector>

#include "camera.hpp"
#include "gui_context.hpp"
#include "legends.hpp"
#include "storeys.hpp"

namespace throng {

/// Such as "12 of 150 out, 3 safe, 2 fell, 1 swept away". Empty for a flood without people.
std::string headcount(const Stage& stage, const Frame& frame);

/// Pixels from a picture's top left corner.
struct Rectangle {
    Vec2 min;
    Vec2 max;

    bool overlaps(const Rectangle& other) const {
        return min.x < other.max.x && other.min.x < max.x && min.y < other.max.y && other.min.y < max.y;
    }
};

/// Where the last picture has writing.
struct Writing {
    std::vector<Rectangle> cards;
    std::vector<Rectangle> texts;
    int legends = 0;  ///< Those for which there was room.
};

/// The writing on a picture: the clock, the count of people out, the legends, the caption and the names of places.
class Captions {
public:
    /// `scale` is 1 for 1280x720. Its fonts will have the characters of `caption`.
    Captions(const Stage& stage, const GroupColors& groups, float scale, const std::string& caption);

    static float scaleFor(Vec2 pictureSize);
    /// Whether it has the fonts for these.
    bool suits(float scale, const std::string& caption) const;

    /// Into the canvas that is bound.
    void draw(const Frame& frame, const Projection& projection, const Exposure& exposure, const Lettering& lettering,
              const std::vector<Legend>& legends, float gridSpacing);
    const Writing& writing() const { return writing_; }

private:
    struct Sign {
        std::string name;
        Vec3 foot;  ///< On its floor.
        Vec3 centre;
        Vec3 outside;
        Vec3 color;
        std::optional<std::uint32_t> exit;
    };

    /// `anchor` is the point of the text that lies at `place`, from (0, 0) at its top left to (1, 1).
    void write(const ImFont* font, Vec2 place, Vec2 anchor, Vec3 color, const std::string& text);
    void drawCard(Vec2 corner, Vec2 size);
    bool isFree(const Rectangle& area) const;
    void drawSigns(const Frame& frame, const Projection& projection, const Exposure& exposure);
    void drawClock(const Frame& frame, const Lettering& lettering, const std::string& about);
    void drawCaption(const std::string& caption);
    /// Draws a legend's card in the first free place from the top right, with its title. Returns the corner of the room
    /// under that; nothing in a picture too small for it.
    std::optional<Vec2> addCard(const Legend& legend, Vec2 room);
    float titleWidth(const Legend& legend) const;
    void drawBar(const Legend& legend);
    void drawSwatches(const Legend& legend);

    const Stage& stage_;
    float scale_;
    std::string caption_;
    GuiContext context_;
    ImFont* small_;
    ImFont* strong_;
    ImFont* medium_;
    ImFont* large_;
    std::vector<Sign> signs_;
    Vec2 size_{0};
    float clockWidth_ = 0;  ///< It never shrinks while time runs on, lest the legends jump about in a video.
    double time_ = 0;
    Writing writing_;
};

}  // namespace throng
