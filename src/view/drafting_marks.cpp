#include "drafting_marks.hpp"

#include <utility>

#include "widgets.hpp"

namespace throng {
namespace {

using Point = Outline::Point;

constexpr Vec3 kInk = rgb(0xffffff);
constexpr Vec3 kShade = rgb(0x12161c);
constexpr Vec3 kErrorInk = rgb(0xff6b5e);
/// By ItemKind.
constexpr std::array kInks = {rgb(0xc6d3e4), rgb(0xf0e6d2), rgb(0x4fe0a8), rgb(0xf5dc3c), rgb(0xe0a070), rgb(0xf0a8e4),
                              rgb(0x56c4ff), rgb(0x56c4ff), rgb(0x9ab8ff), rgb(0xd0d8e0), rgb(0xd0d8e0), rgb(0xd0d8e0)};
/// ImGui's indices have 16 bits, and more marks than this would say nothing.
constexpr std::size_t kMostDots = 2000;

Vec3 inkOf(const PlanItem& item) {
    return kInks.at(static_cast<std::size_t>(item.kind));
}

/// The picture has signs of its own for exits and refuges.
bool needsName(const PlanItem& item) {
    constexpr std::array kObvious = {ItemKind::Plan, ItemKind::Obstacle, ItemKind::Exit, ItemKind::Refuge};
    return std::ranges::count(kObvious, item.kind) == 0 && item.outline.form != Outline::Form::Points;
}

class Painter {
public:
    explicit Painter(const Lens& lens)
        : lens_(lens), area_(lens.projection.size), list_(*ImGui::GetBackgroundDrawList()) {
        list_.PushClipRect({0, 0}, toGui(area_));
    }
    ~Painter() { list_.PopClipRect(); }
    Painter(const Painter&) = delete;
    Painter& operator=(const Painter&) = delete;

    void shape(const PlanItem& item, Vec3 ink, float fill, float weight) {
        const Outline& outline = item.outline;
        if (outline.form == Outline::Form::Points) return dots(outline.rings[0], item.z, ink, ems(0.1f) + weight);
        if (fill > 0 && item.kind != ItemKind::Plan) fillConvex(item, toGui(ink, fill));
        for (const auto& [color, width] :
             {std::pair(toGui(kShade, 0.55f), weight + 2), std::pair(toGui(ink), weight)}) {
            for (const Outline::Ring& ring : outline.rings) {
                Point from = ring.back();
                for (const Point to : ring) line(std::exchange(from, to), to, item.z, color, width);
            }
        }
    }

    void dots(const Outline::Ring& points, double z, Vec3 ink, float radius) {
        for (std::size_t index = 0; index < points.size(); index += 1 + points.size() / kMostDots) {
            const std::optional<Vec2> pixel = lens_.pixelOf(points[index], z);
            if (!pixel || !isInPicture({*pixel, *pixel})) continue;
            list_.AddRectFilled(toGui(*pixel - radius - 1.0f), toGui(*pixel + radius + 1.0f), toGui(kShade));
            list_.AddRectFilled(toGui(*pixel - radius), toGui(*pixel + radius), toGui(ink));
        }
    }

    /// In its top left corner, if there is room.
    void name(const PlanItem& item) {
        const std::optional<Segment> box = boundsOf(item);
        const Vec2 size = sizeOf(item.name, 0);
        if (!box || glm::any(glm::lessThan(box->to - box->from, size + ems(0.4f)))) return;
        const std::optional<Point> inCorner = lens_.pointAt(box->from + ems(0.3f), item.z);
        const bool isAtCorner = inCorner && item.outline.contains(*inCorner);
        const Vec2 place = isAtCorner ? box->from + ems(0.2f) : (box->from + box->to - size) / 2.0f;
        if (place == glm::clamp(place, Vec2(0), area_ - size)) note(item.name, place, kShade, inkOf(item), 0.7f);
    }

    void cursor(const Snapper::Snap& snap, double z) {
        const std::optional<Vec2> pixel = lens_.pixelOf(snap.point, z);
        if (!pixel) return;
        list_.AddCircleFilled(toGui(*pixel), ems(0.27f), toGui(kShade));
        list_.AddCircleFilled(toGui(*pixel), ems(0.2f), toGui(kInk));
        if (snap.isCorner) list_.AddCircle(toGui(*pixel), ems(0.55f), toGui(kChangedColor), 0, ems(0.13f));
    }

    /// Under the shape or over it, wherever it fits.
    void complaint(const Complaint& complaint, bool isShown) {
        const float wrap = std::min(ems(24), area_.x - ems(2));
        const Vec2 size = sizeOf(complaint.text, wrap);
        const std::optional<Segment> box = complaint.item && isShown ? boundsOf(*complaint.item) : std::nullopt;
        Vec2 place((area_.x - size.x) / 2, ems(7));
        if (box) {
            shape(*complaint.item, kErrorInk, 0.3f, ems(0.2f));
            const float below = box->to.y + ems(0.5f);
            const bool fitsBelow = below + size.y < area_.y - ems(3);
            place = {(box->from.x + box->to.x - size.x) / 2, fitsBelow ? below : box->from.y - ems(0.5f) - size.y};
        }
        note(complaint.text, place, kFailureColor, kInk, 0.96f, wrap);
    }

