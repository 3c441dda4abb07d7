#include "throng/results/crowding.hpp"

#include <bit>
#include <numeric>
#include <tuple>

#include "throng/results/plan_sheet.hpp"

namespace throng {
namespace {

constexpr float kFinestCell = 0.5f;
constexpr double kMostCells = 150'000;
constexpr float kLeastArea = 1;  // m²; in a nook, one person is no crowd.

float areaOf(const Triangle& triangle) {
    const auto& [a, b, c] = triangle.corners;
    return triangle.surface == Surface::Floor ? std::abs(cross(Vec2(b - a), Vec2(c - a))) / 2 : 0;
}

}  // namespace

CrowdWatch::CrowdWatch(const Stage& stage, std::span<const FloorOutline> floors) : cellSize_(kFinestCell) {
    for (const FloorOutline& floor : floors) floors_.push_back({floor.z});
    if (floors_.empty()) floors_.emplace_back();
    if (stage.people.empty()) return;
    double area = 0;
    for (const Triangle& triangle : stage.triangles) area += areaOf(triangle);
    while (cellSize_ < kDensityWindow && area > kMostCells * cellSize_ * cellSize_) cellSize_ *= 2;
    for (const Triangle& triangle : stage.triangles) {
        if (areaOf(triangle) > 0) layFloor(triangle);
    }
}

CrowdWatch::Key CrowdWatch::keyOf(int floor, glm::ivec2 square) {
    constexpr Key kMask = (1 << 24) - 1;
    return Key(floor) << 48 | (Key(square.x) & kMask) << 24 | (Key(square.y) & kMask);
}

/// Row by row, so that a long thin triangle costs no more than its length.
void CrowdWatch::layFloor(const Triangle& triangle) {
    const float pitch = cellSize_ / 4;
    const auto& corners = triangle.corners;
    const auto [bottom, top] = std::minmax({corners[0].y, corners[1].y, corners[2].y});
    const bool level = corners[0].z == corners[1].z && corners[0].z == corners[2].z;
    const std::size_t own = floorAt(corners[0].z, floors_);
    for (auto row = static_cast<int>(std::ceil(bottom / pitch - 0.5f)); (row + 0.5f) * pitch < top; ++row) {
        const float y = (row + 0.5f) * pitch;
        Vec3 left(kInfinity);
        Vec3 right(-kInfinity);
        for (int side = 0; side < 3; ++side) {
            const Vec3 from = corners[side];
            const Vec3 to = corners[(side + 1) % 3];
            if ((from.y <= y) == (to.y <= y)) continue;
            const Vec3 point = glm::mix(from, to, (y - from.y) / (to.y - from.y));
            if (point.x < left.x) left = point;
            if (point.x > right.x) right = point;
        }
        if (left.x >= right.x) continue;
        for (auto column = static_cast<int>(std::ceil(left.x / pitch - 0.5f)); (column + 0.5f) * pitch <= right.x;
             ++column) {
            const float z = glm::mix(left.z, right.z, ((column + 0.5f) * pitch - left.x) / (right.x - left.x));
            const auto floor = static_cast<int>(level ? own : floorAt(z, floors_));
            floorBits_[keyOf(floor, {column >> 1, row >> 1})] |= 1 << ((column & 1) + 2 * (row & 1));
        }
    }
}

float CrowdWatch::areaAround(int floor, glm::ivec2 square) const {
    const auto reach = static_cast<int>(kDensityWindow / cellSize_);  // In quarters of cells.
    int samples = 0;
    for (int x = 1 - reach; x <= reach; ++x) {
        for (int y = 1 - reach; y <= reach; ++y) {
            const auto found = floorBits_.find(keyOf(floor, 2 * square + glm::ivec2(x, y)));
            if (found != floorBits_.end()) samples += std::popcount(found->second);
        }
    }
    return std::max(static_cast<float>(samples) * cellSize_ * cellSize_ / 16, kLeastArea);
}

void CrowdWatch::count(int floor, glm::ivec2 square) {
    Tally& tally = tallies_[keyOf(floor, square)];
    if (tally.latest < 0) tally = {{floor, square}, areaAround(floor, square)};
    if (tally.latest < readings_) {
        for (int reading = std::max(tally.latest, readings_ - kReadingsInMean) + 1; reading <= readings_; ++reading) {
            tally.counts[reading % kReadingsInMean] = 0;
        }
        tally.latest = readings_;
        counted_.push_back(&tally);
    }
    ++tally.counts[readings_ % kReadingsInMean];
}

void CrowdWatch::read(const Frame& frame) {
    const auto span = static_cast<int>(kDensityWindow / cellSize_);
    counted_.clear();
    inside_.push_back(0);
    for (const PersonFrame& person : frame.people) {
        if (person.status == Status::Out || person.status == Status::Safe) continue;
        ++inside_.back();
        const auto floor = static_cast<int>(floorAt(person.position.z, floors_));
        const glm::ivec2 first(glm::floor((Vec2(person.position) - kDensityWindow / 2) / cellSize_ + 0.5f));
        for (int index = 0; index < span * span; ++index) count(floor, first + glm::ivec2(index / span, index % span));
    }
    for (Tally* tally : counted_) {
        const float density = static_cast<float>(tally->counts[readings_ % kReadingsInMean]) / tally->area;
        const auto sum = static_cast<float>(std::accumulate(tally->counts.begin(), tally->counts.end(), 0));
        CrowdingCell& cell = tally->cell;
        cell.peak = std::max(cell.peak, sum / kReadingsInMean / tally->area);
        const float seconds = readings_ > 0 ? 1 : 0;  // Since the reading before.
        cell.crowded += density > kServiceLimits.back() ? seconds : 0;
        cell.congested += density > kCongestedDensity ? seconds : 0;
        if (cell.peak > busiest_) std::tie(busiest_, busiestTime_) = std::pair(cell.peak, frame.time);
    }
    ++readings_;
}

CrowdingMap CrowdWatch::map() const {
    CrowdingMap map{cellSize_};
    for (const auto& [key, tally] : tallies_) {
        // A cell with no floor of its own, inside a wall or beyond it, is no place.
        bool hasFloor = false;
        for (int quarter = 0; quarter < 4; ++quarter) {
            hasFloor |= floorBits_.contains(
                keyOf(tally.cell.floor, 2 * tally.cell.square + glm::ivec2(quarter / 2, quarter % 2)));
        }
        if (hasFloor) map.cells.push_back(tally.cell);
    }
    std::ranges::sort(map.cells, {},
                      [](const CrowdingCell& cell) { return std::tuple(cell.floor, cell.square.x, cell.square.y); });
    return map;
}

}  // namespace throng
