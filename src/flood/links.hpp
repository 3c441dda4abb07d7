#pragma once

#include <array>
#include <cstring>

#include "kernel.hpp"
#include "particles.hpp"

namespace throng::flood {

struct LaneVec3 {
    Lanes x{0}, y{0}, z{0};

    LaneVec3() = default;
    LaneVec3(const Lanes& xs, const Lanes& ys, const Lanes& zs) : x(xs), y(ys), z(zs) {}
    LaneVec3(Vec3 all) : x(all.x), y(all.y), z(all.z) {}

    void operator+=(const LaneVec3& other) { *this = {x + other.x, y + other.y, z + other.z}; }
};

inline LaneVec3 operator-(const LaneVec3& a, const LaneVec3& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
inline LaneVec3 operator*(const LaneVec3& a, const Lanes& b) {
    return {a.x * b, a.y * b, a.z * b};
}
inline Lanes dot(const LaneVec3& a, const LaneVec3& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/// The three sums across the lanes, taken together.
inline Vec3 sum(const LaneVec3& a) {
    const auto pairs = [](const Lanes::Raw& p, const Lanes::Raw& q) {
        return __builtin_shufflevector(p, q, 0, 2, 8, 10, 4, 6, 12, 14) +
               __builtin_shufflevector(p, q, 1, 3, 9, 11, 5, 7, 13, 15);
    };
    const Lanes::Raw halves = pairs(pairs(a.x.raw, a.y.raw), pairs(a.z.raw, a.z.raw));
    const auto whole =
        __builtin_shufflevector(halves, halves, 0, 1, 2, 3) + __builtin_shufflevector(halves, halves, 4, 5, 6, 7);
    return {whole[0], whole[1], whole[2]};
}

using Indices = std::array<std::uint32_t, kLanes>;

inline Lanes gather(const float* values, const Indices& at) {
    return Lanes::Raw{values[at[0]], values[at[1]], values[at[2]], values[at[3]],
                      values[at[4]], values[at[5]], values[at[6]], values[at[7]]};
}

/// Eight loads and a transposition are quicker than three gathers.
inline LaneVec3 gather(const PaddedVec3* vectors, const Indices& at) {
    using Half = float __attribute__((vector_size(16)));
    const auto load = [&](int lane) {
        Half low;
        Half high;
        std::memcpy(&low, vectors + at[lane], sizeof low);
        std::memcpy(&high, vectors + at[lane + 4], sizeof high);
        return __builtin_shufflevector(low, high, 0, 1, 2, 3, 4, 5, 6, 7);
    };
    const Lanes::Raw a = load(0);
    const Lanes::Raw b = load(1);
    const Lanes::Raw c = load(2);
    const Lanes::Raw d = load(3);
    const Lanes::Raw xyOfAB = __builtin_shufflevector(a, b, 0, 8, 1, 9, 4, 12, 5, 13);
    const Lanes::Raw xyOfCD = __builtin_shufflevector(c, d, 0, 8, 1, 9, 4, 12, 5, 13);
    const Lanes::Raw zOfAB = __builtin_shufflevector(a, b, 2, 10, 3, 11, 6, 14, 7, 15);
    const Lanes::Raw zOfCD = __builtin_shufflevector(c, d, 2, 10, 3, 11, 6, 14, 7, 15);
    return {__builtin_shufflevector(xyOfAB, xyOfCD, 0, 1, 8, 9, 4, 5, 12, 13),
            __builtin_shufflevector(xyOfAB, xyOfCD, 2, 3, 10, 11, 6, 7, 14, 15),
            __builtin_shufflevector(zOfAB, zOfCD, 0, 1, 8, 9, 4, 5, 12, 13)};
}

/// Eight of a particle's neighbours, in one cache line. A spare lane holds the particle itself, with no gradient.
/// Ten bits a component are enough, and a pair's two gradients stay exactly opposite, which conserves momentum.
class alignas(64) Links {
public:
    /// gradient() times this is in weights for each spacing.
    static constexpr float kUnit = kSteepestFall / 510 / (1 << 22);

    Indices index;

    /// Of the weight of each neighbour, as the particle moves: it points at that neighbour.
    LaneVec3 gradient() const {
        const auto number = [](const Bits& bits) {
            return __builtin_convertvector(__builtin_convertvector(bits, Whole), Lanes::Raw);
        };
        return {number(packed_ & kTop), number(packed_ << 10 & kTop), number(packed_ << 22)};
    }

    void setGradient(const LaneVec3& gradient) {
        const auto code = [](const Lanes& value) {
            constexpr float kRounder = 3 << 22;  // Adding it leaves the nearest integer in the low bits.
            return __builtin_bit_cast(Bits, (value * Lanes(510 / kSteepestFall) + Lanes(kRounder)).raw) << 22;
        };
        packed_ = code(gradient.x) | code(gradient.y) >> 10 | code(gradient.z) >> 22;
    }

private:
    using Bits = std::uint32_t __attribute__((vector_size(32)));
    using Whole = std::int32_t __attribute__((vector_size(32)));
    static constexpr std::uint32_t kTop = 0xffc00000;

    Bits packed_;
};

}  // namespace throng::flood
