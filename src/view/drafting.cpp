#include "drafting.hpp"

#include <fmt/core.h>

#include <utility>

#include "document.hpp"

namespace throng {
namespace {

using Point = Outline::Point;

// In reaches of the pointer.
constexpr float kLeastDrag = 0.5f;
constexpr double kFinestGrid = 0.7;

/// By Tool. The options choose among the kinds of water.
constexpr std::array kToolKinds = {ItemKind::Plan,  ItemKind::Obstacle, ItemKind::Obstacle, ItemKind::Exit,
                                   ItemKind::Crowd, ItemKind::Terrain,  ItemKind::Pool,     ItemKind::Refuge};

/// They overlap at the joints, so that no notch is left.
std::vector<Outline> wallsAlong(const Outline::Ring& corners, double thickness) {
    std::vector<Outline> walls;
    const bool isClosed = corners.front() == corners.back();
    for (std::size_t end = 1; end < corners.size(); ++end) {
        if (corners[end] == corners[end - 1]) continue;
        const Point overlap = glm::normalize(corners[end] - corners[end - 1]) * (thickness / 2);
        walls.push_back(Outline::band(corners[end - 1] - (end > 1 || isClosed ? overlap : Point(0)),
                                      corners[end] + (end + 1 < corners.size() || isClosed ? overlap : Point(0)),
                                      thickness));
    }
    return walls;
}

PlanItem sketchOf(const NewItems& items, const Outline& outline) {
    constexpr std::size_t kNoIndex = -1;
    return {.kind = items.kind,
            .section = std::string(sectionOf(items.kind)),
            .index = kNoIndex,
            .outline = outline,
            .z = items.z};
}

}  // namespace

void Drafting::follow(const Document& document) {
    if (std::exchange(revision_, document.revision()) == document.revision()) return;
    const auto kinOfSelected = [&] {
        return selected_ ? std::ranges::count(all_, selected_->section, &PlanItem::section) : 0;
    };
    const std::ptrdiff_t before = kinOfSelected();
    all_ = itemsOf(document);
    if (kinOfSelected() != before) selected_.reset();  // Its number may be another's now.
    if (tool_ == Tool::Select) drag_.reset();
    hovered_.reset();
    refusal_.reset();
    lastEdited_.reset();
    strandedBefore_ = strandedInAll_;
    showStorey();
}

void Drafting::follow(const Document& document, const Stage& stage) {
    follow(document);
    if (board_ && boardOf_ == stage.triangles.data()) return;
    const std::optional<double> level = board_ ? std::optional(board_->levelOf(storey_)) : std::nullopt;
    boardOf_ = stage.triangles.data();
    board_.emplace(stage, document.scenario());
    storey_ = board_->storeyOf(level.value_or(0));
    showStorey();
}

void Drafting::showStorey() {
    shown_.clear();
    std::vector<Point> corners = board_ ? board_->cornersOf(storey_) : std::vector<Point>();
    for (const PlanItem& item : all_) {
        if (board_ && board_->storeyOf(item.z) != storey_) continue;
        shown_.push_back(item);
        if (board_ && !item.isWater()) shown_.back().z = board_->floorFor(item.z);
        if (item.outline.form == Outline::Form::Points) continue;
        for (const Outline::Ring& ring : item.outline.rings) corners.insert(corners.end(), ring.begin(), ring.end());
    }
    snapper_.setCorners(std::move(corners));
}

const PlanItem* Drafting::find(const std::optional<PlanItem>& item) const {
    if (!item) return nullptr;
    const auto found = std::ranges::find_if(shown_, [&](const PlanItem& other) { return other.isSameAs(*item); });
    return found == shown_.end() ? nullptr : &*found;
}

bool Drafting::point(const Pointer& pointer, const Lens& lens, Document& document) {
    const bool pressed = !std::exchange(wasDown_, pointer.down) && pointer.down && pointer.overPicture;
    if (pressed) refusal_.reset();
    if (drag_ && glm::distance(pointer.pixel, drag_->from) > kLeastDrag * pointer.reach) drag_->moved = true;
    step_ = options_.grid.value_or(
        Snapper::stepOver(kFinestGrid * pointer.reach * lens.camera.span() / lens.projection.size.y));
    hovered_.reset();
    const bool wasDragging = drag_.has_value();
    tool_ == Tool::Select ? select(pointer, lens, document, pressed) : draw(pointer, lens, document, pressed);
    return wasDragging || drag_ || (tool_ != Tool::Select && pointer.overPicture);
}

/// The selected item's handles come first, and then the smallest shapes.
std::vector<Drafting::Hit> Drafting::hitsAt(const Pointer& pointer, const Lens& lens) const {
    std::vector<Hit> hits;
    const PlanItem* chosen = selected();
    for (const PlanItem& item : shown_) {
        if (const auto grip = gripAt(item, &item == chosen, lens, pointer.pixel, pointer.reach))
            hits.push_back({&item, *grip});
    }
    std::ranges::stable_sort(hits, {}, [&](const Hit& hit) {
        return hit.item == chosen && hit.grip.part != Grip::Part::Whole ? -1 : hit.item->outline.area();
    });
    return hits;
}

void Drafting::select(const Pointer& pointer, const Lens& lens, Document& document, bool pressed) {
    cursor_.reset();
    const PlanItem* chosen = selected();
    if (drag_ && chosen != nullptr && drag_->moved) {
        pull(pointer, lens, *drag_, *chosen);
        if (pointer.down) return;
        const PlanItem item = *chosen;
        PlanItem after = item;
        after.outline = drag_->outline;
        drag_.reset();
        lastClick_.reset();
        if (after.outline != item.outline)
            attempt(document, after, [&] { reshapeItem(document, item, after.outline); });
        return;
    }
    const std::vector<Hit> hits = pointer.overPicture ? hitsAt(pointer, lens) : std::vector<Hit>();
    const auto own = std::ranges::find(hits, chosen, &Hit::item);
    if (drag_ && !pointer.down) {
        const Drag click = *drag_;
        drag_.reset();
        lastClick_ = pointer.pixel;
        if (own == hits.end()) return;
        if (click.splits) return split({chosen, click.grip}, click.start, document);
        if (click.cycles) selected_ = *(own + 1 == hits.end() ? hits.begin() : own + 1)->item;
        return;
    }
    if (hits.empty()) {
        if (pressed) selected_.reset();
        return;
    }
    const bool again = own != hits.end() && lastClick_ && glm::distance(*lastClick_, pointer.pixel) < pointer.reach;
    const Hit hit = again ? *own : hits.front();
    hovered_ = {.section = hit.item->section, .index = hit.item->index};
    hoveredGrip_ = hit.grip;
    if (!pressed) return;
    selected_ = hovered_;
    drag_ = {.from = pointer.pixel,
             .start = lens.pointAt(pointer.pixel, hit.item->z).value_or(Point(0)),
             .splits = pointer.twice && hit.grip.part == Grip::Part::Side && !hit.item->isWater(),
             .cycles = again,
             .grip = hit.grip,
             .outline = hit.item->outline};
}

void Drafting::split(const Hit& hit, Point near, Document& document) {
    const PlanItem item = *hit.item;
    const Outline::Ring& ring = item.outline.rings[hit.grip.ring];
    const Point from = ring[hit.grip.corner];
    const Point along = glm::normalize(ring[(hit.grip.corner + 1) % ring.size()] - from);
    const Point point = from + along * glm::dot(snapper_.snap(near, 0, step_).point - from, along);
    attempt(document, item, [&] { addCornerTo(document, item, hit.grip.ring, hit.grip.corner, point); });
}

bool Drafting::canDeleteCorner() const {
    const PlanItem* item = hovered();
    return item != nullptr && hoveredGrip_.part == Grip::Part::Corner && item->outline.form == Outline::Form::Polygon &&
           item->outline.rings.at(hoveredGrip_.ring).size() > 3;
}

bool Drafting::deleteCorner(Document& document) {
    if (!canDeleteCorner()) return false;
    const PlanItem item = *hovered();
    attempt(document, item, [&] { removeCornerOf(document, item, hoveredGrip_.ring, hoveredGrip_.corner); });
    return true;
}

void Drafting::pull(const Pointer& pointer, const Lens& lens, Drag& drag, const PlanItem& item) {
    const std::optional<Point> point = lens.pointAt(pointer.pixel, item.z);
    if (!point) return;
    z_ = item.z;
    const double metres = pointer.reach * lens.metresPerPixel(*point, item.z);
    const double reach = options_.corners && !pointer.free ? metres : 0;
    const double step = pointer.free ? 0 : step_;
    Point shift = *point - drag.start;
    if (drag.grip.part == Grip::Part::Whole) {
        shift = snapper_.snapShift(item.outline, shift, reach, step);
    } else {
        const Point anchor = anchorOf(item.outline, drag.grip);
        const Snapper::Snap snap = snapper_.snap(anchor + shift, reach, step, &item.outline);
        // A drag along one axis leaves the other alone, so that a wall keeps its thickness.
        const glm::bvec2 isStill = glm::lessThan(glm::abs(shift), Point(pointer.free ? 0 : metres * kLeastDrag));
        shift = glm::mix(snap.point - anchor, Point(0),
                         snap.isCorner && drag.grip.part == Grip::Part::Side ? glm::bvec2(false) : isStill);
        if (drag.grip.part == Grip::Part::Corner) cursor_ = {anchor + shift, snap.isCorner};
    }
    drag.outline = dragged(item.outline, drag.grip, shift);
}

void Drafting::aim(const Pointer& pointer, const Lens& lens) {
    std::optional<Point> point;
    if (corners_.empty() && !drag_ && board_) {
        z_ = board_->levelOf(storey_);
        point = lens.pointAt(pointer.pixel, z_);
        if (point) z_ = board_->heightAt(*point, storey_).value_or(z_);
    }
    point = lens.pointAt(pointer.pixel, z_);
    if (!drag_ && !pointer.overPicture) point.reset();
    if (!point) {
        if (!drag_) cursor_.reset();
        return;
    }
    const double reach = pointer.reach * lens.metresPerPixel(*point, z_);
    cursor_ = snapper_.snap(*point, options_.corners && !pointer.free ? reach : 0, pointer.free ? 0 : step_);
    if (corners_.size() > 2 && glm::distance(*point, corners_.front()) < reach) cursor_ = {corners_.front(), true};
}

void Drafting::draw(const Pointer& pointer, const Lens& lens, Document& document, bool pressed) {
    aim(pointer, lens);
    if (!cursor_) return;
    if (pressed) drag_ = {pointer.pixel, cursor_->point};
    if (!drag_ || pointer.down) return;
    const Drag drag = *std::exchange(drag_, std::nullopt);
    if (corners_.empty() && drag.moved && drag.start != cursor_->point)
        return add({drag.start, cursor_->point}, document);
    addCorner(cursor_->point, document);
}

void Drafting::addCorner(Point corner, Document& document) {
    // A double click lands here too.
    const bool repeats = !corners_.empty() && corner == corners_.back();
    const bool closes = corners_.size() > 2 && corner == corners_.front();
    if (!repeats && (!closes || tool_ == Tool::Wall)) corners_.push_back(corner);
    if (corners_.size() > 1 && (repeats || closes || tool_ == Tool::Water)) finish(document);
}

/// Two corners span a rectangle.
NewItems Drafting::draft(const Outline::Ring& corners) const {
    NewItems items{tool_ == Tool::Water ? options_.water : kToolKinds.at(static_cast<std::size_t>(tool_)),
                   {},
                   z_,
                   tool_ == Tool::Wall};
    if (items.areWalls) {
        items.outlines = wallsAlong(corners, options_.wallThickness);
    } else {
        items.outlines = {corners.size() == 2 ? Outline::rectangle(corners[0], corners[1])
                                              : Outline{Outline::Form::Polygon, {corners}}};
    }
    const Point span = corners.back() - corners.front();
    items.flow = std::abs(span.x) < std::abs(span.y) ? Point(glm::sign(span.x), 0) : Point(0, glm::sign(span.y));
    return items;
}

void Drafting::add(const Outline::Ring& corners, Document& document) {
    NewItems items = draft(corners);
    if (items.outlines.empty()) return;
    if (board_) items.z = board_->heightAt(items.outlines.front().middle(), storey_).value_or(z_);
    std::string table;
    if (!attempt(document, sketchOf(items, items.outlines.back()), [&] { table = addItems(document, items); })) return;
    const auto added = std::ranges::find(all_, table, &PlanItem::table);
    if (added != all_.end()) selected_ = lastEdited_ = *added;
}

bool Drafting::attempt(Document& document, const PlanItem& subject, const std::function<void()>& edit) {
    try {
        edit();
    } catch (const std::runtime_error& error) {
        refusal_ = {complaintOf(error.what(), all_, subject).text, subject};
        return false;
    }
    follow(document);
    refusal_.reset();
    lastEdited_ = subject;
    return true;
}

void Drafting::choose(Tool tool) {
    tool_ = tool;
    drag_.reset();
    corners_.clear();
    cursor_.reset();
    refusal_.reset();
}

void Drafting::chooseStorey(int storey) {
    if (!board_) return;
    storey_ = std::clamp(storey, 0, board_->storeys().count() - 1);
    choose(tool_);
    showStorey();
}

bool Drafting::finish(Document& document) {
    if (corners_.size() < 2) return !corners_.empty();
    add(std::exchange(corners_, {}), document);
    return true;
}

bool Drafting::takeBackCorner() {
    if (corners_.empty()) return false;
    corners_.pop_back();
    return true;
}

bool Drafting::deleteSelected(Document& document) {
    if (selected() == nullptr) return false;
    const PlanItem item = *selected();
    if (attempt(document, item, [&] { deleteItem(document, item); })) selected_.reset();
    return true;
}

bool Drafting::escape() {
    if (drag_ || !corners_.empty() || refusal_) {
        choose(tool_);
    } else if (tool_ != Tool::Select) {
        choose(Tool::Select);
    } else {
        return std::exchange(selected_, std::nullopt).has_value();
    }
    return true;
}

std::optional<std::string> Drafting::change(Document& document, const PlanItem& item, const ScenarioText::Row& values) {
    if (attempt(document, item, [&] { changeSettings(document, item, values); }) || !refusal_) {
        // It may have gone to another floor.
        const auto now = std::ranges::find(all_, item.table, &PlanItem::table);
        if (board_ && now != all_.end() && board_->storeyOf(now->z) != storey_) chooseStorey(board_->storeyOf(now->z));
        return std::nullopt;
    }
    return refusal_->text;
}

void Drafting::accept() {
    rejection_.reset();
    boardOf_ = nullptr;
}

void Drafting::observe(const Frame& frame, glm::dvec2 origin) {
    stranded_.clear();
    strandedInAll_ = 0;
    for (const PersonFrame& person : frame.people) {
        if (person.status != Status::NoRoute) continue;
        ++strandedInAll_;
        if (board_ && board_->storeys().at(person.position.z) == storey_)
            stranded_.push_back(origin + Point(Vec2(person.position)));
    }
}

std::vector<PlanItem> Drafting::preview() const {
    std::vector<PlanItem> items;
    if (tool_ == Tool::Select) {
        if (drag_ && drag_->moved && selected() != nullptr) items.emplace_back(*selected()).outline = drag_->outline;
        return items;
    }
    Outline::Ring corners = corners_;
    if (corners.empty() && drag_) corners.push_back(drag_->start);
    if (corners.empty()) return items;
    if (cursor_ && cursor_->point != corners.back()) corners.push_back(cursor_->point);
    if (corners.size() < 2) return items;
    const NewItems drafted = draft(corners);
    for (const Outline& outline : drafted.outlines) items.push_back(sketchOf(drafted, outline));
    return items;
}

std::string Drafting::prompt() const {
    if (tool_ == Tool::Select) {
        const PlanItem* item = hovered();
        if (drag_ && drag_->moved) return "Let go to put it here. Alt stops the snapping, and Esc puts it back.";
        if (item == nullptr) return "Click a shape or a wall to select it, or choose a tool to draw with.";
        if (item->isFixed()) return fmt::format("Click to select {}. Its shape comes from {}.", item->name, item->file);
        if (canDeleteCorner())
            return fmt::format("Drag to move this corner of {}, or press Delete to remove it.", item->name);
        if (hoveredGrip_.part == Grip::Part::Corner) return fmt::format("Drag to move this corner of {}.", item->name);
        if (hoveredGrip_.part == Grip::Part::Side) {
            return fmt::format("Drag to move this {} of {}{}.", item->kind == ItemKind::Plan ? "wall" : "side",
                               item->name, item->isWater() ? "" : ", or double-click to add a corner");
        }
        return fmt::format(
            "{} {}.",
            item == selected() ? "Drag to move, or press Delete to remove," : "Click to select, or drag to move,",
            item->name);
    }
    if (drag_ && drag_->moved && corners_.empty()) return "Let go to draw it. Alt stops the snapping, and Esc cancels.";
    if (tool_ == Tool::Water)
        return corners_.empty() ? "Drag a rectangle of water." : "Click the opposite corner. Esc cancels.";
    if (!corners_.empty())
        return "Click the next corner. Enter ends at the last click, Backspace takes it back, and Esc cancels.";
    if (tool_ == Tool::Wall) return "Drag a straight wall, or click one corner after another.";
    return fmt::format("{}: drag a rectangle, or click the corners of a polygon.",
                       kToolNames.at(static_cast<std::size_t>(tool_)));
}

std::string Drafting::measure() const {
    const std::vector<PlanItem> items = preview();
    const auto metres = [](double length) { return fmt::format("{:.10g}", std::round(length * 100) / 100 + 0.0); };
    if (items.empty())
        return cursor_ ? fmt::format("x {}, y {} m", metres(cursor_->point.x), metres(cursor_->point.y)) : "";
    const Outline& outline = items.back().outline;
    if (drag_ && selected() != nullptr && tool_ == Tool::Select &&
        (drag_->grip.part == Grip::Part::Whole || outline.form != Outline::Form::Rectangle)) {
        const Point shift = anchorOf(outline, drag_->grip) - anchorOf(selected()->outline, drag_->grip);
        return fmt::format("moved by x {}, y {} m", metres(shift.x), metres(shift.y));
    }
    const Point last = corners_.empty() && drag_ ? drag_->start : corners_.empty() ? Point(0) : corners_.back();
    const std::string side = metres(cursor_ ? glm::distance(last, cursor_->point) : 0);
    if (tool_ == Tool::Wall) return side + " m";
    if (outline.form != Outline::Form::Rectangle) return fmt::format("{} m, {:.1f} m²", side, outline.area());
    const auto [min, max] = outline.bounds();
    return fmt::format("{} × {} m, {:.1f} m²", metres(max.x - min.x), metres(max.y - min.y), outline.area());
}

std::optional<Complaint> Drafting::complaint() const {
    if (refusal_ || (!rejection_ && strandedInAll_ == 0)) return refusal_;
    const std::string stranded =
        fmt::format("{} {} no way out{}.", strandedInAll_, strandedInAll_ == 1 ? "person has" : "people have",
                    stranded_.empty() ? ", on another floor" : "");
    Complaint complaint = rejection_
                              ? complaintOf(*rejection_, all_, lastEdited_)
                              : Complaint{stranded, strandedBefore_ < strandedInAll_ ? lastEdited_ : std::nullopt};
    if (const PlanItem* shown = find(complaint.item)) complaint.item = *shown;
    return complaint;
}

}  // namespace throng
