#include "throng/core/random.hpp"

#include <cmath>

#include "throng/core/geometry.hpp"

namespace throng {

Random::Random(std::initializer_list<std::uint64_t> keys) {
    for (const std::uint64_t key : keys) {
        state_ ^= key;
        state_ = bits();
    }
}

std::uint64_t Random::bits() {
    // The constants of Steele, Lea and Flood's SplitMix, in Vigna's 64-bit form.
    state_ += 0x9e3779b97f4a7c15;
    std::uint64_t mixed = (state_ ^ (state_ >> 30)) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
    return mixed ^ (mixed >> 31);
}

float Random::uniform(float low, float high) {
    const float unit = static_cast<float>(bits() >> 40) * 0x1p-24f;
    return low + (high - low) * unit;
}

float Random::normal(float mean, float sd) {
    const float radius = std::sqrt(-2 * std::log(1 - uniform()));  // Box and Muller
    return mean + sd * radius * std::cos(uniform(0, 2 * kPi));
}

}  // namespace throng
