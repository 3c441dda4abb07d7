#include "throng/nav/route.hpp"

#include "patch_data.hpp"
#include "shaped_path.hpp"
#include "taut_path.hpp"
#include "throng/nav/beeline.hpp"

namespace throng {
namespace {

// In metres.
constexpr float kRetighten = 0.1f;   // A path is left as it is until the person has moved this far,
constexpr float kNearCorner = 0.4f;  // except this near to its next corner.
constexpr float kMostWasted = 0.5f;
constexpr float kShorter = 1e-4f;

Knot knotOf(const Polygons& polygons, const Place& place) {
    const auto polygon = static_cast<PolygonId>(place.polygon);
    return {polygons.pullInside(polygon, place.point), polygon};
}

}  // namespace

std::optional<Route> Route::plan(const NavMesh& mesh, const Place& from, const Patch& goal, PathShape shape) {
    Route route(mesh, goal, shape);
    const bool found = from.polygon != kNone && route.search(knotOf(mesh.data().polygons, from), kInfinity);
    if (!found && !goal.contains(from.point)) return {};
    return route;
}

Waypoint Route::follow(const Place& here) {
    const Vec2 point = here.point;
    if (here.polygon == kNone || goal_->contains(here.point)) return {point, point, 0};
    const Knot start = knotOf(mesh_->polygons, here);
    if (path_.empty() && !search(start, kInfinity)) return {point, point, 0};

    const float moved = glm::distance(start.point, path_.back().point);
    const bool nearCorner = glm::distance(start.point, path_[path_.size() - 2].point) < kNearCorner;
    if (moved > kRetighten || (moved > 0 && nearCorner)) advance(start);
    const Waypoint taut = waypoint(point, start.point);
    return isTaut() || isHeldUp(taut.distanceLeft) ? taut : shaped(taut, here, start);
}

std::vector<Vec2> Route::corners() const {
    std::vector<Vec2> corners;
    if (path_.empty()) return corners;
    if (isTaut()) {
        for (std::size_t index = path_.size() - 2; index > 0; --index) corners.push_back(path_[index].point);
        corners.push_back(goal_->entries[entry_].aim);
    } else {
        shapePath(mesh_->polygons, corridor_, shape_, path_.back().point, goal_->entries[corridorEntry_].aim,
                  std::numeric_limits<std::size_t>::max(), corners);
    }
    return corners;
}

/// The right of way follows the taut path, so two shaped ones can meet head on for good. Whoever has long got no nearer
/// takes the taut one for a stretch.
bool Route::isHeldUp(float distanceLeft) {
    constexpr int kPatience = 25;  // Decisions.
    constexpr float kGettingOn = 0.3f;
    constexpr float kStretch = 2;
    if (distanceLeft <= milestone_) {
        milestone_ = distanceLeft - kGettingOn;
        sinceMilestone_ = 0;
    }
    if (++sinceMilestone_ == kPatience) milestone_ = distanceLeft - kStretch;
    return sinceMilestone_ >= kPatience;
}

/// It is drawn anew from wherever the person is, so a push never leaves a wall between them and their next corner.
Waypoint Route::shaped(const Waypoint& taut, const Place& here, const Knot& start) {
    constexpr float kTurningRoom = 0.7f;  // A walker would circle a nearer corner, so it is cut where there is room.
    constexpr std::size_t kCornersSeen = 8;
    thread_local std::vector<Vec2> corners;  // Scratch space only.
    if (!rejoin(mesh_->polygons, start.polygon, corridor_) && !search(start, kInfinity)) return taut;
    shapePath(mesh_->polygons, corridor_, shape_, start.point, goal_->entries[corridorEntry_].aim, kCornersSeen,
              corners);
    const auto isClear = [&](Vec2 corner) {
        Beeline line(goal_->mesh, here, start.point + limitLength(corner - start.point, 2 * kTurningRoom));
        while (line.advance()) {
        }
        return line.hasArrived();
    };
    std::size_t next = 0;
    while (next + 1 < corners.size() && glm::distance(start.point, corners[next]) < kTurningRoom &&
           isClear(corners[next + 1]))
        ++next;
    return {corners[next], corners[std::min(next + 1, corners.size() - 1)], taut.distanceLeft};
}

/// Takes the path that it finds if that is shorter than `toBeat`.
bool Route::search(const Knot& start, float toBeat) {
    thread_local std::vector<PolygonId> corridor;  // Scratch space only.
    thread_local std::vector<Knot> path;
    wasted_ = 0;
    const std::uint32_t target = goal_->approaches().nearestEntry(start, corridor);
    if (target == kNone) return false;

    const Knot& end = goal_->entries[target].anchor;
    const auto tryCorridor = [&] {
        std::reverse(corridor.begin(), corridor.end());
        path.assign(1, end);
        appendFunnel(mesh_->polygons, corridor, start, path);
        tighten(mesh_->polygons, 1, path);
        std::uint32_t entry = target;
        slideEnd(path, entry);
        const float length = lengthOf(path, entry);
        if (length > toBeat - kShorter) return;
        toBeat = length;
        path_ = path;
        entry_ = entry;
        corridorEntry_ = target;
        if (!isTaut()) corridor_ = corridor;
        measure();
    };
    // Both searches judge length by the middles of portals, so either may pass an obstacle on its longer side. The
    // first also stands in when A* runs out of nodes.
    tryCorridor();
    if (mesh_->detour.findCorridor(start, end, mesh_->polygons, corridor)) tryCorridor();
    return true;
}

void Route::advance(const Knot& start) {
    const std::size_t knots = path_.size();
    const Vec2 corner = path_[knots - 2].point;
    const std::uint32_t entry = entry_;
    const float step = glm::distance(start.point, path_.back().point);
    const float lengthBefore = lengthFrom(path_.back().point);
    if (!dragEnd(mesh_->polygons, start, path_)) {
        search(start, kInfinity);
        return;
    }
    if (path_.size() == 2 || path_.size() != knots) slideEnd(path_, entry_);
    if (path_.size() != knots || path_[knots - 2].point != corner || entry_ != entry) measure();

    // Whoever keeps to a shortest path stays on one. For anyone else, another way may have become shorter.
    const float length = lengthFrom(start.point);
    wasted_ += step - (lengthBefore - length);
    if (wasted_ > kMostWasted) search(start, length);
}

void Route::measure() {
    beyondCorner_ = lengthOf(std::span(path_).first(path_.size() - 1), entry_);
}

float Route::lengthFrom(Vec2 point) const {
    const Vec2 corner = path_.size() == 2 ? goal_->entries[entry_].point : path_[path_.size() - 2].point;
    return glm::distance(point, corner) + beyondCorner_;
}

/// Moves the goal's end of a path along the goal's outline for as long as that shortens it.
void Route::slideEnd(std::vector<Knot>& path, std::uint32_t& entry) const {
    thread_local std::vector<Knot> trial;  // Scratch space only.
    const std::vector<GoalEntry>& entries = goal_->entries;
    for (const int direction : {0, 1}) {
        for (std::uint32_t next = entries[entry].beside[direction]; next != kNone;
             next = entries[entry].beside[direction]) {
            const Vec2 last = path[1].point;
            if (glm::distance(last, entries[next].point) >= glm::distance(last, entries[entry].point)) break;
            trial.assign(path.rbegin(), path.rend());
            if (!dragEnd(mesh_->polygons, entries[next].anchor, trial)) break;
            std::reverse(trial.begin(), trial.end());
            if (lengthOf(trial, next) >= lengthOf(path, entry)) break;
            path = trial;
            entry = next;
        }
    }
}

float Route::lengthOf(std::span<const Knot> path, std::uint32_t entry) const {
    double length = 0;
    Vec2 from = goal_->entries[entry].point;
    for (const Knot& knot : path.subspan(1)) {
        length += glm::distance(from, knot.point);
        from = knot.point;
    }
    return static_cast<float>(length);
}

Waypoint Route::waypoint(Vec2 here, Vec2 start) const {
    const GoalEntry& entry = goal_->entries[entry_];
    std::size_t next = path_.size() - 2;
    const float distanceLeft = lengthFrom(next == 0 ? here : start);
    // The direction to a corner underfoot means nothing.
    while (next > 0 && glm::distance(start, path_[next].point) < kCornerReached) --next;
    const auto cornerAt = [&](std::size_t index) { return index == 0 ? entry.aim : path_[index].point; };
    return {cornerAt(next), cornerAt(next == 0 ? 0 : next - 1), distanceLeft};
}

}  // namespace throng
