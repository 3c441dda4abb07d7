#include "trails.hpp"

namespace throng {
namespace {

constexpr double kLongestGap = 3;  // s
constexpr double kRounding = 1e-6;

/// Scatters the ids, lest the sample be whole rows of a crowd that was placed in rows.
std::uint32_t lotOf(std::uint32_t id) {
    constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
    const std::uint64_t product = id * kGoldenRatio;
    return static_cast<std::uint32_t>(((product ^ (product >> 29U)) * kGoldenRatio) >> 32U);
}

}  // namespace

void Trails::add(const Frame& frame) {
    if (frame.time < latest_ || frame.time > latest_ + kLongestGap) clear();
    latest_ = frame.time;
    while (!instants_.empty() && instants_.front().time < frame.time - kSeconds - kRounding) instants_.pop_front();
    if (!instants_.empty() && frame.time < instants_.back().time + kInterval - kRounding) return;

    while (frame.people.size() > kMostPeople * stride_) stride_ *= 2;
    std::vector<Footprint>& footprints = instants_.emplace_back(Instant{frame.time}).footprints;
    for (const PersonFrame& person : frame.people) {
        if (lotOf(person.id) % stride_ == 0) footprints.push_back({person.id, person.position});
    }
}

void Trails::clear() {
    *this = {};
}

}  // namespace throng
