#include "flood_picture.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "throng/core/markup.hpp"

namespace throng {
namespace {

// Pixels.
constexpr glm::dvec2 kLargestPlan{760, 560};
constexpr glm::dvec2 kPlanCorner{100, 70};
constexpr double kBelowPlan = 54;
constexpr double kLegendGap = 28;
constexpr double kLegendWidth = 250;
constexpr double kLegendRow = 22;
constexpr double kDigitWidth = 8.3;
constexpr double kTickGap = 70;

constexpr std::string_view kDryColor = "#e6e6e6";
constexpr std::string_view kInkColor = "#20242a";
constexpr std::string_view kExitColor = "#00794f";
constexpr std::string_view kRefugeColor = "#a3307f";

/// A wall is drawn if it passes between these heights over the floor, m.
constexpr float kLowestWall = 0.02f;
constexpr float kHighestWall = 1;

Vec3 centreOf(const Triangle& triangle) {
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

std::size_t floorAt(float z, std::span<const FloorOutline> floors) {
    const auto distance = [z](const FloorOutline& floor) { return std::abs(floor.z - z); };
    return std::ranges::min_element(floors, {}, distance) - floors.begin();
}

std::string textAt(glm::dvec2 place, std::string_view attributes, std::string_view words) {
    return fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", place.x, place.y, attributes, escapeMarkup(words));
}

/// One floor on a page. Every floor has the same frame, so that their pictures can be laid over each other.
class Sheet {
public:
    Sheet(const Stage& stage, std::span<const FloorOutline> floors, std::size_t floor)
        : stage_(stage), floors_(floors), floor_(floor) {
        const Box bounds = stage.triangles.empty() ? Box{Vec3(0), Vec3(1)} : boundsOf(stage.triangles);
        const glm::dvec2 extent = bounds.max - bounds.min;
        const double margin = std::max({0.02 * extent.x, 0.02 * extent.y, 1e-3});
        low_ = glm::dvec2(bounds.min) - margin;
        high_ = glm::dvec2(bounds.max) + margin;
        scale_ = std::min(kLargestPlan.x / (high_.x - low_.x), kLargestPlan.y / (high_.y - low_.y));
        size_ = (high_ - low_) * scale_;
        under_ = ground();
        over_ = walls() + places() + axes();
    }

    std::string draw(const FloodMap& map, const FloodLegend& legend) const {
        const double legendHeight = kLegendRow * static_cast<double>(legend.bands().size() + 2);
        const glm::dvec2 page = glm::ceil(kPlanCorner + glm::dvec2(size_.x + kLegendGap + kLegendWidth,
                                                                   std::max(size_.y + kBelowPlan, legendHeight)));
        const std::string about =
            fmt::format("{}floor at z = {:g} m, from 0 to {:.1f} s, in cells of {:g} m",
                        stage_.title.empty() ? "" : stage_.title + ": ", floors_[floor_].z, map.until, map.cellSize);
        return fmt::format(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
            "font-family='sans-serif' font-size='13' fill='{2}'>\n<rect width='{0}' height='{1}' fill='#fff'/>\n"
            "{3}{4}{5}{6}{7}{8}</svg>\n",
            page.x, page.y, kInkColor, textAt({kPlanCorner.x, 30}, "font-size='19' font-weight='bold'", legend.title()),
            textAt({kPlanCorner.x, 52}, "", about), under_, cells(map, legend), over_, key(legend));
    }

private:
    bool holds(float z) const { return floorAt(z, floors_) == floor_; }

    glm::dvec2 pixelOf(glm::dvec2 point) const {
        return kPlanCorner + scale_ * glm::dvec2(point.x - low_.x, high_.y - point.y);
    }

    std::string pointOf(Vec2 point) const {
        const glm::dvec2 pixel = pixelOf(point);
        return fmt::format("{:.1f} {:.1f}", pixel.x, pixel.y);
    }

    /// Always the same way round, so that overlapping triangles leave no hole.
    std::string pathOf(const Triangle& triangle) const {
        const auto& [first, second, third] = triangle.corners;
        const bool anticlockwise = cross(Vec2(second - first), Vec2(third - first)) > 0;
        return fmt::format("M{} {} {}z", pointOf(first), pointOf(anticlockwise ? second : third),
                           pointOf(anticlockwise ? third : second));
    }

    /// The water is clipped to it, since cells reach into walls.
    std::string ground() const {
        std::string path;
        for (const Triangle& triangle : stage_.triangles) {
            if (triangle.surface == Surface::Wall || isUpright(triangle)) continue;
            const Box box = boundsOf({&triangle, 1});
            // A ramp or an obstacle's top may be nearer to another floor than some of the water on it.
            const float lowest = triangle.surface == Surface::Obstacle ? box.min.z - kHighestWall : box.min.z;
            if (floorAt(lowest, floors_) <= floor_ && floor_ <= floorAt(box.max.z, floors_)) path += pathOf(triangle);
        }
        return fmt::format("<clipPath id='ground'><path d='{0}'/></clipPath>\n<path fill='{1}' d='{0}'/>\n", path,
                           kDryColor);
    }

    std::string walls() const {
        std::set<std::string> lines;
        for (const Triangle& triangle : stage_.triangles) {
            if (!isUpright(triangle)) continue;
            const Box box = boundsOf({&triangle, 1});
            const double z = floors_[floor_].z;
            if (!holds(box.min.z) && (box.max.z < z + kLowestWall || box.min.z > z + kHighestWall)) continue;
            std::array<Vec2, 3> ends = {triangle.corners[0], triangle.corners[1], triangle.corners[2]};
            const int along = box.max.x - box.min.x > box.max.y - box.min.y ? 0 : 1;
            std::ranges::sort(ends, {}, [along](Vec2 end) { return end[along]; });
            lines.insert(fmt::format("M{} {}", pointOf(ends.front()), pointOf(ends.back())));
        }
        std::string path;
        for (const std::string& line : lines) path += line;
        return fmt::format("<path fill='none' stroke='{}' stroke-linecap='square' d='{}'/>\n", kInkColor, path);
    }

    /// An area's outline, and its name on a white tag that reads over any colour.
    std::string place(const std::string& name, std::span<const Triangle> area, std::string_view color) const {
        if (area.empty() || !holds(centreOf(area.front()).z)) return {};
        std::map<std::string, int> uses;
        for (const Triangle& triangle : area) {
            for (int side = 0; side < 3; ++side) {
                const std::string from = pointOf(triangle.corners[side]);
                const std::string to = pointOf(triangle.corners[(side + 1) % 3]);
                ++uses[fmt::format("M{} {}", std::min(from, to), std::max(from, to))];
            }
        }
        std::string path;
        for (const auto& [edge, count] : uses) path += count == 1 ? edge : "";
        const Box box = boundsOf(area);
        const glm::dvec2 half(4.0 * static_cast<double>(name.size()) + 4, 8);
        const glm::dvec2 tag = pixelOf({(box.min.x + box.max.x) / 2, box.max.y}) - glm::dvec2(0, half.y + 3);
        return fmt::format(
            "<g fill='none' stroke-linecap='round'><path stroke='#fff' stroke-width='4' d='{0}'/>"
            "<path stroke='{1}' stroke-width='2' d='{0}'/></g>\n"
            "<rect x='{2:.1f}' y='{3:.1f}' width='{4}' height='{5}' rx='3' fill='#fff' stroke='{1}'/>\n{6}",
            path, color, tag.x - half.x, tag.y - half.y, 2 * half.x, 2 * half.y,
            textAt(tag + glm::dvec2(0, 4), "text-anchor='middle' font-size='12'", name));
    }

    std::string places() const {
        std::string svg;
        for (const StageExit& exit : stage_.exits) svg += place(exit.name, exit.floor, kExitColor);
        for (const StageRefuge& refuge : stage_.refuges) svg += place(refuge.name, refuge.floor, kRefugeColor);
        return svg;
    }

    std::string axes() const {
        const double step = roundStep(kTickGap / scale_);
        const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
        std::size_t longest = 0;
        std::string ticks;
        std::string svg;
        for (int axis = 0; axis < 2; ++axis) {
            const double origin = stage_.origin[axis];
            for (auto count = static_cast<std::int64_t>(std::ceil((low_[axis] + origin) / step));; ++count) {
                const double value = static_cast<double>(count) * step;
                if (value - origin > high_[axis]) break;
                glm::dvec2 point = low_;
                point[axis] = value - origin;
                const glm::dvec2 pixel = pixelOf(point);
                ticks += fmt::format("M{:.1f} {:.1f}{}", pixel.x, pixel.y, axis == 0 ? "v5" : "h-5");
                const std::string number = fmt::format("{:.{}f}", value, decimals);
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
                                 kPlanCorner.y, size_.x, size_.y, kPlanCorner.x, ticks);
    }

    /// One path for each band, of strips up the page, measured in cells.
    std::string cells(const FloodMap& map, const FloodLegend& legend) const {
        std::vector<std::string> paths(legend.bands().size());
        for (auto peak = map.peaks.begin(); peak != map.peaks.end();) {
            const FloodPeak& first = *peak++;
            if (!holds(first.bed)) continue;
            const std::size_t band = legend.bandOf(first);
            int length = 1;
            for (; peak != map.peaks.end() && peak->square == first.square + glm::ivec2(0, length) &&
                   holds(peak->bed) && legend.bandOf(*peak) == band;
                 ++peak) {
                ++length;
            }
            paths[band] += fmt::format("M{} {}h1v{}h-1z", first.square.x, first.square.y, length);
        }
        const glm::dvec2 zero = pixelOf({0, 0});
        std::string svg = fmt::format(
            "<g clip-path='url(#ground)'><g shape-rendering='crispEdges' transform='matrix({0:.6f} 0 0 -{0:.6f} "
            "{1:.2f} {2:.2f})'>\n",
            scale_ * map.cellSize, zero.x, zero.y);
        for (std::size_t band = 0; band < paths.size(); ++band) {
            if (paths[band].empty()) continue;
            svg += fmt::format("<path fill='#{:06x}' d='{}'/>\n", legend.bands()[band].color, paths[band]);
        }
        return svg + "</g></g>\n";
    }

    std::string key(const FloodLegend& legend) const {
        std::string svg;
        glm::dvec2 corner = kPlanCorner + glm::dvec2(size_.x + kLegendGap, 0);
        const auto addRow = [&](std::string_view color, const std::string& words) {
            svg += fmt::format("<rect x='{:.1f}' y='{}' width='22' height='16' fill='{}' stroke='#777'/>\n{}", corner.x,
                               corner.y, color, textAt(corner + glm::dvec2(30, 13), "font-size='12'", words));
            corner.y += kLegendRow;
        };
        for (const FloodLegend::Band& band : legend.bands()) {
            addRow(fmt::format("#{:06x}", band.color),
                   band.meaning.empty() ? band.label : fmt::format("{} {}", band.label, band.meaning));
        }
        addRow(kDryColor, "dry, or only a film");
        return svg;
    }

    const Stage& stage_;
    std::span<const FloorOutline> floors_;
    std::size_t floor_;
    glm::dvec2 low_{0};
    glm::dvec2 high_{0};
    double scale_ = 1;    ///< Pixels to a metre.
    glm::dvec2 size_{0};  ///< Of the plan, in pixels.
    std::string under_;   ///< What every picture of this floor has under the water,
    std::string over_;    ///< and over it.
};

}  // namespace

std::vector<FloodPicture> floodPictures(const FloodMap& map, const Stage& stage, std::span<const FloorOutline> floors) {
    const FloorOutline ground;
    if (floors.empty()) floors = {&ground, 1};
    std::set<std::size_t> wet;
    for (const FloodPeak& peak : map.peaks) wet.insert(floorAt(peak.bed, floors));

    std::vector<FloodPicture> pictures;
    for (const std::size_t floor : wet) {
        const Sheet sheet(stage, floors, floor);
        const std::string suffix = floors.size() > 1 ? fmt::format("_floor_{}", floor) : "";
        for (std::size_t quantity = 0; quantity < kFloodQuantityNames.size(); ++quantity) {
            pictures.push_back({fmt::format("flood_{}{}.svg", kFloodQuantityNames[quantity], suffix),
                                sheet.draw(map, FloodLegend(map, static_cast<FloodQuantity>(quantity)))});
        }
    }
    return pictures;
}

bool isFloodPicture(std::string_view fileName) {
    constexpr std::string_view kExtension = ".svg";
    if (!fileName.ends_with(kExtension)) return false;
    fileName.remove_suffix(kExtension.size());
    const std::string_view unnumbered = fileName.substr(0, fileName.find_last_not_of("0123456789") + 1);
    return std::ranges::any_of(kFloodQuantityNames, [&](std::string_view name) {
        return unnumbered == fmt::format("flood_{}{}", name, unnumbered == fileName ? "" : "_floor_");
    });
}

}  // namespace throng
