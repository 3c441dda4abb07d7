#include "queues.hpp"

#include <numeric>

namespace throng {
namespace {

constexpr int kSmallestQueue = 5;  // People at under half their free speed.
constexpr float kMemory = 0.95f;   // Share of the past that is kept each second.
constexpr float kSecondsToJudge = 3.5f;
constexpr float kLeastCapacity = 0.2f;  // /s. Even a blocked way is expected to clear.

}  // namespace

void Queues::survey(const People& people, std::span<const std::uint32_t> outBy) {
    for (std::size_t exit = 0; exit < queues_.size(); ++exit) {
        Queue& queue = queues_[exit];
        // Until the first is through, an exit's flow says nothing of its capacity.
        if (queue.slowed >= kSmallestQueue && queue.out > 0) {
            queue.passed = kMemory * queue.passed + static_cast<float>(outBy[exit] - queue.out);
            queue.seconds = kMemory * queue.seconds + 1;
        }
        queue.out = outBy[exit];
        queue.slowed = 0;
        queue.front = kInfinity;
        queue.nearerThan.assign(1, 0);
    }
    for (Slot slot = 0; slot < people.size(); ++slot) {
        if (people.status[slot] != Status::Walking || people.exit[slot] < 0) continue;
        Queue& queue = queues_[people.exit[slot]];
        const Course& course = people.course[slot];
        const auto metre = static_cast<std::size_t>(course.distanceLeft) + 1;
        if (queue.nearerThan.size() <= metre) queue.nearerThan.resize(metre + 1);
        ++queue.nearerThan[metre];
        queue.front = std::min(queue.front, course.distanceLeft);
        queue.slowed += glm::dot(Vec2(people.velocity[slot]), course.ahead) < course.speed / 2 ? 1 : 0;
    }
    for (Queue& queue : queues_)
        std::partial_sum(queue.nearerThan.begin(), queue.nearerThan.end(), queue.nearerThan.begin());
}

void Queues::add(std::int32_t exit, float distance, int count) {
    std::vector<std::int32_t>& nearerThan = queues_[exit].nearerThan;
    const auto first = static_cast<std::size_t>(distance) + 1;
    if (nearerThan.size() <= first) nearerThan.resize(first + 1, nearerThan.empty() ? 0 : nearerThan.back());
    for (std::size_t metre = first; metre < nearerThan.size(); ++metre) nearerThan[metre] += count;
}

void Queues::transfer(std::int32_t from, float distanceFrom, std::int32_t to, float distanceTo) {
    if (from >= 0) add(from, distanceFrom, -1);
    add(to, distanceTo, 1);
    queues_[to].front = std::min(queues_[to].front, distanceTo);
}

float Queues::ahead(std::int32_t exit, float distance) const {
    const std::vector<std::int32_t>& nearerThan = queues_[exit].nearerThan;
    if (nearerThan.empty()) return 0;
    const auto at = [&](std::size_t metre) {
        return static_cast<float>(nearerThan[std::min(metre, nearerThan.size() - 1)]);
    };
    const auto metre = static_cast<std::size_t>(distance);
    return std::max(glm::mix(at(metre), at(metre + 1), distance - static_cast<float>(metre)), 0.0f);
}

std::optional<float> Queues::capacity(std::int32_t exit) const {
    const Queue& queue = queues_[exit];
    if (queue.seconds < kSecondsToJudge) return {};
    return std::max(queue.passed / queue.seconds, kLeastCapacity);
}

}  // namespace throng
