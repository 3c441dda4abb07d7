#pragma once

#include <vector>

#include "looks.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// A building's storeys, found from its level floors. Stairs and half landings belong to the storey below them.
class Storeys {
public:
    explicit Storeys(const Stage& stage);

    /// At least 1.
    int count() const { return static_cast<int>(levels_.size()); }
    /// The height of a storey's main floor.
    float level(int storey) const { return levels_.at(storey); }
    /// The heights between which things belong to it. The outermost are infinite.
    float bottom(int storey) const;
    float top(int storey) const { return storey + 1 < count() ? bottom(storey + 1) : kInfinity; }
    int at(float height) const;

    /// Where a point on a floor is drawn. What stands on that point is lifted by as much.
    Vec3 lifted(Vec3 point, const Looks& looks) const;
    /// Whether the point is on a storey that is shown. A `looks.storey` that does not exist means the nearest.
    bool shows(Vec3 point, const Looks& looks) const;

    /// Whether each storey that is shown is cut open by itself.
    bool areApart(const Looks& looks) const { return count() > 1 && (looks.storey || looks.spread > 0); }
    /// The height above which people are left out: the view's cut, which storeys that are apart ignore.
    float cutFor(float cutHeight, const Looks& looks) const { return areApart(looks) ? kInfinity : cutHeight; }

private:
    std::vector<float> levels_;
};

/// What one picture shows of the storeys, and where.
struct Exposure {
    const Storeys& storeys;
    const Looks& looks;
    float cutHeight;

    bool shows(Vec3 point) const { return point.z <= storeys.cutFor(cutHeight, looks) && storeys.shows(point, looks); }
    Vec3 lifted(Vec3 point) const { return storeys.lifted(point, looks); }
    /// Whatever is drawn under this height may have a floor over it.
    float coveredBelow() const;
};

}  // namespace throng
