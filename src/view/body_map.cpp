#include "body_map.hpp"

#include <fmt/core.h>

#include "selection.hpp"
#include "timeline.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

/// Parts that are next to each other in kPartNames, and in the chart.
struct Limb {
    const char* name;
    int first;
    int count;
    bool upwards;
};
constexpr auto kLimbs = std::to_array<Limb>({{"head", 4, 2, true},
                                             {"trunk", 0, 4, true},
                                             {"L arm", 6, 5, false},
                                             {"R arm", 15, 5, false},
                                             {"L leg", 11, 4, false},
                                             {"R leg", 20, 4, false}});
static_assert(kPartNames[4] == "neck" && kPartNames[6] == "left_collar" && kPartNames[11] == "left_thigh" &&
              kPartNames[15] == "right_collar" && kPartNames[20] == "right_thigh");

constexpr float kRowHeight = 0.54f;
constexpr float kFigureWidth = 4.6f;
constexpr float kNameWidth = 3.2f;
constexpr int kColumns = 100;

using Columns = std::vector<std::optional<PartForces>>;

int partInRow(int row) {
    for (const Limb& limb : kLimbs) {
        if (row < limb.count) return limb.first + (limb.upwards ? limb.count - 1 - row : row);
        row -= limb.count;
    }
    return 0;
}

/// The greatest of each, so that no blow is lost between two columns.
Columns columnsOf(const Track& track, double span) {
    Columns columns(kColumns);
    const auto columnOf = [span](double time) {
        return std::min(static_cast<int>(time / span * kColumns), kColumns - 1);
    };
    for (std::size_t index = 0; index < track.points.size(); ++index) {
        const Track::Point& point = track.points[index];
        if (!point.forces) continue;
        const int first = columnOf(point.time);
        const int next = index + 1 < track.points.size() ? columnOf(track.points[index + 1].time) : first;
        for (int column = first; column < std::max(next, first + 1); ++column) {
            PartForces peaks = columns[column].value_or(PartForces{});
            std::ranges::transform(peaks, *point.forces, peaks.begin(), std::ranges::max);
            columns[column] = peaks;
        }
    }
    return columns;
}

/// Seen from behind, so that its left is on the left.
void drawFigure(const Figure& figure, const PartForces* forces, Vec2 corner, Vec2 size) {
    const float scale = size.y / (1.04f * kAdultHeight);
    const Vec2 feet = corner + Vec2(size.x / 2, size.y);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const Capsule& capsule : figure.capsules) {
        const auto pointOf = [&](Vec3 end) {
            const Vec3 point = figure.links.at(capsule.link).centre + end;
            return toGui(feet - scale * Vec2(point.y, point.z));
        };
        const Vec3 color = forces != nullptr ? forceScale().colorOf(forces->at(capsule.part)) : kUnmeasuredColor;
        for (const auto& [paint, radius] :
             {std::pair(ImGui::GetColorU32(ImGuiCol_TextDisabled), scale * capsule.radius),
              {toGui(color), scale * capsule.radius - 1}}) {
            list.AddLine(pointOf(capsule.from), pointOf(capsule.to), paint, 2 * radius);
            for (const Vec3 end : {capsule.from, capsule.to}) list.AddCircleFilled(pointOf(end), radius, paint);
        }
    }
}

void drawChart(const Columns& columns, Vec2 corner, Vec2 size) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Vec2 cell = size / Vec2(kColumns, kPartCount);
    list.AddRectFilled(toGui(corner), toGui(corner + size), ImGui::GetColorU32(ImGuiCol_FrameBg));
    for (int column = 0; column < kColumns; ++column) {
        const std::optional<PartForces>& peaks = columns[column];
        for (int row = 0; peaks && row < kPartCount; ++row) {
            const Vec2 place = corner + cell * Vec2(column, row);
            list.AddRectFilled(toGui(place), toGui(place + cell),
                               toGui(forceScale().colorOf((*peaks)[partInRow(row)])));
        }
    }
    float top = corner.y;
    for (const Limb& limb : kLimbs) {
        const float height = cell.y * static_cast<float>(limb.count);
        list.AddLine({corner.x, top}, {corner.x + size.x, top}, ImGui::GetColorU32(ImGuiCol_WindowBg));
        list.AddText({corner.x - ems(kNameWidth - 0.2f), std::floor(top + (height - ems(1)) / 2)},
                     ImGui::GetColorU32(ImGuiCol_TextDisabled), limb.name);
        top += height;
    }
}

