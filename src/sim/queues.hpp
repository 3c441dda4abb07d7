#pragma once

#include <optional>
#include <span>
#include <vector>

#include "throng/state/people.hpp"

namespace throng {

/// How many are bound for each exit and how far off, and how fast each exit has been seen to clear a queue.
class Queues {
public:
    explicit Queues(std::size_t exits) : queues_(exits) {}

    /// Call once a second. `outBy` is how many have left by each exit so far.
    void survey(const People& people, std::span<const std::uint32_t> outBy);
    /// Moves one person in the counts at once, so that the next to choose knows of it.
    void transfer(std::int32_t from, float distanceFrom, std::int32_t to, float distanceTo);

    /// The number bound for the exit who have less far to go.
    float ahead(std::int32_t exit, float distance) const;
    /// How far the first of them has to go; infinite if there is nobody.
    float front(std::int32_t exit) const { return queues_[exit].front; }
    /// People per second; none until a queue has stood there for some seconds.
    std::optional<float> capacity(std::int32_t exit) const;

private:
    struct Queue {
        std::vector<std::int32_t> nearerThan;  ///< By whole metres.
        float front = kInfinity;
        int slowed = 0;
        std::uint32_t out = 0;
        // Over the seconds with a queue, the older ones fading.
        float passed = 0;
        float seconds = 0;
    };

    void add(std::int32_t exit, float distance, int count);

    std::vector<Queue> queues_;
};

}  // namespace throng
