#include "throng/study/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/common.hpp>

#include "throng/core/markup.hpp"

namespace throng {
namespace {

using Style = Series::Style;

// In pixels. The legend is a strip above the axes.
constexpr double kWidth = 480;
constexpr double kLeft = 58;
constexpr double kRight = kWidth - 16;
constexpr double kTop = 30;
constexpr double kTallest = 220;
constexpr double kBelowAxes = 44;

/// Okabe and Ito's, which colour-blind readers can tell apart.
constexpr std::array kColours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};

bool isFinite(glm::dvec2 point) {
    return std::isfinite(point.x) && std::isfinite(point.y);
}

/// It gives at most eight intervals.
double tickStepFor(double span) {
    return roundStep(span / 8);
}

/// From the data's units to pixels.
struct Axes {
    glm::dvec2 min{0};
    glm::dvec2 max{0};
    glm::dvec2 step{0};
    glm::dvec2 scale{0};

    explicit Axes(const Plot& plot) {
        bool started = !plot.plan;
        for (const Series& series : plot.series) {
            for (const glm::dvec2 point : series.points) {
                if (!isFinite(point)) continue;
                min = started ? glm::min(min, point) : point;
                max = started ? glm::max(max, point) : point;
                started = true;
            }
        }
        constexpr double kLeastSpan = 1e-3;
        max = glm::max(max + (plot.plan ? 0.0 : 0.02) * (max - min), min + kLeastSpan);
        step = {tickStepFor(max.x - min.x), tickStepFor(max.y - min.y)};
        if (plot.plan) step = glm::dvec2(std::max(step.x, step.y));
        min = glm::floor(min / step + 1e-3) * step;
        max = glm::ceil(max / step - 1e-3) * step;
        scale = glm::dvec2(kRight - kLeft, kTallest) / glm::max(max - min, step);
        if (plot.plan) scale = glm::dvec2(std::min(scale.x, scale.y));
    }

    double x(double value) const { return kLeft + (value - min.x) * scale.x; }
    double y(double value) const { return kTop + (max.y - value) * scale.y; }
};

std::string textAt(double x, double y, std::string_view anchor, std::string_view text) {
    return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor, escapeMarkup(text));
}

std::string gridOf(const Plot& plot, const Axes& axes) {
    const double right = axes.x(axes.max.x);
    const double bottom = axes.y(axes.min.y);
    const glm::dvec2 intervals = glm::round((axes.max - axes.min) / axes.step);
    std::string lines;
    std::string labels;
    for (int tick = 0; tick <= intervals.x; ++tick) {
        const double value = axes.min.x + tick * axes.step.x;
        lines += fmt::format("M{:.1f} {}V{:.1f}", axes.x(value), kTop, bottom);
        labels += textAt(axes.x(value), bottom + 16, "middle", fmt::format("{:g}", value));
    }
    for (int tick = 0; tick <= intervals.y; ++tick) {
        const double value = axes.min.y + tick * axes.step.y;
        lines += fmt::format("M{} {:.1f}H{:.1f}", kLeft, axes.y(value), right);
        labels += textAt(kLeft - 6, axes.y(value) + 4, "end", fmt::format("{:g}", value));
    }
    return fmt::format(R"svg(<path d="{}" stroke="#ddd"/>{}{}<g transform="rotate(-90)">{}</g>)svg", lines, labels,
                       textAt((kLeft + right) / 2, bottom + 36, "middle", plot.xLabel),
                       textAt(-(kTop + bottom) / 2, 16, "middle", plot.yLabel));
}

/// A dot is a stroke of no length with round ends.
std::string marksOf(const std::vector<glm::dvec2>& pixels, Style style, std::string_view colour) {
    std::string line;
    std::string dots;
    bool penDown = false;
    for (const glm::dvec2 pixel : pixels) {
        if (isFinite(pixel)) {
            line += fmt::format("{}{:.1f} {:.1f}", penDown ? 'L' : 'M', pixel.x, pixel.y);
            dots += fmt::format("M{:.1f} {:.1f}h.01", pixel.x, pixel.y);
        }
        penDown = isFinite(pixel);
    }
    const auto path = [&](const std::string& outline, double width) {
        return fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="{}" stroke-linecap="round"{}/>)",
                           outline, colour, width, style == Style::Guide ? R"( stroke-dasharray="5 4")" : "");
    };
    if (style == Style::Dots) return path(dots, 5);
    return style == Style::JoinedDots ? path(line, 1.5) + path(dots, 7) : path(line, style == Style::Walls ? 1.6 : 1.2);
}

}  // namespace

std::string svgOf(const Plot& plot) {
    constexpr double kLetterWidth = 6.4;
    const Axes axes(plot);
    std::string marks;
    std::size_t coloured = 0;
    double legendX = kLeft;
    for (const Series& series : plot.series) {
        const bool grey = series.style == Style::Guide || series.style == Style::Walls;
        const std::string_view colour = grey ? "#444" : kColours[coloured++ % kColours.size()];
        std::vector<glm::dvec2> pixels = series.points;
        for (glm::dvec2& pixel : pixels) pixel = {axes.x(pixel.x), axes.y(pixel.y)};
        marks += marksOf(pixels, series.style, colour);
        if (series.label.empty()) continue;
        marks += marksOf({{legendX, 12}, {legendX + 14, 12}}, series.style, colour);
        marks += textAt(legendX + 21, 16, "start", series.label);
        legendX += 36 + kLetterWidth * static_cast<double>(series.label.size());
    }
    return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {:.0f}" role="img" )"
                       R"(font-family="sans-serif" font-size="12"><title>{} against {}</title>{}{}</svg>)",
                       kWidth, axes.y(axes.min.y) + kBelowAxes, escapeMarkup(plot.yLabel), escapeMarkup(plot.xLabel),
                       gridOf(plot, axes), marks);
}

}  // namespace throng