    void prompt(const std::string& words) {
        const float wrap = area_.x - ems(2);
        const Vec2 size = sizeOf(words, wrap);
        note(words, {(area_.x - size.x) / 2, area_.y - size.y - ems(0.4f)}, kShade, kInk, 0.85f, wrap);
    }

    /// Words on a plate, kept inside the picture.
    void note(const std::string& words, Vec2 place, Vec3 plate, Vec3 ink, float opacity, float wrap = 0) {
        const Vec2 size = sizeOf(words, wrap);
        place = glm::round(glm::max(glm::min(place, area_ - size - 2.0f), Vec2(2)));
        list_.AddRectFilled(toGui(place), toGui(place + size), toGui(plate, opacity), ems(0.25f));
        list_.AddText(nullptr, 0, toGui(place + padding()), toGui(ink), words.data(), words.data() + words.size(),
                      wrap);
    }

private:
    static Vec2 padding() { return {ems(0.4f), ems(0.2f)}; }

    static Vec2 sizeOf(const std::string& words, float wrap) {
        return fromGui(ImGui::CalcTextSize(words.data(), words.data() + words.size(), false, wrap)) + 2.0f * padding();
    }

    bool isInPicture(const Segment& ends) const {
        const Vec2 min = glm::min(ends.from, ends.to);
        const Vec2 max = glm::max(ends.from, ends.to);
        return max.x >= 0 && max.y >= 0 && min.x <= area_.x && min.y <= area_.y;
    }

    void line(Point from, Point to, double z, ImU32 color, float width) {
        const std::optional<Segment> ends = lens_.lineOf(from, to, z);
        if (ends && isInPicture(*ends)) list_.AddLine(toGui(ends->from), toGui(ends->to), color, width);
    }

    /// In pixels, from the top left to the bottom right.
    std::optional<Segment> boundsOf(const PlanItem& item) const {
        Segment box{Vec2(kInfinity), Vec2(-kInfinity)};
        const auto [min, max] = item.outline.bounds();
        for (const Point corner : {min, max, Point(min.x, max.y), Point(max.x, min.y)}) {
            const std::optional<Vec2> pixel = lens_.pixelOf(corner, item.z);
            if (!pixel) return std::nullopt;
            box = {glm::min(box.from, *pixel), glm::max(box.to, *pixel)};
        }
        return box;
    }

    /// ImGui can fill no others, so they keep just their outlines.
    void fillConvex(const PlanItem& item, ImU32 color) {
        std::vector<ImVec2> pixels;
        for (const Point corner : item.outline.rings[0]) {
            const std::optional<Vec2> pixel = lens_.pixelOf(corner, item.z);
            if (!pixel) return;
            pixels.push_back(toGui(*pixel));
        }
        std::array<bool, 2> turns{};
        for (std::size_t index = 0; index < pixels.size(); ++index) {
            const auto at = [&](std::size_t ahead) { return fromGui(pixels[(index + ahead) % pixels.size()]); };
            turns[cross(at(1) - at(0), at(2) - at(1)) > 0 ? 1 : 0] = true;
        }
        if (item.outline.rings.size() > 1 || turns[0] == turns[1]) return;
        list_.AddConvexPolyFilled(pixels.data(), static_cast<int>(pixels.size()), color);
    }

    const Lens& lens_;
    Vec2 area_;
    ImDrawList& list_;
};

}  // namespace

void drawMarks(const Drafting& drafting, const Lens& lens, const Pointer& pointer) {
    Painter paint(lens);
    const DrawingBoard* board = drafting.board();
    const std::vector<PlanItem> preview = drafting.preview();
    const PlanItem* selected = drafting.selected();
    const PlanItem* hovered = drafting.hovered();
    for (const PlanItem& item : drafting.items()) {
        const bool isHovered = &item == hovered;
        if (item.kind != ItemKind::Plan || isHovered)
            paint.shape(item, inkOf(item), isHovered ? 0.13f : 0.06f, ems(isHovered ? 0.13f : 0.07f));
    }
    for (const PlanItem& item : drafting.items()) {
        if (needsName(item)) paint.name(item);
    }
    if (selected != nullptr && preview.empty()) {
        paint.shape(*selected, kInk, 0.12f, ems(0.13f));
        const bool hasHandles = !selected->isFixed() && drafting.tool() == Tool::Select;
        for (const Outline::Ring& ring : selected->outline.rings) {
            if (hasHandles) paint.dots(ring, selected->z, kInk, ems(0.25f));
        }
    }
    for (const PlanItem& item : preview) paint.shape(item, inkOf(item), 0.35f, ems(0.13f));
    if (board != nullptr) paint.dots(drafting.stranded(), board->levelOf(drafting.storey()), kErrorInk, ems(0.25f));
    paint.dots(drafting.corners(), drafting.height(), kInk, ems(0.2f));
    if (drafting.cursor()) paint.cursor(*drafting.cursor(), drafting.height());
    const std::optional<Complaint> complaint = drafting.complaint();
    const bool isPlaced =
        complaint && complaint->item && board != nullptr && board->storeyOf(complaint->item->z) == drafting.storey();
    if (complaint) paint.complaint(*complaint, isPlaced);
    // The pointer is still at the shape, so its place would cover the error.
    const std::string size = isPlaced && preview.empty() ? "" : drafting.measure();
    if (!size.empty()) paint.note(size, pointer.pixel + ems(1.1f), kShade, kInk, 0.85f);
    paint.prompt(drafting.prompt());
}

}  // namespace throng
