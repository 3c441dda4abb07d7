#pragma once

#include <span>
#include <string>
#include <vector>

#include "throng/results/flood_map.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// The index of the floor nearest in height.
std::size_t floorAt(float z, std::span<const FloorOutline> floors);

/// One floor on a page of SVG, with its walls, exits and axes in the user's coordinates. Every floor has the same
/// frame, so that their pictures can be laid over each other. Colours are SVG's, and points are the stage's.
class PlanSheet {
public:
    static constexpr std::string_view kGroundColor = "#e6e6e6";

    struct KeyRow {
        std::string color;
        std::string words;
    };

    struct Cell {
        glm::ivec2 square{0};
        std::size_t row = 0;  ///< Of the key.
    };

    struct Contents {
        std::string title;
        std::string about;
        std::string under;  ///< Drawn under the walls,
        std::string over;   ///< and over them.
        std::vector<KeyRow> key;
    };

    /// `stage` and `floors` must outlive it.
    PlanSheet(const Stage& stage, std::span<const FloorOutline> floors, std::size_t floor);

    bool holds(float z) const { return floorAt(z, floors_) == floor_; }
    /// Pixels to a metre.
    double scale() const { return scale_; }
    /// Such as "floor at z = 3 m".
    std::string floorName() const;

    /// Squares of a grid, cut off at the floor's edge. They take least room if sorted by x and then y.
    std::string cells(float cellSize, std::span<const Cell> cells, std::span<const KeyRow> key) const;
    /// Those of the triangles that are on this floor.
    std::string fill(std::span<const Triangle> triangles, std::string_view color) const;
    /// An area's outline with any name, if it is on this floor.
    std::string place(const std::string& name, std::span<const Triangle> area, std::string_view color) const;
    /// Words on a white ground that reads over any colour, just above a point.
    std::string tag(Vec2 point, const std::string& words, std::string_view color) const;
    std::string line(Vec2 from, Vec2 to, std::string_view color) const;
    std::string dots(std::span<const Vec3> points, std::string_view color) const;
    /// Lines to read coordinates from.
    std::string grid() const;

    /// In pixels.
    glm::dvec2 pageSize(std::size_t keyRows) const;
    std::string draw(const Contents& contents) const;

private:
    glm::dvec2 pixelOf(glm::dvec2 point) const;
    std::string pointOf(Vec2 point) const;
    std::string pathOf(const Triangle& triangle) const;
    std::vector<double> ticks(int axis, double step) const;
    double tickStep() const;
    std::string ground() const;
    std::string walls() const;
    std::string axes() const;

    const Stage& stage_;
    std::span<const FloorOutline> floors_;
    std::size_t floor_;
    glm::dvec2 low_{0};
    glm::dvec2 high_{0};
    double scale_ = 1;
    glm::dvec2 size_{0};  ///< Of the plan, in pixels.
    std::string ground_;
    std::string groundId_;  ///< From its shape, so that pictures can share a page.
    std::string walls_;
};

/// One quantity of a flood on one floor.
std::string floodPicture(const FloodMap& map, FloodQuantity quantity, const PlanSheet& sheet, const std::string& title);

}  // namespace throng
