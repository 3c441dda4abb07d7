#pragma once

#include <cstdint>
#include <initializer_list>

namespace throng {

/// A SplitMix64 stream. Its draws, unlike those of <random>'s distributions, are the same in every standard library.
class Random {
public:
    /// Streams with different keys are independent: give the seed, then whatever names the purpose and the person.
    explicit Random(std::initializer_list<std::uint64_t> keys);

    std::uint64_t bits();
    /// In [low, high).
    float uniform(float low = 0, float high = 1);
    float normal(float mean = 0, float sd = 1);
    bool chance(float probability) { return uniform() < probability; }

private:
    std::uint64_t state_ = 0;
};

}  // namespace throng
