#include "style/kinematics.hpp"

#include "throng/motor/rotation.hpp"

namespace throng::style {
namespace {

BodyPoint pointOn(int carrier, Vec3 standing) {
    BodyPoint point{.upperBody = carrier < link::LeftThigh};
    for (int index = carrier; index >= 0; index = adultFigure().links[index].parent) {
        point.levers[index] = standing - adultFigure().links[index].pivot;
        standing = adultFigure().links[index].pivot;
    }
    return point;
}

std::array<glm::mat3, kLinkCount> axesInPelvis(const Pose& pose) {
    std::array<glm::mat3, kLinkCount> axes{glm::mat3(1)};
    for (int index = 1; index < kLinkCount; ++index) {
        axes[index] = axes[adultFigure().links[index].parent] * rotationBy(pose[index]);
    }
    return axes;
}

}  // namespace

const std::vector<BodyPoint>& bodyPoints() {
    static const std::vector<BodyPoint> points = [] {
        const auto& links = adultFigure().links;
        std::vector<BodyPoint> found;
        for (int index = 1; index < kLinkCount; ++index) {
            const FigureLink& own = links[index];
            if (own.parent != link::Pelvis) found.push_back(pointOn(own.parent, own.pivot));
            const bool last = std::ranges::find(links, index, &FigureLink::parent) == links.end();
            if (last) found.push_back(pointOn(index, 2.0f * own.centre - own.pivot));
        }
        return found;
    }();
    return points;
}

float upperBodyDistance(const Pose& a, const Pose& b) {
    const auto first = axesInPelvis(a);
    const auto second = axesInPelvis(b);
    float sum = 0;
    float count = 0;
    for (const BodyPoint& point : bodyPoints()) {
        if (!point.upperBody) continue;
        Vec3 apart(0);
        for (int index = 0; index < kLinkCount; ++index) apart += (first[index] - second[index]) * point.levers[index];
        sum += glm::length(apart);
        count += 1;
    }
    return sum / count;
}

}  // namespace throng::style
