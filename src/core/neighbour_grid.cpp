#include "throng/core/neighbour_grid.hpp"

#include <numeric>

namespace throng {

void NeighbourGrid::rebuild(std::span<const Entry> entries) {
    constexpr int kSmallestSide = 32;
    side_ = kSmallestSide;
    while (static_cast<std::size_t>(side_) * side_ < 2 * entries.size()) side_ *= 2;

    // A counting sort, filled from the back so that each bucket's end becomes its start.
    starts_.assign(static_cast<std::size_t>(side_) * side_ + 1, 0);
    for (const Entry& entry : entries) ++starts_[bucketOf(cellOf(entry.position))];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    sorted_.resize(entries.size());
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
        sorted_[--starts_[bucketOf(cellOf(entry->position))]] = *entry;
    }
}

}  // namespace throng
