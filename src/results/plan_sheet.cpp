#include "throng/results/plan_sheet.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "throng/core/hash.hpp"
#include "throng/core/markup.hpp"

namespace throng {
namespace {

// Pixels.
constexpr glm::dvec2 kLargestPlan{760, 560};
constexpr glm::dvec2 kPlanCorner{100, 70};
constexpr double kNarrowestPage = 640;
constexpr double kBelowPlan = 54;
constexpr double kLegendGap = 28;
constexpr double kLegendWidth = 250;
constexpr double kLegendRow = 22;
constexpr double kDigitWidth = 8.3;
constexpr double kTickGap = 45;

constexpr std::string_view kInkColor = "#20242a";
constexpr std::string_view kExitColor = "#00794f";
constexpr std::string_view kRefugeColor = "#a3307f";

/// What passes between these heights over the floor is drawn, m. That leaves out thresholds and lintels.
constexpr float kLowestWall = 0.06f;
constexpr float kHighestWall = 1;

Vec3 middleOf(const Triangle& triangle) {
    return (triangle.corners[0] + triangle.corners[1] + triangle.corners[2]) / 3.0f;
}

bool isUpright(const Triangle& triangle) {
    const auto& [first, second, third] = triangle.corners;
    const Vec3 normal = glm::cross(second - first, third - first);
    return std::abs(normal.z) <= 0.2f * glm::length(normal);
}

Box boundsOf(std::span<const Triangle> triangles) {
    Box bounds;
    for (const Triangle& triangle : triangles) {
        for (const Vec3 corner : triangle.corners) bounds.include(corner);
    }
    return bounds;
}

/// The corners of the part of a triangle between two heights, seen from above.
std::vector<Vec2> partBetween(const Triangle& triangle, float low, float high) {
    std::vector<Vec2> corners;
    for (int side = 0; side < 3; ++side) {
        const Vec3 from = triangle.corners[side];
        const Vec3 to = triangle.corners[(side + 1) % 3];
        if (from.z >= low && from.z <= high) corners.emplace_back(from);
        for (const float z : {low, high}) {
            if ((from.z < z) != (to.z < z)) corners.emplace_back(glm::mix(from, to, (z - from.z) / (to.z - from.z)));
        }
    }
    return corners;
}

std::string textAt(glm::dvec2 place, std::string_view attributes, std::string_view words) {
    return fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", place.x, place.y, attributes, escapeMarkup(words));
}

}  // namespace

std::size_t floorAt(float z, std::span<const FloorOutline> floors) {
    const auto distance = [z](const FloorOutline& floor) { return std::abs(floor.z - z); };
    return std::ranges::min_element(floors, {}, distance) - floors.begin();
}

PlanSheet::PlanSheet(const Stage& stage, std::span<const FloorOutline> floors, std::size_t floor)
    : stage_(stage), floors_(floors), floor_(floor) {
    const Box bounds = stage.triangles.empty() ? Box{Vec3(0), Vec3(1)} : boundsOf(stage.triangles);
    const glm::dvec2 extent = bounds.max - bounds.min;
    const double margin = std::max({0.02 * extent.x, 0.02 * extent.y, 1e-3});
    low_ = glm::dvec2(bounds.min) - margin;
    high_ = glm::dvec2(bounds.max) + margin;
    scale_ = std::min(kLargestPlan.x / (high_.x - low_.x), kLargestPlan.y / (high_.y - low_.y));
    size_ = (high_ - low_) * scale_;
    ground_ = ground();
    Hash hash;
    hash.add<char>(ground_);
    groundId_ = fmt::format("ground{:x}", hash.value());
    walls_ = walls();
}

std::string PlanSheet::floorName() const {
    return fmt::format("floor at z = {:g} m", std::round(floors_[floor_].z * 100) / 100 + 0.0);
}

glm::dvec2 PlanSheet::pageSize(std::size_t keyRows) const {
    const double legendHeight = kLegendRow * static_cast<double>(keyRows + 1);
    return glm::ceil(kPlanCorner + glm::dvec2(std::max(size_.x + kLegendGap + kLegendWidth, kNarrowestPage),
                                              std::max(size_.y + kBelowPlan, legendHeight)));
}

std::string PlanSheet::draw(const Contents& contents) const {
    const glm::dvec2 page = pageSize(contents.key.size());
    std::string svg = fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
        "font-family='sans-serif' font-size='13' fill='{2}'>\n<rect width='{0}' height='{1}' fill='#fff'/>\n"
        "<clipPath id='{3}'><path d='{4}'/></clipPath>\n<path fill='{5}' d='{4}'/>\n",
        page.x, page.y, kInkColor, groundId_, ground_, kGroundColor);
    svg += textAt({kPlanCorner.x, 26}, "font-size='19' font-weight='bold'", contents.title);
    svg += textAt({kPlanCorner.x, 46}, "", contents.about) + contents.under + walls_ + axes() + contents.over;
    for (const StageExit& exit : stage_.exits) svg += place(exit.name, exit.floor, kExitColor);
    for (const StageRefuge& refuge : stage_.refuges) svg += place(refuge.name, refuge.floor, kRefugeColor);
    glm::dvec2 corner = kPlanCorner + glm::dvec2(size_.x + kLegendGap, 0);
    for (const auto& [color, words] : contents.key) {
        svg += fmt::format("<rect x='{:.1f}' y='{}' width='22' height='16' fill='{}' stroke='#777'/>\n{}", corner.x,
                           corner.y, color, textAt(corner + glm::dvec2(30, 13), "font-size='12'", words));
        corner.y += kLegendRow;
    }
    return svg + "</svg>\n";
}

