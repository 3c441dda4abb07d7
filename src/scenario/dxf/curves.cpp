#include "curves.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>
#include <numbers>

namespace throng::dxf {
namespace {

// A block may be inserted at any scale, so even a tiny circle gets 32 pieces.
constexpr double kWidestTurn = std::numbers::pi / 16;
constexpr double kFinestTurn = std::numbers::pi / 360;
constexpr int kHighestDegree = 11;
constexpr int kPiecesPerSpan = 12;

/// De Boor's algorithm, in the span that starts at knot `span`.
glm::dvec2 splineAt(double at, std::size_t span, std::span<const glm::dvec3> weighted, std::span<const double> knots,
                    std::size_t degree) {
    const std::size_t first = span - degree;
    const auto near = weighted.subspan(first, degree + 1);
    std::vector<glm::dvec3> points(near.begin(), near.end());
    for (std::size_t round = 1; round <= degree; ++round) {
        for (std::size_t index = degree; index >= round; --index) {
            const double from = knots[first + index];
            const double share = (at - from) / (knots[span + index + 1 - round] - from);
            points[index] = points[index - 1] * (1 - share) + points[index] * share;
        }
    }
    return glm::dvec2(points[degree]) / points[degree].z;
}

}  // namespace

Points ellipseArc(glm::dvec2 centre, glm::dvec2 major, glm::dvec2 minor, double from, double sweep, double tolerance) {
    const double radius = std::max({glm::length(major), glm::length(minor), tolerance});
    const double turn = std::fmin(std::fmax(std::sqrt(8 * tolerance / radius), kFinestTurn), kWidestTurn);
    const int pieces = 1 + static_cast<int>(std::fmin(std::abs(sweep), 2 * std::numbers::pi) / turn * (1 - 1e-9));
    Points points;
    points.reserve(pieces + 1);
    for (int index = 0; index <= pieces; ++index) {
        const double angle = from + sweep * index / pieces;
        points.push_back(centre + major * std::cos(angle) + minor * std::sin(angle));
    }
    return points;
}

Points bulgeArc(glm::dvec2 from, glm::dvec2 to, double bulge, double tolerance) {
    if (std::abs(bulge) < 1e-6 || from == to) return {};
    const glm::dvec2 chord = to - from;
    const glm::dvec2 centre = (from + to) / 2.0 + glm::dvec2(-chord.y, chord.x) * ((1 / bulge - bulge) / 4);
    const glm::dvec2 spoke = from - centre;
    const Points points = ellipseArc(centre, spoke, {-spoke.y, spoke.x}, 0, 4 * std::atan(bulge), tolerance);
    return {points.begin() + 1, points.end() - 1};
}

Points spline(int degree, std::span<const glm::dvec2> controls, std::span<const double> knots,
              std::span<const double> weights) {
    if (degree < 1 || degree > kHighestDegree || std::ssize(controls) <= degree) return {};
    if (knots.size() != controls.size() + degree + 1 || !std::is_sorted(knots.begin(), knots.end())) return {};
    std::vector<glm::dvec3> weighted;
    weighted.reserve(controls.size());
    for (std::size_t index = 0; index < controls.size(); ++index) {
        weighted.push_back(glm::dvec3(controls[index], 1) * (weights.size() == controls.size() ? weights[index] : 1));
    }
    Points points;
    for (std::size_t span = degree; span < controls.size(); ++span) {
        const double length = knots[span + 1] - knots[span];
        for (int piece = points.empty() ? 0 : 1; length > 0 && piece <= kPiecesPerSpan; ++piece) {
            points.push_back(splineAt(knots[span] + length * piece / kPiecesPerSpan, span, weighted, knots, degree));
        }
    }
    return points;
}

}  // namespace throng::dxf
