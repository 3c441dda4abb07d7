#pragma once

#include <algorithm>
#include <array>
#include <cmath>

// A function marked with this is compiled twice, with all that it calls, and the processor picks a copy at run time.
// Neither copy fuses operations, so their results are equal.
#if defined(__x86_64__) && !defined(__clang__)
#define THRONG_VECTORISED __attribute__((flatten, target_clones("avx2", "default")))
#else
#define THRONG_VECTORISED
#endif

namespace throng {

constexpr int kLanes = 8;

/// Eight numbers that are worked on at once. Comparisons give 1 or 0 in each lane, to multiply by.
struct alignas(32) Lanes {
    using Raw = float __attribute__((vector_size(32)));
    Raw raw;

    Lanes() = default;
    Lanes(float all) : raw{all, all, all, all, all, all, all, all} {}
    Lanes(const Raw& values) : raw(values) {}
};

inline Lanes operator+(const Lanes& a, const Lanes& b) {
    return a.raw + b.raw;
}
inline Lanes operator-(const Lanes& a, const Lanes& b) {
    return a.raw - b.raw;
}
inline Lanes operator*(const Lanes& a, const Lanes& b) {
    return a.raw * b.raw;
}
inline Lanes operator/(const Lanes& a, const Lanes& b) {
    return a.raw / b.raw;
}
inline Lanes operator-(const Lanes& a) {
    return -a.raw;
}
inline Lanes operator<(const Lanes& a, const Lanes& b) {
    return a.raw < b.raw ? Lanes(1).raw : Lanes(0).raw;
}
inline Lanes operator>(const Lanes& a, const Lanes& b) {
    return b < a;
}
inline Lanes min(const Lanes& a, const Lanes& b) {
    return a.raw < b.raw ? a.raw : b.raw;
}
inline Lanes max(const Lanes& a, const Lanes& b) {
    return a.raw > b.raw ? a.raw : b.raw;
}
inline Lanes abs(const Lanes& a) {
    return max(a, -a);
}

inline Lanes sqrt(const Lanes& a) {
    Lanes root;
    for (int lane = 0; lane < kLanes; ++lane) root.raw[lane] = std::sqrt(a.raw[lane]);
    return root;
}

inline float sum(const Lanes& a) {
    return ((a.raw[0] + a.raw[4]) + (a.raw[2] + a.raw[6])) + ((a.raw[1] + a.raw[5]) + (a.raw[3] + a.raw[7]));
}

inline float least(const Lanes& a) {
    return std::min(std::min(std::min(a.raw[0], a.raw[4]), std::min(a.raw[2], a.raw[6])),
                    std::min(std::min(a.raw[1], a.raw[5]), std::min(a.raw[3], a.raw[7])));
}

// The same names for one number, so that one template serves both.
using std::max;
using std::min;
using std::sqrt;

/// exp(-x) for x from 0 up, to within 0.0002, and exactly 0 from 14. The last coefficient is fitted.
template <class Real>
Real decay(const Real& x) {
    const Real eighth = x * Real(0.125f);
    Real value = max(Real(1) - eighth * (Real(1) - eighth * (Real(0.5f) - eighth * Real(0.15f))), Real(0));
    for (int squaring = 0; squaring < 3; ++squaring) value = value * value;
    return value;
}

}  // namespace throng
