#include "drawn_areas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <glm/geometric.hpp>
#include <utility>

namespace throng {
namespace {

constexpr std::size_t kMostMarks = 5000;  // Each is compared with all the others.
constexpr double kMeets = 0.01;           // m
constexpr double kStripReach = 0.3;       // m to each side, so that a line on a wall can still be entered.

bool meet(glm::dvec2 a, glm::dvec2 b) {
    return glm::distance(a, b) < kMeets;
}

/// Moves the open strokes that go on from the end of `chain` into it.
void extend(Stroke& chain, std::vector<Stroke>& others) {
    while (!chain.closed) {
        const glm::dvec2 end = chain.points.back();
        const auto next = std::ranges::find_if(others, [end](const Stroke& other) {
            return !other.closed && !other.points.empty() &&
                   (meet(end, other.points.front()) || meet(end, other.points.back()));
        });
        if (next == others.end()) return;
        if (!meet(end, next->points.front())) std::ranges::reverse(next->points);
        chain.points.insert(chain.points.end(), next->points.begin() + 1, next->points.end());
        next->points.clear();
        chain.closed = chain.points.size() > 3 && meet(chain.points.front(), chain.points.back());
        if (chain.closed) chain.points.pop_back();
    }
}

std::vector<glm::dvec2> outlineOf(const Stroke& stroke) {
    if (stroke.closed || stroke.points.size() > 2) return stroke.points;
    const glm::dvec2 from = stroke.points.front();
    const glm::dvec2 to = stroke.points.back();
    const glm::dvec2 side = glm::normalize(glm::dvec2(from.y - to.y, to.x - from.x)) * kStripReach;
    return {from - side, to - side, to + side, from + side};
}

}  // namespace

bool DrawnArea::contains(glm::dvec2 point) const {
    bool inside = false;
    glm::dvec2 from = outline.back();
    for (const glm::dvec2 to : outline) {
        if ((from.y > point.y) != (to.y > point.y)) {
            inside = inside != (point.x < from.x + (point.y - from.y) / (to.y - from.y) * (to.x - from.x));
        }
        from = to;
    }
    return inside;
}

std::string DrawnArea::wkt() const {
    std::string text = "POLYGON ((";
    for (const glm::dvec2 point : outline) text += fmt::format("{:.4f} {:.4f}, ", point.x, point.y);
    return text + fmt::format("{:.4f} {:.4f}))", outline.front().x, outline.front().y);
}

std::vector<DrawnArea> drawnAreas(const PlanDrawing& plan, LayerRole role, const std::vector<Label>& labels) {
    std::vector<Stroke> strokes = plan.strokes(role);
    if (strokes.size() > kMostMarks || labels.size() > kMostMarks) {
        throw InputError(plan.source(), fmt::format("the layers of its exits or start areas hold over {} shapes or "
                                                    "texts; see scene.exit_layers and scene.crowd_layers",
                                                    kMostMarks));
    }
    std::vector<DrawnArea> areas;
    for (Stroke& stroke : strokes) {
        if (stroke.points.empty()) continue;
        Stroke chain{std::exchange(stroke.points, {}), stroke.closed};
        extend(chain, strokes);
        std::ranges::reverse(chain.points);
        extend(chain, strokes);
        DrawnArea& area = areas.emplace_back(DrawnArea{outlineOf(chain)});
        for (const Label& label : labels) {
            if (area.contains(label.point)) area.texts.push_back(label.text);
        }
    }
    return areas;
}

}  // namespace throng