glm::dvec2 PlanSheet::pixelOf(glm::dvec2 point) const {
    return kPlanCorner + scale_ * glm::dvec2(point.x - low_.x, high_.y - point.y);
}

std::string PlanSheet::pointOf(Vec2 point) const {
    const glm::dvec2 pixel = pixelOf(point);
    return fmt::format("{:.1f} {:.1f}", pixel.x, pixel.y);
}

/// Always the same way round, so that overlapping triangles leave no hole. Nothing for one too small to show.
std::string PlanSheet::pathOf(const Triangle& triangle) const {
    const auto& [first, second, third] = triangle.corners;
    const double twice = cross(Vec2(second - first), Vec2(third - first)) * scale_ * scale_;
    if (std::abs(twice) < 0.2) return {};
    return fmt::format("M{} {} {}z", pointOf(first), pointOf(twice > 0 ? second : third),
                       pointOf(twice > 0 ? third : second));
}

std::string PlanSheet::ground() const {
    std::string path;
    for (const Triangle& triangle : stage_.triangles) {
        if (triangle.surface == Surface::Wall || isUpright(triangle)) continue;
        const Box box = boundsOf({&triangle, 1});
        // A ramp or an obstacle's top may be nearer to another floor than some of what is on it.
        const float lowest = triangle.surface == Surface::Obstacle ? box.min.z - kHighestWall : box.min.z;
        if (floorAt(lowest, floors_) <= floor_ && floor_ <= floorAt(box.max.z, floors_)) path += pathOf(triangle);
    }
    return path;
}

std::string PlanSheet::walls() const {
    const auto z = static_cast<float>(floors_[floor_].z);
    std::set<std::string> lines;
    for (const Triangle& triangle : stage_.triangles) {
        if (!isUpright(triangle)) continue;
        const float lowest = triangle.surface == Surface::Obstacle ? 0.005f : kLowestWall;
        const std::vector<Vec2> ends = partBetween(triangle, z + lowest, z + kHighestWall);
        if (ends.empty()) continue;
        const Box box = boundsOf({&triangle, 1});
        const int along = box.max.x - box.min.x > box.max.y - box.min.y ? 0 : 1;
        const auto [first, last] = std::ranges::minmax(ends, {}, [along](Vec2 end) { return end[along]; });
        lines.insert(fmt::format("M{} {}", pointOf(first), pointOf(last)));
    }
    std::string path;
    for (const std::string& one : lines) path += one;
    return fmt::format("<path fill='none' stroke='{}' stroke-linecap='square' d='{}'/>\n", kInkColor, path);
}

