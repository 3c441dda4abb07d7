#include "route_marks.hpp"

#include "palette.hpp"
#include "throng/results/run_writer.hpp"
#include "throng/routes/plan_file.hpp"

namespace throng {
namespace {

// Over the floor, m. A catchment lies under an exit's paint.
constexpr float kCatchmentLift = 0.008f;
constexpr float kArrowLift = 0.03f;
constexpr float kDivisionLift = 0.045f;

constexpr Vec3 kArrowColor = rgb(0x1b2a49);
constexpr Vec3 kDivisionColor = rgb(0xc00000);

void addBand(Vec3 from, Vec3 to, float width, Vec3 color, std::vector<Mark>& marks) {
    const Vec3 left(leftOf(unitOr(to - from, {1, 0})) * (width / 2), 0);
    marks.push_back({{{from - left, to - left, to + left}}, color});
    marks.push_back({{{from - left, to + left, from + left}}, color});
}

void addArrow(const Signage::Arrow& arrow, float boldest, std::vector<Mark>& marks) {
    const float width = boldest * (0.2f + arrow.weight);
    const Vec3 lift(0, 0, kArrowLift);
    for (std::size_t index = 1; index < arrow.path.size(); ++index)
        addBand(arrow.path[index - 1] + lift, arrow.path[index] + lift, width, kArrowColor, marks);
    const Vec3 from = arrow.path[arrow.path.size() - 2] + lift;
    const Vec3 way = arrow.path.back() + lift - from;
    const float size = 0.5f * boldest + 1.3f * width;
    if (glm::length(way) < 3 * size) return;
    const Vec3 base = from + 0.6f * way;
    const Vec3 left(leftOf(unitOr(way, {1, 0})) * size, 0);
    marks.push_back({{{base - left, base + glm::normalize(way) * (2 * size), base + left}}, kArrowColor});
}

}  // namespace

std::vector<Mark> marksOf(const Signage& signage) {
    std::vector<Mark> marks;
    for (const auto& [min, size, exit] : signage.catchments) {
        const Vec3 foot = min + Vec3(size.x / 2, 0, kCatchmentLift);
        addBand(foot, foot + Vec3(0, size.y, 0), size.x, glm::mix(catchmentColor(exit), kFloorColor, 0.4f), marks);
    }
    const float boldest = 0.07f * signage.scale;
    for (const Signage::Arrow& arrow : signage.arrows) addArrow(arrow, boldest, marks);
    for (const auto& [point, along] : signage.divisions) {
        const Vec3 middle = point + Vec3(0, 0, kDivisionLift);
        const Vec3 half(leftOf(along) * (2 * boldest), 0);
        addBand(middle - half, middle + half, 0.7f * boldest, kDivisionColor, marks);
    }
    return marks;
}

std::shared_ptr<const Signage> signageIn(const std::filesystem::path& runFolder) {
    std::error_code absent;
    if (!std::filesystem::is_regular_file(runFolder / kRoutesFile, absent)) return nullptr;
    const PlanFile file = readPlan(runFolder / kRoutesFile);
    return std::make_shared<const Signage>(signageOf(file.graph, file.plan));
}

}  // namespace throng
