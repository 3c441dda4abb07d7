#pragma once

#include <optional>
#include <vector>

#include "camera.hpp"
#include "outline.hpp"
#include "storeys.hpp"
#include "throng/scenario/scenario.hpp"

namespace throng {

/// Between the picture's pixels and the user's coordinates.
struct Lens {
    Lens(const Camera& view, Vec2 area, glm::dvec2 stageOrigin, float storeyLift = 0)
        : camera(view), projection(view, area), origin(stageOrigin), lift(storeyLift) {}

    std::optional<Vec2> pixelOf(Outline::Point point, double z) const;
    /// Nothing beyond the horizon of that height.
    std::optional<Outline::Point> pointAt(Vec2 pixel, double z) const;
    /// The part that is in front of the eye.
    std::optional<Segment> lineOf(Outline::Point from, Outline::Point to, double z) const;
    double metresPerPixel(Outline::Point point, double z) const;

    Camera camera;
    Projection projection;
    glm::dvec2 origin;
    float lift;  ///< m by which the storey is drawn above its place.
};

/// The floors of a building, as something to draw on.
class DrawingBoard {
public:
    DrawingBoard(const Stage& stage, const Scenario& scenario);

    const Storeys& storeys() const { return storeys_; }
    /// The height of the floor that a `z` in the scenario picks, as far as it is known.
    double floorFor(double z) const;
    int storeyOf(double z) const;
    double levelOf(int storey) const;
    /// That of the storey's highest floor at this point, if it has one there.
    std::optional<double> heightAt(Outline::Point point, int storey) const;
    /// The corners of the storey's floors.
    std::vector<Outline::Point> cornersOf(int storey) const;

private:
    Storeys storeys_;
    glm::dvec2 origin_;
    std::vector<double> planLevels_;             ///< Empty for a model.
    std::vector<std::vector<Triangle>> floors_;  ///< By storey.
};

/// Pulls points onto corners, or else onto a grid.
class Snapper {
public:
    struct Snap {
        Outline::Point point;
        bool isCorner = false;
    };

    void setCorners(std::vector<Outline::Point> corners);
    /// `step` is 0 for no grid. The corners of `ignored` do not pull.
    Snap snap(Outline::Point point, double reach, double step, const Outline* ignored = nullptr) const;
    /// A shift after which a corner of `outline` lies on another, or else one of whole steps.
    Outline::Point snapShift(const Outline& outline, Outline::Point shift, double reach, double step) const;

    /// The finest of the round steps that is at least so long.
    static double stepOver(double metres);

private:
    std::vector<Outline::Point> corners_;  ///< By x.
};

}  // namespace throng