void showLegend() {
    const std::span<const ColorScale::Stop> stops = forceScale().stops;
    const Vec2 corner = fromGui(ImGui::GetCursorScreenPos());
    const float width = ImGui::GetContentRegionAvail().x;
    const float pitch = width / static_cast<float>(stops.size() - 1);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (std::size_t index = 0; index < stops.size(); ++index) {
        const float x = pitch * static_cast<float>(index);
        const bool last = index + 1 == stops.size();
        const std::string words = fmt::format("{:g}{}", stops[index].value, last ? "+" : "");
        const float wide = ImGui::CalcTextSize(words.c_str()).x;
        list.AddText(toGui(glm::floor(corner + Vec2(std::clamp(x - wide / 2, 0.0f, width - wide), ems(0.7f)))),
                     ImGui::GetColorU32(ImGuiCol_TextDisabled), words.c_str());
        if (last) break;
        const ImU32 left = toGui(stops[index].color);
        const ImU32 right = toGui(stops[index + 1].color);
        list.AddRectFilledMultiColor(toGui(corner + Vec2(x, 0)), toGui(corner + Vec2(x + pitch, ems(0.6f))), left,
                                     right, right, left);
    }
    ImGui::Dummy({width, ems(1.8f)});
}

}  // namespace

void showBodyMap(Showing& showing, const Track& track) {
    if (std::ranges::none_of(track.points, [](const Track::Point& point) { return point.forces.has_value(); })) {
        return hint(track.points.empty() ? "" : "A disc senses no loads: only a ragdoll does.");
    }
    const Vec2 corner = fromGui(ImGui::GetCursorScreenPos());
    const Vec2 whole(ImGui::GetContentRegionAvail().x, ems(kRowHeight * kPartCount));
    const Vec2 chart = corner + Vec2(ems(kFigureWidth + kNameWidth + 0.4f), 0);
    const Vec2 size = corner + whole - chart;
    const double span = spanOf(showing);
    const Columns columns = columnsOf(track, span);
    const PersonFrame* person = personIn(showing.frame(), track.id);
    const bool senses = person != nullptr && person->ragdoll >= 0;
    drawFigure(showing.stage().figure, senses ? &showing.frame().ragdolls.at(person->ragdoll).forces : nullptr, corner,
               {ems(kFigureWidth), whole.y});
    drawChart(columns, chart, size);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float now = chart.x + size.x * static_cast<float>(showing.frame().time / span);
    list.AddLine({now, chart.y}, {now, chart.y + size.y}, ImGui::GetColorU32(ImGuiCol_SliderGrab), ems(0.13f));
    ImGui::SetCursorScreenPos(toGui(chart));
    ImGui::InvisibleButton("loads", toGui(size));
    const Vec2 share = glm::clamp((fromGui(ImGui::GetMousePos()) - chart) / size, 0.0f, 0.999f);
    if (ImGui::IsItemActive()) seekTime(showing, share.x * span);
    if (const std::optional<PartForces>& peaks = columns.at(static_cast<std::size_t>(share.x * kColumns))) {
        const int part = partInRow(static_cast<int>(share.y * kPartCount));
        tooltip(fmt::format("{}: {:.0f} N at {:.1f} s", kPartNames.at(part), peaks->at(part), share.x * span));
    }
    const std::string end = fmt::format("{:.0f} s", span);
    quietText("now");
    ImGui::SameLine(chart.x - corner.x);
    quietText("0");
    ImGui::SameLine(whole.x - ImGui::CalcTextSize(end.c_str()).x);
    quietText(end);
    showLegend();
}

}  // namespace throng
