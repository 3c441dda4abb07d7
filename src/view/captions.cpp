#include "captions.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <fmt/core.h>

#include "cutaway.hpp"

namespace throng {
namespace {

// Pixels at scale 1.
constexpr float kMargin = 12;
constexpr float kGap = 6;
constexpr float kPadding = 12;
constexpr float kTitleHeight = 27;
constexpr float kLineHeight = 20;
constexpr float kRounding = 6;
constexpr float kBarWidth = 290;
constexpr float kWidestSwatches = 570;
constexpr float kLongestName = 260;

constexpr std::size_t kMostSwatchRows = 3;
constexpr std::size_t kMostCaptionLines = 4;

constexpr float kSignSetback = 0.9f;  // m, from an exit's edge to its name

constexpr Vec3 kCardColor = rgb(0x2d3642);
constexpr Vec3 kTextColor = rgb(0xf2f5f9);
constexpr Vec3 kQuietTextColor = rgb(0xb4bfcd);
constexpr Vec3 kExitNameColor = rgb(0x0e6b47);
constexpr Vec3 kClosedNameColor = rgb(0xa8231c);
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

/// Shortened, between two UTF-8 characters, if it is wider than `width`.
std::string abridged(const ImFont* font, std::string text, float width) {
    std::ranges::replace(text, '\n', ' ');
    if (sizeOf(font, text).x <= width) return text;
    const char* end = text.c_str();
    font->CalcTextSizeA(font->FontSize, width - sizeOf(font, "...").x, 0, text.c_str(), nullptr, &end);
    return text.substr(0, end - text.c_str()) + "...";
}

/// Broken between words where it can be.
std::vector<std::string> linesOf(const ImFont* font, std::string text, float width, std::size_t most) {
    std::vector<std::string> lines;
    while (!text.empty() && lines.size() + 1 < most) {
        const std::string line = text.substr(0, text.find('\n'));
        const char* end = line.c_str();
        font->CalcTextSizeA(font->FontSize, width, 0, line.c_str(), nullptr, &end);
        std::size_t length = end - line.c_str();
        if (const std::size_t space = line.rfind(' ', length); length < line.size() && space != line.npos)
            length = space;
        lines.push_back(line.substr(0, length));
        text.erase(0, text.find_first_not_of(" \n", length));
    }
    if (!text.empty()) lines.push_back(abridged(font, text, width));
    return lines;
}

/// Black or white, whichever reads on `color`.
Vec3 inkOn(Vec3 color) {
    return glm::dot(color, Vec3(0.2126f, 0.7152f, 0.0722f)) > 0.5f ? kBackgroundColor : kTextColor;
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

Captions::Captions(const Stage& stage, const GroupColors& groups, float scale, const std::string& caption)
    : stage_(stage),
      scale_(scale),
      caption_(caption),
      context_(usersText(stage, groups) + caption),
      small_(context_.addFont(15 * scale, false)),
      strong_(context_.addFont(15 * scale, true)),
      medium_(context_.addFont(19 * scale, false)),
      large_(context_.addFont(24 * scale, true)) {
    ImGui::GetIO().Fonts->Build();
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
        signs_.push_back({abridged(strong_, exit.name, kLongestName * scale), area.min, centre, centre + outwards,
                          kExitNameColor, static_cast<std::uint32_t>(&exit - stage.exits.data())});
    }
    for (const StageRefuge& refuge : stage.refuges) {
        if (refuge.floor.empty()) continue;
        // It hangs from the deck's edge, where it hides nobody on it.
        const Box area = boundsOf(refuge.floor);
        const Vec3 top = (area.min + area.max) / 2.0f + Vec3(0, 0, refuge.height);
        signs_.push_back({abridged(strong_, refuge.name, kLongestName * scale), area.min, top,
                          Vec3(top.x, area.min.y, top.z), kRefugeNameColor});
    }
}

float Captions::scaleFor(Vec2 pictureSize) {
    // Writing shrinks more slowly than the picture, to stay readable.
    const float share = std::min(pictureSize.x / 960, pictureSize.y / 720);
    const float scale = share < 1 ? std::min(0.5f + share / 2, 1.5f * share) : share;
    // In steps, so that resizing a window seldom rebuilds the fonts.
    return std::max(std::round(8 * scale) / 8, 0.375f);
}

bool Captions::suits(float scale, const std::string& caption) const {
    const auto isAscii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
    return scale == scale_ && (caption == caption_ || std::ranges::all_of(caption, isAscii));
}

void Captions::draw(const Frame& frame, const Projection& projection, const Exposure& exposure,
                    const Lettering& lettering, const std::vector<Legend>& legends, float gridSpacing) {
    context_.makeCurrent();
    if (size_ != projection.size || frame.time <= time_) clockWidth_ = 0;
    size_ = projection.size;
    time_ = frame.time;
    writing_ = {};
    ImGui::GetIO().DisplaySize = toGui(size_);
    ImGui_ImplOpenGL3_NewFrame();
    ImGui::NewFrame();

    std::string about =
        abridged(small_, stage_.title, kLongestName * scale_ * 0.75f) + (stage_.title.empty() ? "" : "  ·  ");
    if (const std::optional<int> storey = exposure.looks.storey; storey && exposure.storeys.count() > 1) {
        const int count = exposure.storeys.count();
        about += fmt::format("storey {} of {}  ·  ", std::clamp(*storey + 1, 1, count), count);
    }
    if (lettering.clock || lettering.counter)
        drawClock(frame, lettering, fmt::format("{}{:g} m grid", about, gridSpacing));
    drawCaption(lettering.caption);
    for (const Legend& legend : legends) {
        if (legend.form == Legend::Form::Swatches) {
            drawSwatches(legend);
        } else {
            drawBar(legend);
        }
    }
    drawSigns(frame, projection, exposure);
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void Captions::write(const ImFont* font, Vec2 place, Vec2 anchor, Vec3 color, const std::string& text) {
    if (text.empty()) return;
    const Vec2 size = sizeOf(font, text);
    const Vec2 corner = glm::floor(place - anchor * size + 0.5f);
    pen().AddText(font, font->FontSize, toGui(corner), toGui(color), text.c_str());
    writing_.texts.push_back({corner, corner + size});
}

void Captions::drawCard(Vec2 corner, Vec2 size) {
    pen().AddRectFilled(toGui(corner), toGui(corner + size), toGui(kCardColor, 0.94f), kRounding * scale_);
    writing_.cards.push_back({corner, corner + size});
}

bool Captions::isFree(const Rectangle& area) const {
    const Rectangle spaced{area.min - 2.0f, area.max + 2.0f};
    return area.min.x >= 0 && area.min.y >= 0 && area.max.x <= size_.x && area.max.y <= size_.y &&
           std::ranges::none_of(writing_.cards, [&](const Rectangle& card) { return card.overlaps(spaced); });
}

/// A name steps aside for other writing, and is left out if there is no room near its place.
void Captions::drawSigns(const Frame& frame, const Projection& projection, const Exposure& exposure) {
    for (const auto& [plainName, foot, centre, outside, plainColor, exit] : signs_) {
        if (!exposure.shows(foot)) continue;
        const bool closed = exit && std::ranges::binary_search(frame.closedExits, *exit);
        const std::string name = closed ? plainName + ": closed" : plainName;
        const Vec3 color = closed ? kClosedNameColor : plainColor;
        const Vec3 lift = exposure.lifted(foot) - foot;
        const std::optional<Vec2> spot = projection.pixelOf(centre + lift);
        const std::optional<Vec2> post = projection.pixelOf(outside + lift);
        if (!spot || !post || *spot != glm::clamp(*spot, Vec2(0), size_)) continue;

        const Vec2 half = glm::ceil(sizeOf(strong_, name) / 2.0f + Vec2(7, 3) * scale_);
        const Vec2 away = unitOr(*post - *spot, {0, -1});
        const Vec2 reach = half / glm::max(glm::abs(away), 1e-3f);
        const Vec2 wanted = *post + away * std::min(reach.x, reach.y);
        for (const float step : {0.0f, 0.5f, -0.5f, 1.0f, -1.0f, 1.5f, -1.5f, 2.0f, -2.0f}) {
            const Vec2 shifted = wanted + Vec2(0, step * (2 * half.y + 3));
            const Vec2 middle = glm::round(glm::max(glm::min(shifted, size_ - half - 2.0f), half + 2.0f));
            if (!isFree({middle - half, middle + half})) continue;
            pen().AddRectFilled(toGui(middle - half), toGui(middle + half), toGui(color, 0.92f), 4 * scale_);
            writing_.cards.push_back({middle - half, middle + half});
            write(strong_, middle, Vec2(0.5f), kTextColor, name);
            break;
        }
    }
}

void Captions::drawClock(const Frame& frame, const Lettering& lettering, const std::string& about) {
    const float padding = kPadding * scale_;
    const std::string clock =
        lettering.clock ? fmt::format("{:.{}f} s", frame.time, stage_.people.empty() ? 2 : 1) : "";
    // The count's first figure is large, and the others have a line of their own.
    const std::string count = lettering.counter ? headcount(stage_, frame) : "";
    const std::size_t comma = count.find(", ");
    const std::string first = count.substr(0, comma);
    const std::string others = comma == count.npos ? "" : count.substr(comma + 2);
    if (clock.empty() && count.empty()) return;

    const float indent =
        clock.empty() ? 0 : std::max(sizeOf(large_, clock).x, sizeOf(large_, "00.0 s").x) + 1.5f * padding;
    const float width =
        std::max({indent + sizeOf(large_, first).x, sizeOf(strong_, others).x, sizeOf(small_, about).x});
    clockWidth_ = std::max(lettering.clock && lettering.counter ? clockWidth_ : 0, std::ceil(width + 2 * padding));
    const float extra = others.empty() ? 0 : kLineHeight * scale_;
    const Vec2 corner(std::round(kMargin * scale_));
    drawCard(corner, {clockWidth_, std::round(68 * scale_ + extra)});
    write(large_, corner + Vec2(padding, 10 * scale_), Vec2(0), kTextColor, clock);
    write(large_, corner + Vec2(padding + indent, 10 * scale_), Vec2(0), kTextColor, first);
    write(strong_, corner + Vec2(padding, 42 * scale_), Vec2(0), kTextColor, others);
    write(small_, corner + Vec2(padding, 43 * scale_ + extra), Vec2(0), kQuietTextColor, about);
}

void Captions::drawCaption(const std::string& caption) {
    const Vec2 padding = Vec2(kPadding, 7) * scale_;
    const float room = size_.x - 2 * (kMargin * scale_ + padding.x);
    if (caption.find_first_not_of(" \n") == caption.npos) return;
    const std::vector<std::string> lines = linesOf(medium_, caption, room, kMostCaptionLines);
    const float leading = std::ceil(1.2f * medium_->FontSize);
    Vec2 size(0, leading * static_cast<float>(lines.size()));
    for (const std::string& line : lines) size.x = std::max(size.x, sizeOf(medium_, line).x);
    size = glm::ceil(size + 2.0f * padding);
    const Vec2 corner = glm::round(Vec2((size_.x - size.x) / 2, size_.y - kMargin * scale_ - size.y));
    drawCard(corner, size);
    Vec2 place(size_.x / 2, corner.y + padding.y + leading / 2);
    for (const std::string& line : lines) {
        write(medium_, place, Vec2(0.5f), kTextColor, line);
        place.y += leading;
    }
}

float Captions::titleWidth(const Legend& legend) const {
    return sizeOf(strong_, legend.title).x + kPadding * scale_ + sizeOf(small_, legend.note).x;
}

std::optional<Vec2> Captions::addCard(const Legend& legend, Vec2 room) {
    const Vec2 inset(kPadding * scale_, (legend.title.empty() ? 5 : kTitleHeight) * scale_);
    const Vec2 size = glm::round(room + Vec2(2 * inset.x, inset.y));
    const float margin = std::round(kMargin * scale_);
    const float gap = std::max(std::round(kGap * scale_), 3.0f);
    // Its top right corner goes in the picture's, or beside or under another card.
    std::vector<float> rights = {size_.x - margin};
    std::vector<float> tops = {margin};
    for (const Rectangle& card : writing_.cards) {
        rights.push_back(card.min.x - gap);
        tops.push_back(card.max.y + gap);
    }
    std::ranges::sort(rights, std::greater());
    std::ranges::sort(tops);
    // It rather lies along the top or the right edge than over the middle.
    for (const bool atEdge : {true, false}) {
        for (const float top : tops) {
            for (const float right : rights) {
                const Vec2 corner(right - size.x, top);
                if (atEdge && top != tops.front() && right != rights.front()) continue;
                if (!isFree({corner, corner + size})) continue;
                drawCard(corner, size);
                ++writing_.legends;
                write(strong_, corner + Vec2(inset.x, 7 * scale_), Vec2(0), kTextColor, legend.title);
                write(small_, corner + Vec2(size.x - inset.x, 7 * scale_), Vec2(1, 0), kQuietTextColor, legend.note);
                return glm::round(corner + inset);
            }
        }
    }
    return std::nullopt;
}

void Captions::drawBar(const Legend& legend) {
    const float width = std::ceil(std::max(kBarWidth * scale_, titleWidth(legend)));
    const std::optional<Vec2> bar = addCard(legend, {width, (68 - kTitleHeight) * scale_});
    if (!bar) return;
    const bool ramp = legend.form == Legend::Form::Ramp;
    const Vec2 down(0, std::round(15 * scale_));
    const std::size_t pieces = legend.entries.size() - (ramp ? 1 : 0);
    const auto placeOf = [&](std::size_t edge) {
        return *bar + Vec2(std::round(width * static_cast<float>(edge) / static_cast<float>(pieces)), 0);
    };
    for (std::size_t piece = 0; piece < pieces; ++piece) {
        const auto& [name, color] = legend.entries[piece];
        const ImU32 left = toGui(color);
        const ImU32 right = ramp ? toGui(legend.entries[piece + 1].color) : left;
        pen().AddRectFilledMultiColor(toGui(placeOf(piece)), toGui(placeOf(piece + 1) + down), left, right, right,
                                      left);
        if (!ramp) write(strong_, (placeOf(piece) + placeOf(piece + 1) + down) / 2.0f, Vec2(0.5f), inkOn(color), name);
    }
    pen().AddRect(toGui(*bar), toGui(placeOf(pieces) + down + Vec2(1, 0)), toGui(kQuietTextColor, 0.6f));
    for (std::size_t edge = ramp ? 0 : 1; edge < pieces + (ramp ? 1 : 0); ++edge) {
        const Vec2 tick = placeOf(edge) + down;
        pen().AddLine(toGui(tick), toGui(tick + Vec2(0, 3 * scale_)), toGui(kQuietTextColor));
        const std::string& mark = ramp ? legend.entries[edge].name : legend.limits.at(edge - 1);
        const float inwards = edge == 0 ? 1.0f : edge == pieces ? -1.0f : 0;
        const float overhang = std::max(sizeOf(small_, mark).x / 2 - 6 * scale_, 0.0f);
        write(small_, tick + Vec2(inwards * overhang, 5 * scale_), Vec2(0.5f, 0), kTextColor, mark);
    }
}

void Captions::drawSwatches(const Legend& legend) {
    const float padding = kPadding * scale_;
    const float dot = 19 * scale_;
    const float line = std::ceil(kLineHeight * scale_);
    const float widest = std::min(kWidestSwatches * scale_, size_.x - 2 * (kMargin * scale_ + padding));
    struct Placed {
        Legend::Entry entry;
        Vec2 place;
    };
    std::vector<Placed> placed;
    std::string more;
    Vec2 next(0);
    float width = titleWidth(legend);
    for (const auto& [name, color] : legend.entries) {
        const std::string shown = abridged(small_, name, kLongestName * scale_);
        const float own = dot + sizeOf(small_, shown).x;
        if (next.x > 0 && next.x + own > widest) next = {0, next.y + line};
        if (next.y >= kMostSwatchRows * line) {
            more = fmt::format("{} more not listed", legend.entries.size() - placed.size());
            break;
        }
        placed.push_back({{shown, color}, next});
        width = std::max(width, next.x + own);
        next.x += own + padding;
    }
    const float height = (placed.empty() ? 0 : placed.back().place.y) + line + 6 * scale_;
    const std::optional<Vec2> corner =
        addCard({.title = legend.title, .note = more.empty() ? legend.note : more}, {width, height});
    if (!corner) return;
    for (const auto& [entry, place] : placed) {
        const Vec2 start = *corner + place + Vec2(0, line / 2);
        pen().AddCircleFilled(toGui(start + Vec2(7 * scale_, 0)), 7 * scale_, toGui(entry.color));
        pen().AddCircle(toGui(start + Vec2(7 * scale_, 0)), 7 * scale_, toGui(kQuietTextColor, 0.6f));
        write(small_, start + Vec2(dot, 0), Vec2(0, 0.5f), kTextColor, entry.name);
    }
}

}  // namespace throng
