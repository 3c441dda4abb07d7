#pragma once

#include "throng/core/geometry.hpp"
#include "throng/core/lanes.hpp"

/// Vectors and matrices of plain numbers, or of one number from each of eight bodies at once. Lanes never mix, so a
/// body's result does not depend on its lane or its companions.
namespace throng::physics {

template <class Real>
struct Triple {
    Real x, y, z;

    friend Triple operator+(const Triple& a, const Triple& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend Triple operator-(const Triple& a, const Triple& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend Triple operator-(const Triple& a) { return {-a.x, -a.y, -a.z}; }
    friend Triple operator*(const Triple& a, const Real& b) { return {a.x * b, a.y * b, a.z * b}; }
    friend Real dot(const Triple& a, const Triple& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
    friend Triple cross(const Triple& a, const Triple& b) {
        return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    }
};

/// Three columns.
template <class Real>
struct Matrix {
    Triple<Real> x, y, z;

    Triple<Real> operator*(const Triple<Real>& v) const { return x * v.x + y * v.y + z * v.z; }
    Triple<Real> transposedTimes(const Triple<Real>& v) const { return {dot(x, v), dot(y, v), dot(z, v)}; }
    Matrix inverseOfSymmetric() const {
        const Triple<Real> first = cross(y, z);
        const Real scale = Real(1) / dot(x, first);
        return {first * scale, cross(z, x) * scale, cross(x, y) * scale};
    }
};

inline void setLane(Lanes& to, int lane, float value) {
    to.raw[lane] = value;
}
inline void setLane(Triple<Lanes>& to, int lane, const Vec3& value) {
    to.x.raw[lane] = value.x;
    to.y.raw[lane] = value.y;
    to.z.raw[lane] = value.z;
}
inline Vec3 laneOf(const Triple<Lanes>& from, int lane) {
    return {from.x.raw[lane], from.y.raw[lane], from.z.raw[lane]};
}

template <class Real>
Triple<Real> tripleOf(const Vec3& value) {
    return {value.x, value.y, value.z};
}
inline Vec3 vectorOf(const Triple<float>& value) {
    return {value.x, value.y, value.z};
}

template <class Real>
struct Motion {
    Triple<Real> linear;
    Triple<Real> angular;
};

/// How a link answers an impulse, in world axes.
template <class Real>
struct Mobility {
    Real inverseMass;
    Matrix<Real> inverseInertia;
};

}  // namespace throng::physics