std::string PlanSheet::fill(std::span<const Triangle> triangles, std::string_view color) const {
    std::string path;
    for (const Triangle& triangle : triangles) path += holds(middleOf(triangle).z) ? pathOf(triangle) : "";
    return fmt::format("<path fill='{}' d='{}'/>\n", color, path);
}

std::string PlanSheet::tag(Vec2 point, const std::string& words, std::string_view color) const {
    const glm::dvec2 half(3.7 * static_cast<double>(words.size()) + 4, 8);
    const glm::dvec2 middle = pixelOf(point) - glm::dvec2(0, half.y + 3);
    return fmt::format("<rect x='{:.1f}' y='{:.1f}' width='{:.1f}' height='{}' rx='3' fill='#fff' stroke='{}'/>\n{}",
                       middle.x - half.x, middle.y - half.y, 2 * half.x, 2 * half.y, color,
                       textAt(middle + glm::dvec2(0, 4), "text-anchor='middle' font-size='12'", words));
}

std::string PlanSheet::line(Vec2 from, Vec2 to, std::string_view color) const {
    return fmt::format("<path stroke='{}' stroke-width='3' stroke-linecap='round' d='M{} {}'/>\n", color, pointOf(from),
                       pointOf(to));
}

std::string PlanSheet::dots(std::span<const Vec3> points, std::string_view color) const {
    constexpr double kPerson = 0.3;  // m
    std::set<std::string> marks;
    for (const Vec3 point : points) marks.insert(holds(point.z) ? fmt::format("M{}h.01", pointOf(point)) : "");
    std::string path;
    for (const std::string& mark : marks) path += mark;
    return fmt::format("<path stroke='{}' stroke-width='{:.1f}' stroke-linecap='round' d='{}'/>\n", color,
                       std::max(kPerson * scale_, 1.5), path);
}

std::string PlanSheet::place(const std::string& name, std::span<const Triangle> area, std::string_view color) const {
    if (area.empty() || !holds(middleOf(area.front()).z)) return {};
    // A mesh's slab may cover the area twice, with its top and its underside.
    std::map<std::pair<std::string, long>, int> uses;
    for (const Triangle& triangle : area) {
        for (int side = 0; side < 3; ++side) {
            const std::string from = pointOf(triangle.corners[side]);
            const std::string to = pointOf(triangle.corners[(side + 1) % 3]);
            ++uses[{fmt::format("M{} {}", std::min(from, to), std::max(from, to)),
                    std::lround(middleOf(triangle).z * 200)}];
        }
    }
    std::string path;
    for (const auto& [edge, count] : uses) path += count == 1 ? edge.first : "";
    const Box box = boundsOf(area);
    return fmt::format(
        "<g fill='none' stroke-linecap='round'><path stroke='#fff' stroke-width='4' d='{0}'/>"
        "<path stroke='{1}' stroke-width='2' d='{0}'/></g>\n{2}",
        path, color, name.empty() ? "" : tag({(box.min.x + box.max.x) / 2, box.max.y}, name, color));
}

/// Map coordinates need more room between their numbers.
double PlanSheet::tickStep() const {
    const double largest = std::max(std::abs(low_.x + stage_.origin.x), std::abs(high_.x + stage_.origin.x));
    return roundStep(std::max(kTickGap, kDigitWidth * (std::log10(largest + 1) + 4)) / scale_);
}

