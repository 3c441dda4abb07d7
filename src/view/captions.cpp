#include "captions.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <fmt/core.h>

#include "cutaway.hpp"

namespace throng {
namespace {

// Pixels at scale 1.
constexpr float kMargin = 12;
constexpr float kPadding = 12;
constexpr float kCardHeight = 68;
constexpr float kRounding = 6;
constexpr float kBarWidth = 320;

constexpr float kSignSetback = 0.9f;  // m, from an exit's edge to its name

constexpr Vec3 kCardColor = rgb(0x2d3642);
constexpr Vec3 kTextColor = rgb(0xf2f5f9);
constexpr Vec3 kQuietTextColor = rgb(0xb4bfcd);
constexpr Vec3 kExitNameColor = rgb(0x0e6b47);
constexpr Vec3 kRefugeNameColor = rgb(0x7d2a68);

std::string usersText(const Stage& stage, const GroupColors& groups) {
    std::string text = stage.title;
    for (const StageExit& exit : stage.exits) text += exit.name;
    for (const StageRefuge& refuge : stage.refuges) text += refuge.name;
    for (const std::string& name : groups.names()) text += name;
    return text;
}

Vec2 sizeOf(const ImFont* font, const std::string& text) {
    return fromGui(font->CalcTextSizeA(font->FontSize, kInfinity, 0, text.c_str()));
}

/// Shortened, between two UTF-8 characters, to leave room for the picture.
std::string abridged(const std::string& text) {
    std::size_t length = 32;
    if (text.size() <= length) return text;
    while (length > 0 && (static_cast<unsigned char>(text[length]) & 0xc0U) == 0x80U) --length;
    return text.substr(0, length) + "...";
}

ImDrawList& pen() {
    return *ImGui::GetBackgroundDrawList();
}

}  // namespace

std::string headcount(const Stage& stage, const Frame& frame) {
    if (stage.people.empty() && frame.water.spacing > 0) return "";
    const auto those = [&](Status status) { return std::ranges::count(frame.people, status, &PersonFrame::status); };
    const std::ptrdiff_t safe = those(Status::Safe);
    std::string text =
        fmt::format("{} of {} out", std::max<std::ptrdiff_t>(frame.evacuated - safe, 0), stage.people.size());
    if (!frame.minds.empty() || frame.alarm)
        text = fmt::format("{} inside", std::ssize(frame.people) - safe - those(Status::Out));
    if (!stage.refuges.empty()) text += fmt::format(", {} safe", safe);
    if (frame.fallen > 0) text += fmt::format(", {} fell", frame.fallen);
    if (const std::ptrdiff_t swept = those(Status::SweptAway); swept > 0) text += fmt::format(", {} swept away", swept);
    if (frame.alarm) text += fmt::format(", alarm {:.0f} s ago", frame.time - *frame.alarm);
    return text;
}

Captions::Captions(const Stage& stage, const GroupColors& groups, float scale)
    : stage_(stage),
      groups_(groups),
      scale_(scale),
      context_(usersText(stage, groups)),
      small_(context_.addFont(15 * scale, false)),
      strong_(context_.addFont(15 * scale, true)),
      large_(context_.addFont(24 * scale, true)) {
    const Box building = boundsOf(stage.triangles);
    for (const StageExit& exit : stage.exits) {
        if (exit.floor.empty()) continue;
        // The name goes towards the nearest side of the building, where it hides no queue.
        const Box area = boundsOf(exit.floor);
        const Vec3 centre = (area.min + area.max) / 2.0f;
        const Vec2 offCentre = centre - (building.min + building.max) / 2.0f;
        const Vec2 room = Vec2(building.max - building.min) / 2.0f - glm::abs(offCentre);
        const int axis = room.x < room.y ? 0 : 1;
        Vec3 outwards(0);
        outwards[axis] = std::copysign((area.max - area.min)[axis] / 2 + kSignSetback, offCentre[axis]);
        signs_.push_back({abridged(exit.name), centre, centre + outwards, kExitNameColor});
    }
    for (const StageRefuge& refuge : stage.refuges) {
        if (refuge.floor.empty()) continue;
        // It hangs from the deck's edge, where it hides nobody on it.
        const Box area = boundsOf(refuge.floor);
        const Vec3 top = (area.min + area.max) / 2.0f + Vec3(0, 0, refuge.height);
        signs_.push_back({abridged(refuge.name), top, Vec3(top.x, area.min.y, top.z), kRefugeNameColor});
    }
}

float Captions::scaleFor(Vec2 pictureSize) {
    // In steps, so that resizing a window seldom rebuilds the fonts.
    return std::max(std::round(8 * std::min(pictureSize.x / 960, pictureSize.y / 720)) / 8, 0.375f);
}

void Captions::draw(const Frame& frame, const Projection& projection, const Key& key, float gridSpacing) {
    context_.makeCurrent();
    ImGui::GetIO().DisplaySize = toGui(projection.size);
    ImGui_ImplOpenGL3_NewFrame();
    ImGui::NewFrame();
    rightEdge_ = projection.size.x - kMargin * scale_;
    nextCard_ = {rightEdge_, kMargin * scale_};
    drawSigns(projection);
    drawClock(frame, gridSpacing);
    const bool wet = frame.water.spacing > 0;
    if (!wet || !stage_.people.empty()) drawPeoplesKey(frame, key.coloring);
    if (wet) drawWatersKey(key);
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void Captions::write(const ImFont* font, Vec2 place, Vec2 anchor, Vec3 color, const std::string& text) const {
    pen().AddText(font, font->FontSize, toGui(place - anchor * sizeOf(font, text)), toGui(color), text.c_str());
}

void Captions::drawCard(Vec2 corner, float width) const {
    pen().AddRectFilled(toGui(corner), toGui(corner + Vec2(width, kCardHeight * scale_)), toGui(kCardColor, 0.94f),
                        kRounding * scale_);
}

void Captions::drawSigns(const Projection& projection) const {
    for (const auto& [name, centre, outside, color] : signs_) {
        const std::optional<Vec2> foot = projection.pixelOf(centre);
        const std::optional<Vec2> post = projection.pixelOf(outside);
        if (!foot || !post || *foot != glm::clamp(*foot, Vec2(0), projection.size)) continue;

        const Vec2 half = sizeOf(strong_, name) / 2.0f + Vec2(7, 3) * scale_;
        const Vec2 away = unitOr(*post - *foot, {0, -1});
        const Vec2 reach = half / glm::max(glm::abs(away), 1e-3f);
        Vec2 middle = *post + away * std::min(reach.x, reach.y);
        middle = glm::round(glm::max(glm::min(middle, projection.size - half), half));
        pen().AddRectFilled(toGui(middle - half), toGui(middle + half), toGui(color, 0.92f), 4 * scale_);
        write(strong_, middle, Vec2(0.5f), kTextColor, name);
    }
}

void Captions::drawClock(const Frame& frame, float gridSpacing) {
    const std::string clock = fmt::format("{:.{}f} s", frame.time, stage_.people.empty() ? 2 : 1);
    const std::string count = headcount(stage_, frame);
    const std::string about =
        fmt::format("{}{}{:g} m grid", abridged(stage_.title), stage_.title.empty() ? "" : "  ·  ", gridSpacing);
    const float padding = kPadding * scale_;
    const float clockWidth = std::max(sizeOf(large_, clock).x, sizeOf(large_, "00.0 s").x) + 2 * padding;
    const Vec2 corner(kMargin * scale_);
    const float width = std::max(clockWidth + sizeOf(large_, count).x, sizeOf(small_, about).x) + 2 * padding;
    leftEdge_ = corner.x + width;
    drawCard(corner, width);
    write(large_, corner + Vec2(padding, 10 * scale_), Vec2(0), kTextColor, clock);
    write(large_, corner + Vec2(padding + clockWidth, 10 * scale_), Vec2(0), kTextColor, count);
    write(small_, corner + Vec2(padding, 43 * scale_), Vec2(0), kQuietTextColor, about);
}

Vec2 Captions::addCard(float width) {
    const float margin = kMargin * scale_;
    if (nextCard_.x - width < leftEdge_) {
        nextCard_ = {rightEdge_, nextCard_.y + kCardHeight * scale_ + margin / 2};
        leftEdge_ = 0;
    }
    const Vec2 corner = nextCard_ - Vec2(width, 0);
    nextCard_.x = corner.x - margin / 2;
    drawCard(corner, width);
    return corner;
}

void Captions::drawPeoplesKey(const Frame& frame, Coloring coloring) {
    const bool discs = frame.ragdolls.size() < frame.people.size();
    switch (coloring) {
        case Coloring::Force:
            return drawScale(forceScale(), discs ? "discs sense none" : "non-linear scale");
        case Coloring::Speed:
            return drawScale(speedScale(), "");
        case Coloring::Group:
            return drawGroups();
        case Coloring::Harm:
            return drawHarm(discs);
        case Coloring::Status:
            return drawStatuses(frame.water.spacing > 0);
        case Coloring::Activity:
            return drawActivities();
    }
}

void Captions::drawActivities() {
    std::vector<Swatch> swatches;
    swatches.reserve(kActivityBands.size());
    for (const auto& [name, color] : kActivityBands) swatches.push_back({std::string(name), color});
    drawSwatches("Activity", "", swatches);
}

void Captions::drawWatersKey(const Key& key) {
    if (key.water == WaterView::Speed) drawScale(waterSpeedScale(), "non-linear scale");
    if (key.water == WaterView::Pressure) drawScale(pressureScale(), "non-linear scale");
    if (!key.map) return;
    std::vector<Swatch> swatches;
    for (const FloodLegend::Band& band : key.map->bands()) {
        swatches.push_back({band.meaning.empty() ? fmt::format("{:g}+", band.from) : band.label, rgb(band.color)});
    }
    drawSwatches(std::string(key.map->title()), fmt::format("up to {:.1f} s", key.mappedUntil), swatches);
}

void Captions::drawScale(const ColorScale& scale, const std::string& note) {
    const float width = kBarWidth * scale_;
    const Vec2 inset = Vec2(kPadding + 2, 0) * scale_;
    const Vec2 corner = addCard(width + 2 * inset.x);
    const Vec2 title = corner + inset + Vec2(0, 7 * scale_);
    write(strong_, title, Vec2(0), kTextColor, std::string(scale.title));
    write(small_, title + Vec2(width, 0), Vec2(1, 0), kQuietTextColor, note);

    const Vec2 bar = glm::round(corner + inset + Vec2(0, 27 * scale_));
    const float height = std::round(13 * scale_);
    const std::size_t last = scale.stops.size() - 1;
    const auto placeOf = [&](std::size_t stop) {
        return bar + Vec2(std::round(width * static_cast<float>(stop) / static_cast<float>(last)), 0);
    };
    for (std::size_t stop = 0; stop < last; ++stop) {
        const ImU32 left = toGui(scale.stops[stop].color);
        const ImU32 right = toGui(scale.stops[stop + 1].color);
        pen().AddRectFilledMultiColor(toGui(placeOf(stop)), toGui(placeOf(stop + 1) + Vec2(0, height)), left, right,
                                      right, left);
    }
    pen().AddRect(toGui(bar), toGui(placeOf(last) + Vec2(1, height)), toGui(kQuietTextColor, 0.6f));
    for (std::size_t stop = 0; stop <= last; ++stop) {
        const Vec2 tick = placeOf(stop) + Vec2(0, height);
        pen().AddLine(toGui(tick), toGui(tick + Vec2(0, 4 * scale_)), toGui(kQuietTextColor));
        const float anchor = stop == last ? 0.85f : 0.5f;
        write(small_, tick + Vec2(0, 6 * scale_), Vec2(anchor, 0), kTextColor,
              fmt::format("{:g}{}", scale.stops[stop].value, stop == last ? "+" : ""));
    }
}

void Captions::drawGroups() {
    std::vector<Swatch> swatches;
    for (const std::string& name : groups_.names())
        swatches.push_back({abridged(name), GroupColors::ofGroup(swatches.size())});
    drawSwatches("Group", "", swatches);
}

void Captions::drawHarm(bool discs) {
    std::vector<Swatch> swatches;
    swatches.reserve(kHarmBandNames.size() + 1);
    for (const std::string_view name : kHarmBandNames)
        swatches.push_back({std::string(name), kHarmColors.at(swatches.size())});
    if (discs) swatches.push_back({"disc", kUnmeasuredColor});
    drawSwatches("Harm", std::string(kHarmCaveat), swatches);
}

void Captions::drawStatuses(bool flood) {
    std::vector<Swatch> swatches = {{"waiting", statusColor(Status::Waiting)},
                                    {"walking", statusColor(Status::Walking)},
                                    {"no route", statusColor(Status::NoRoute)},
                                    {"fallen", statusColor(Status::Fallen)}};
    if (flood) swatches.push_back({"swept away", statusColor(Status::SweptAway)});
    if (!stage_.refuges.empty()) swatches.push_back({"safe", statusColor(Status::Safe)});
    drawSwatches("Status", "", swatches);
}

void Captions::drawSwatches(const std::string& title, const std::string& note, const std::vector<Swatch>& swatches) {
    const float padding = kPadding * scale_;
    const float dot = 20 * scale_;
    float width = 0;
    for (const Swatch& swatch : swatches) width += dot + sizeOf(small_, swatch.name).x + padding;
    width = std::max(width, sizeOf(strong_, title).x + sizeOf(small_, note).x + 2 * padding) + padding;
    const Vec2 corner = addCard(width);
    write(strong_, corner + Vec2(padding, 11 * scale_), Vec2(0), kTextColor, title);
    write(small_, corner + Vec2(width - padding, 11 * scale_), Vec2(1, 0), kQuietTextColor, note);
    Vec2 place = corner + Vec2(padding, 46 * scale_);
    for (const auto& [name, color] : swatches) {
        pen().AddCircleFilled(toGui(place + Vec2(7 * scale_, 0)), 7 * scale_, toGui(color));
        pen().AddCircle(toGui(place + Vec2(7 * scale_, 0)), 7 * scale_, toGui(kQuietTextColor, 0.6f));
        write(small_, place + Vec2(dot, 0), Vec2(0, 0.5f), kTextColor, name);
        place.x += dot + sizeOf(small_, name).x + padding;
    }
}

}  // namespace throng
