#include "throng/report/check.hpp"

#include <fmt/core.h>

#include "throng/results/plan_sheet.hpp"
#include "throng/scenario/drawing.hpp"

namespace throng {
namespace {

constexpr std::size_t kMostListed = 12;
constexpr std::size_t kMostFloorsDrawn = 30;

constexpr std::string_view kServedColor = "#d5ecd9";
constexpr std::string_view kCutOffColor = "#f2a9a0";
constexpr std::string_view kNarrowColor = "#e08a00";
constexpr std::string_view kShutColor = "#c01c1c";
constexpr std::string_view kCrowdColor = "#1f5daa";

double tidy(double metres) {
    return std::round(metres * 100) / 100 + 0.0;
}

std::string pointText(Vec3 point, const Survey& survey) {
    const glm::dvec2 own = glm::dvec2(point) + survey.stage.origin;
    return fmt::format("({:.2f}, {:.2f}), z = {:g}", tidy(own.x), tidy(own.y), tidy(point.z));
}

std::string boxText(const Box& box, const Survey& survey) {
    const glm::dvec2 origin = survey.stage.origin;
    return fmt::format("[{}, {}, {}, {}]", tidy(box.min.x + origin.x), tidy(box.min.y + origin.y),
                       tidy(box.max.x + origin.x), tidy(box.max.y + origin.y));
}

template <class Item, class Describe>
std::string listed(const std::vector<Item>& items, std::size_t most, const Describe& describe) {
    std::string text;
    for (std::size_t index = 0; index < std::min(items.size(), most); ++index)
        text += "  " + describe(items[index]) + "\n";
    return items.size() > most ? text + fmt::format("  and {} more\n", items.size() - most) : text;
}

std::string layersText(const Scenario& scenario) {
    constexpr std::array<std::string_view, 7> kRoles = {"walls",       "walkable area", "obstacles", "exits",
                                                        "start areas", "journeys",      "parameters"};
    if (!PlanDrawing::isDrawing(scenario.scene.file)) return {};
    const PlanDrawing plan(scenario.scene, nullptr, {});
    const Drawing& drawing = plan.drawing();
    return fmt::format("Unit: {:g} m; the drawing declares {}\nLayers: {}\n", drawing.metresPerUnit,
                       drawing.unit.empty() ? "none" : drawing.unit, drawing.layers.size()) +
           listed(drawing.layers, 200, [&](const Layer& layer) {
               std::string roles;
               for (std::size_t role = 0; role < kRoles.size(); ++role) {
                   if (plan.has(static_cast<LayerRole>(role), layer.name)) roles += fmt::format(", {}", kRoles[role]);
               }
               return fmt::format("{}: {} drawn{}", layer.name, layer.entities, roles.empty() ? ", not read" : roles);
           });
}

std::string floorsText(const Survey& survey) {
    std::string text = fmt::format("Floors: {}\n", survey.floors.size());
    for (std::size_t index = 0; index < survey.floors.size(); ++index) {
        const auto& [name, area] = survey.levels[index];
        text += fmt::format("  z = {:g}: {:.1f} m²{}\n", tidy(survey.floors[index].z), area,
                            name.empty() ? "" : ", " + name);
    }
    return text + fmt::format("Walkable area: {:.1f} m²{}\n", survey.area,
                              survey.isPlan ? "" : ", estimated from the navmesh");
}

std::string cutOffText(const Survey& survey) {
    double area = 0;
    for (const Island& island : survey.cutOff) area += island.area;
    const std::string_view heading = survey.goals.empty()
                                         ? "Places with no way out to the main part, as there is no exit yet"
                                         : "Places with no way out";
    if (survey.cutOff.empty()) return fmt::format("{}: none\n", heading);
    return fmt::format("{}: {}, with {:.1f} m² unreachable for {}\n", heading, survey.cutOff.size(), area,
                       survey.body == BodyKind::Disc ? "discs" : "ragdolls") +
           listed(survey.cutOff, kMostListed, [&](const Island& island) {
               return fmt::format("{:.1f} m² at {}", island.area, pointText(island.place.point, survey));
           });
}

std::string marksOn(const PlanSheet& sheet, const Survey& survey) {
    constexpr std::size_t kMostTags = 25;
    constexpr double kTagWidth = 40;  // Pixels.
    std::string svg = sheet.dots(survey.people, kCrowdColor) + sheet.dots(survey.stranded, kShutColor);
    for (const auto& [crowd, count, floor] :
         std::span(survey.startAreas).first(std::min<std::size_t>(survey.startAreas.size(), 100))) {
        Box box;
        for (const Triangle& triangle : floor) {
            for (const Vec3 corner : triangle.corners) box.include(corner);
        }
        // In the middle, where it hides no door.
        if (floor.empty() || !sheet.holds(box.max.z)) continue;
        svg += sheet.place("", floor, kCrowdColor) +
               sheet.tag((box.min + box.max) / 2.0f, fmt::format("crowd {}: {}", crowd, count), kCrowdColor);
    }
    std::vector<Vec2> tagged;
    for (const Gap& gap : survey.gaps) {
        if (!sheet.holds(gap.from.z)) continue;
        const std::string_view color = gap.passable ? kNarrowColor : kShutColor;
        svg += sheet.line(gap.from, gap.to, color);
        const auto isInTheWay = [&](Vec2 other) {
            return glm::distance(other, Vec2(gap.middle())) * sheet.scale() < kTagWidth;
        };
        if (tagged.size() == kMostTags || std::ranges::any_of(tagged, isInTheWay)) continue;
        svg += sheet.tag(tagged.emplace_back(gap.middle()), fmt::format("{:.2f}", gap.width()), color);
    }
    return svg;
}

PlanSheet::Contents contentsOf(const PlanSheet& sheet, const Survey& survey, std::size_t floor) {
    constexpr double kHeadHeight = 1.7;  // m
    const Survey::Level& level = survey.levels[floor];
    const double z = survey.floors[floor].z;
    std::string under;
    // A roof must not hide the floor under it.
    for (const Island& island : survey.cutOff) {
        std::vector<Triangle> low = island.floor;
        std::erase_if(low, [z](const Triangle& one) {
            return std::max({one.corners[0].z, one.corners[1].z, one.corners[2].z}) > z + kHeadHeight;
        });
        under += sheet.fill(low, kCutOffColor);
    }
    for (const Island& island : survey.served) under += sheet.fill(island.floor, kServedColor);
    const bool noExits = survey.goals.empty();
    return {.title = fmt::format("{}: {}", survey.stage.title, level.name.empty() ? sheet.floorName() : level.name),
            .about = fmt::format("{}{:.1f} m² of floor. An area is [xmin, ymin, xmax, ymax] on these axes.",
                                 level.name.empty() ? "" : "The " + sheet.floorName() + ". ", level.area),
            .under = under + sheet.grid(),
            .over = marksOn(sheet, survey),
            .key = {{std::string(kServedColor), noExits ? "the main connected part" : "has a way out"},
                    {std::string(kCutOffColor), noExits ? "not connected to it" : "no way out"},
                    {std::string(PlanSheet::kGroundColor), "no room for a person's centre"},
                    {"#00794f", "exit"},
                    {std::string(kCrowdColor), "crowd, with its count"},
                    {std::string(kNarrowColor), fmt::format("gap under {} m, with its width", kNarrowGap)},
                    {std::string(kShutColor), "gap too narrow to pass"}}};
}

}  // namespace

std::string surveyText(const Survey& survey, const Scenario& scenario) {
    const Vec3 size = survey.bounds.max - survey.bounds.min;
    std::string text =
        fmt::format("Size: {:.1f} x {:.1f} m{}, within {}\n", size.x, size.y,
                    size.z > 0 ? fmt::format(" and {:.1f} m high", size.z) : "", boxText(survey.bounds, survey));
    text += layersText(scenario) + floorsText(survey);
    text += fmt::format("Exits: {}\n", survey.goals.empty() ? "none yet" : std::to_string(survey.stage.exits.size()));
    text += listed(survey.goals, survey.goals.size(), [&](const Survey::Goal& goal) {
        return fmt::format("{}{}: {}, z = {:g}", goal.refuge ? "the refuge " : "", goal.name,
                           boxText(goal.bounds, survey), tidy(goal.bounds.max.z));
    });
    if (!scenario.crowds.empty()) text += fmt::format("People: {}\n", countPeople(scenario));
    if (!survey.stranded.empty()) {
        text += fmt::format("  {} start with no way out, such as at {}\n", survey.stranded.size(),
                            pointText(survey.stranded.front(), survey));
    }
    text += fmt::format("Narrow gaps, under {} m: {}\n", kNarrowGap,
                        survey.gaps.empty() ? "none" : std::to_string(survey.gaps.size()));
    text += listed(survey.gaps, kMostListed, [&](const Gap& gap) {
        return fmt::format("{:.2f} m at {}{}", gap.width(), pointText(gap.middle(), survey),
                           gap.passable ? "" : ": too narrow to pass");
    });
    return text + cutOffText(survey);
}

std::string surveySvg(const Survey& survey) {
    const std::size_t count = std::min(survey.floors.size(), kMostFloorsDrawn);
    const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(count) / 2)));
    std::string sheets;
    glm::dvec2 page(0);
    for (std::size_t floor = 0; floor < count; ++floor) {
        const PlanSheet sheet(survey.stage, survey.floors, floor);
        const PlanSheet::Contents contents = contentsOf(sheet, survey, floor);
        const glm::dvec2 size = sheet.pageSize(contents.key.size());
        const glm::dvec2 corner = size * glm::dvec2(glm::uvec2(floor % columns, floor / columns));
        sheets += fmt::format("<g transform='translate({} {})'>{}</g>\n", corner.x, corner.y, sheet.draw(contents));
        page = glm::max(page, corner + size);
    }
    return fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}'>\n"
        "<rect width='{0}' height='{1}' fill='#fff'/>\n{2}</svg>\n",
        page.x, page.y, sheets);
}

}  // namespace throng
