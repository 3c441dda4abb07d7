#include "person_marks.hpp"

#include "selection.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

constexpr Vec3 kOutlineColor = rgb(0x12161c);
constexpr float kChestHeight = 1.2f;
/// A longer arrow would leave the picture. The panel has the figure.
constexpr float kLongestArrow = 3;

/// Over any ground, thanks to its dark edge. Dashes are as long as the pieces of the line.
void drawLine(std::span<const Vec3> points, const Projection& projection, const Exposure& exposure, bool dashed) {
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    for (const auto& [color, width] : {std::pair(toGui(kOutlineColor, 0.6f), 0.3f), {toGui(Vec3(1), 0.9f), 0.13f}}) {
        for (std::size_t index = 1; index < points.size(); index += dashed ? 2 : 1) {
            const std::optional<Vec2> from = projection.pixelOf(exposure.lifted(points[index - 1]));
            const std::optional<Vec2> to = projection.pixelOf(exposure.lifted(points[index]));
            if (!from || !to || !exposure.storeys.shows(points[index], exposure.looks)) continue;
            list.AddLine(toGui(*from), toGui(*to), color, width * ImGui::GetFontSize());
        }
    }
}

std::vector<Vec3> pastOf(const Track& track, double now) {
    constexpr float kSpacing = 0.15f;  // m
    std::vector<Vec3> points;
    for (const Track::Point& point : track.points) {
        if (point.time > now) break;
        if (points.empty() || glm::distance(points.back(), point.position) > kSpacing) points.push_back(point.position);
    }
    return points;
}

}  // namespace

void drawArrow(Vec2 from, Vec2 to, Vec3 color, std::string_view name) {
    const float length = glm::distance(from, to);
    if (length < ems(0.3f)) return;
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const Vec2 along = (to - from) / length;
    const Vec2 across = leftOf(along);
    const float head = std::min(ems(0.8f), length);
    const Vec2 neck = to - along * head;
    for (const auto& [paint, grown] : {std::pair(toGui(kOutlineColor), ems(0.1f)), {toGui(color), 0.0f}}) {
        const Vec2 base = neck - along * grown;
        const Vec2 wing = across * (0.45f * head + 1.5f * grown);
        list.AddLine(toGui(from), toGui(neck), paint, ems(0.2f) + 2 * grown);
        list.AddTriangleFilled(toGui(to + along * 2.0f * grown), toGui(base + wing), toGui(base - wing), paint);
    }
    if (length < ems(2)) return;
    const Vec2 half = fromGui(ImGui::CalcTextSize(name.data(), name.data() + name.size())) / 2.0f;
    const Vec2 centre = to + along * (half + ems(0.5f));
    list.AddRectFilled(toGui(centre - half - ems(0.15f)), toGui(centre + half + ems(0.15f)), toGui(kOutlineColor, 0.8f),
                       ems(0.2f));
    list.AddText(toGui(glm::floor(centre - half)), toGui(color), name.data(), name.data() + name.size());
}

void showPersonMarks(Showing& showing, Vec2 picture) {
    const std::optional<std::uint32_t> id = showing.selected();
    if (!id) return;
    const Projection projection(showing.view().camera, picture);
    const Exposure exposure = showing.exposure();
    drawLine(pastOf(showing.playback().trackOf(*id), showing.frame().time), projection, exposure, false);

    const PersonFrame* person = personIn(showing.frame(), *id);
    const std::optional<Motive> motive = showing.live() != nullptr ? showing.live()->motiveOf(*id) : std::nullopt;
    if (person == nullptr || !motive || !exposure.shows(person->position)) return;
    drawLine(showing.live()->pathFinder()(person->position, motive->exit), projection, exposure, true);
    const Vec3 chest = exposure.lifted(person->position) + Vec3(0, 0, kChestHeight);
    for (const ForceArrow& arrow : kForceArrows) {
        const std::optional<Vec2> from = projection.pixelOf(chest);
        const std::optional<Vec2> to =
            projection.pixelOf(chest + Vec3(limitLength(*motive.*arrow.force * kArrowScale, kLongestArrow), 0));
        if (from && to) drawArrow(*from, *to, arrow.color, arrow.name);
    }
}

}  // namespace throng
