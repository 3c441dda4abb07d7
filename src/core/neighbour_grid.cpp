#include "throng/core/neighbour_grid.hpp"

#include <numeric>

#include "throng/core/parallel.hpp"

namespace throng {

/// A counting sort, filled from the back so that each bucket's end becomes its start.
template <class EntryAt>
void NeighbourGrid::sort(std::size_t count, const EntryAt& entryAt) {
    constexpr int kSmallestSide = 32;
    constexpr std::size_t kPointsPerTask = 4096;
    side_ = kSmallestSide;
    while (static_cast<std::size_t>(side_) * side_ < count) side_ *= 2;

    buckets_.resize(count);
    parallelFor(count, kPointsPerTask,
                [&](std::size_t index) { buckets_[index] = bucketOf(cellOf(entryAt(index).position)); });
    starts_.assign(static_cast<std::size_t>(side_) * side_ + 1, 0);
    for (const std::uint32_t bucket : buckets_) ++starts_[bucket];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    sorted_.resize(count);
    for (std::size_t index = count; index-- > 0;) sorted_[--starts_[buckets_[index]]] = entryAt(index);
}

void NeighbourGrid::rebuild(std::span<const Entry> entries) {
    sort(entries.size(), [entries](std::size_t index) { return entries[index]; });
}

void NeighbourGrid::rebuild(std::span<const Vec3> points) {
    sort(points.size(), [points](std::size_t index) {
        return Entry{points[index], static_cast<std::uint32_t>(index)};
    });
}

}  // namespace throng