/// In the stage's coordinates, where the user's are round.
std::vector<double> PlanSheet::ticks(int axis, double step) const {
    std::vector<double> all;
    const double origin = stage_.origin[axis];
    for (auto count = static_cast<std::int64_t>(std::ceil((low_[axis] + origin) / step));; ++count) {
        const double value = static_cast<double>(count) * step - origin;
        if (value > high_[axis]) return all;
        all.push_back(value);
    }
}

std::string PlanSheet::grid() const {
    std::string svg;
    const double step = tickStep();
    for (const auto& [gap, opacity] : {std::pair{roundStep(step / 5.5), 0.12}, {step, 0.3}}) {
        std::string path;
        for (const double x : ticks(0, gap)) path += fmt::format("M{}v{:.1f}", pointOf(Vec2(x, high_.y)), size_.y);
        for (const double y : ticks(1, gap)) path += fmt::format("M{}h{:.1f}", pointOf(Vec2(low_.x, y)), size_.x);
        svg += fmt::format("<path stroke='#246' stroke-width='.6' opacity='{}' d='{}'/>\n", opacity, path);
    }
    return svg;
}

std::string PlanSheet::axes() const {
    const double step = tickStep();
    const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
    std::size_t longest = 0;
    std::string marks;
    std::string svg;
    for (int axis = 0; axis < 2; ++axis) {
        for (const double value : ticks(axis, step)) {
            glm::dvec2 point = low_;
            point[axis] = value;
            const glm::dvec2 pixel = pixelOf(point);
            marks += fmt::format("M{:.1f} {:.1f}{}", pixel.x, pixel.y, axis == 0 ? "v5" : "h-5");
            const std::string number = fmt::format("{:.{}f}", value + stage_.origin[axis], decimals);
            if (axis == 1) longest = std::max(longest, number.size());
            svg += textAt(pixel + (axis == 0 ? glm::dvec2(0, 19) : glm::dvec2(-8, 4)),
                          axis == 0 ? "text-anchor='middle'" : "text-anchor='end'", number);
        }
    }
    const glm::dvec2 middle = kPlanCorner + size_ / 2.0;
    svg += textAt({middle.x, kPlanCorner.y + size_.y + 40}, "text-anchor='middle'", "x (m)");
    svg += textAt({-middle.y, kPlanCorner.x - 20 - kDigitWidth * static_cast<double>(longest)},
                  "text-anchor='middle' transform='rotate(-90)'", "y (m)");
    return svg + fmt::format("<path fill='none' stroke='#777' d='M{} {}h{:.1f}v{:.1f}H{}z{}'/>\n", kPlanCorner.x,
                             kPlanCorner.y, size_.x, size_.y, kPlanCorner.x, marks);
}

/// One path for each colour, of strips up the page, measured in cells.
std::string PlanSheet::cells(float cellSize, std::span<const Cell> cells, std::span<const KeyRow> key) const {
    std::vector<std::string> paths(key.size());
    for (auto cell = cells.begin(); cell != cells.end();) {
        const Cell& first = *cell++;
        int length = 1;
        for (; cell != cells.end() && cell->square == first.square + glm::ivec2(0, length) && cell->row == first.row;
             ++cell) {
            ++length;
        }
        paths.at(first.row) += fmt::format("M{} {}h1v{}h-1z", first.square.x, first.square.y, length);
    }
    const glm::dvec2 zero = pixelOf({0, 0});
    std::string svg = fmt::format(
        "<g clip-path='url(#{3})'><g shape-rendering='crispEdges' transform='matrix({0:.6f} 0 0 -{0:.6f} "
        "{1:.2f} {2:.2f})'>\n",
        scale_ * cellSize, zero.x, zero.y, groundId_);
    for (std::size_t row = 0; row < paths.size(); ++row) {
        if (!paths[row].empty()) svg += fmt::format("<path fill='{}' d='{}'/>\n", key[row].color, paths[row]);
    }
    return svg + "</g></g>\n";
}

}  // namespace throng
