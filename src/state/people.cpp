#include "throng/state/people.hpp"

namespace throng {

template <class Visit>
void People::forEachArray(const Visit& visit) {
    [&](auto&... arrays) { (visit(arrays), ...); }(id, traits, position, polygon, velocity, facing, walked, down,
                                                   sprawl, afloat, immersion, ragdoll, held, status, exit, course,
                                                   command, water);
}

Slot People::add(PersonId person, const Traits& own, Vec3 point, std::uint64_t navPolygon) {
    forEachArray([](auto& array) { array.emplace_back(); });
    id.back() = person;
    traits.back() = own;
    position.back() = point;
    polygon.back() = navPolygon;
    exit.back() = kNoExit;
    return static_cast<Slot>(size() - 1);
}

void People::remove(Slot slot) {
    forEachArray([slot](auto& array) {
        array[slot] = array.back();
        array.pop_back();
    });
}

/// Strip by strip, and along X in each.
void People::sortByPlace() {
    constexpr float kStrip = 4;      // m
    constexpr float kOffset = 4096;  // Makes every coordinate of the largest scene positive.
    std::vector<std::uint64_t> keys(size());
    for (Slot slot = 0; slot < size(); ++slot) {
        const auto strip = static_cast<std::uint64_t>((position[slot].y + kOffset) / kStrip);
        keys[slot] = strip << 48 | static_cast<std::uint64_t>(position[slot].x + kOffset) << 32 | slot;
    }
    std::sort(keys.begin(), keys.end());
    forEachArray([&](auto& array) {
        const auto before = array;
        for (Slot slot = 0; slot < keys.size(); ++slot) array[slot] = before[static_cast<Slot>(keys[slot])];
    });
}

}  // namespace throng
