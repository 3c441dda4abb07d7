#include "map_picture.hpp"

#include <fmt/core.h>

#include <map>

#include "throng/core/markup.hpp"
#include "throng/nav/walls.hpp"
#include "throng/routes/signage.hpp"

namespace throng::routes {
namespace {

// In pixels.
constexpr float kWidth = 1100;
constexpr float kMargin = 50;
constexpr float kTallest = 900;
constexpr float kLine = 20;

constexpr std::string_view kInk = "#1b2a49";
constexpr std::string_view kDivisionInk = "#c00000";

std::string hexOf(Vec3 color) {
    const glm::ivec3 bytes = glm::round(color * 255.0f);
    return fmt::format("#{:02x}{:02x}{:02x}", bytes.r, bytes.g, bytes.b);
}

std::string label(Vec2 at, std::string_view text, std::string_view style = "") {
    return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" {}>{}</text>)", at.x, at.y, style, escapeMarkup(text));
}

/// Centred, and readable over lines.
std::string tag(Vec2 at, std::string_view text, int size) {
    const std::string style = fmt::format(R"(text-anchor="middle" font-weight="bold" font-size="{}")", size);
    const Vec2 base = at + Vec2(0, size / 3);
    return label(base, text, style + R"( stroke="#fff" stroke-width="3.5" stroke-linejoin="round")") +
           label(base, text, style);
}

std::string strokeOf(std::span<const Vec2> points, std::string_view ink, float width) {
    std::string outline;
    for (const Vec2 point : points)
        outline += fmt::format("{}{:.1f} {:.1f}", outline.empty() ? 'M' : 'L', point.x, point.y);
    return fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="{:.1f}"/>)", outline, ink, width);
}

std::string arrowOf(std::span<const Vec2> points, float width) {
    const Vec2 from = points[points.size() - 2];
    const Vec2 ahead = unitOr(points.back() - from, {1, 0});
    const float size = 2.5f + 1.6f * width;
    std::string line = strokeOf(points, kInk, width);
    if (glm::distance(points.front(), points.back()) < 2 * size) return line;
    const Vec2 tip = glm::mix(from, points.back(), 0.7f) + ahead * size;
    const Vec2 left = tip - 1.8f * size * ahead + 0.8f * size * leftOf(ahead);
    const Vec2 right = left - 1.6f * size * leftOf(ahead);
    return line + fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}L{:.1f} {:.1f}z" fill="{}"/>)", tip.x, tip.y,
                              left.x, left.y, right.x, right.y, kInk);
}

class MapPainter {
public:
    MapPainter(const Scenario& scenario, const Optimisation& optimisation)
        : scenario_(scenario),
          optimisation_(optimisation),
          premises_(optimisation.map->premises()),
          signage_(signageOf(Guide(optimisation.map, optimisation.plan))) {
        for (const Signage::Strip& strip : signage_.catchments) {
            bounds_.include(strip.min - Vec3(1, 1, 0));
            bounds_.include(strip.min + Vec3(strip.size + 1.0f, 0));
        }
        if (signage_.catchments.empty()) bounds_ = premises_.scene.bounds;
        const Vec2 size = bounds_.max - bounds_.min;
        scale_ = std::min((kWidth - 2 * kMargin) / size.x, kTallest / size.y);
    }

    std::string page() {
        std::string body = heading();
        body += legend();
        for (std::size_t floor = 0; floor < premises_.scene.levels.size(); ++floor) {
            const auto isHere = [&](const Signage::Strip& strip) { return floorOf(strip.min) == floor; };
            if (std::ranges::any_of(signage_.catchments, isHere)) body += plan(floor);
        }
        body += scaleBar();
        return fmt::format(
            R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1:.0f}" font-family="sans-serif" )"
            R"(font-size="13"><rect width="{0}" height="{1:.0f}" fill="#fff"/>{2}</svg>)",
            kWidth, top_ + kLine, body);
    }

private:
    Vec2 pixelOf(Vec2 point) const {
        return {kMargin + (point.x - bounds_.min.x) * scale_, top_ + (bounds_.max.y - point.y) * scale_};
    }

    /// A stair is drawn with the floor that it leads up to, from its lowest step on.
    std::size_t floorOf(Vec3 point) const {
        constexpr float kStep = 0.4f;  // m
        const std::vector<Scene::Level>& levels = premises_.scene.levels;
        const std::size_t above =
            std::ranges::lower_bound(levels, point.z - kStep, {}, &Scene::Level::z) - levels.begin();
        return std::min(above, levels.size() - 1);
    }

    std::string heading() {
        std::string text = label({kMargin, top_ += 2 * kLine}, "Route plan: " + scenario_.file.stem().string(),
                                 R"(font-size="22" font-weight="bold")");
        if (!optimisation_.best) return text;
        const Generation& best = optimisation_.generations[*optimisation_.best];
        const auto figuresOf = [](const Generation& one) {
            return one.remaining > 0
                       ? fmt::format("{} people do not get out", one.remaining)
                       : fmt::format("the last is out after {:.0f} s, the mean is {:.0f} s", one.last, one.mean);
        };
        return text + label({kMargin, top_ += 1.3f * kLine},
                            fmt::format("With this plan {}. By the shortest paths {}.", figuresOf(best),
                                        figuresOf(optimisation_.generations.front())));
    }

    std::string legend() {
        constexpr float kLetter = 7.2f;
        top_ += 1.4f * kLine;
        const Vec2 at(kMargin, top_);
        std::string text = arrowOf(std::array{at + Vec2(0, -4), at + Vec2(34, -4)}, 2) +
                           label(at + Vec2(42, 0), "way to go; thicker for more people") +
                           strokeOf(std::array{at + Vec2(300, -12), at + Vec2(300, 3)}, kDivisionInk, 3) +
                           label(at + Vec2(310, 0), "division point") + tag(at + Vec2(445, -4), "40%", 11) +
                           label(at + Vec2(465, 0), "share at a junction") +
                           label(at + Vec2(620, 0), "Colours show whose exit is which:");
        float x = kWidth;
        for (std::int32_t exit = 0; exit < std::ssize(scenario_.exits); ++exit) {
            std::string name = scenario_.exits[exit].name;
            if (optimisation_.best)
                name += fmt::format(" ({})", optimisation_.generations[*optimisation_.best].byExit[exit]);
            const float width = 36 + kLetter * static_cast<float>(name.size());
            if (x + width > kWidth - kMargin) {
                x = kMargin;
                top_ += 1.2f * kLine;
            }
            text += fmt::format(R"(<rect x="{:.0f}" y="{:.0f}" width="14" height="14" fill="{}"/>)", x, top_ - 12,
                                hexOf(catchmentColor(exit))) +
                    label({x + 20, top_}, name);
            x += width;
        }
        top_ += 1.5f * kLine;
        return text;
    }

    std::string catchments(std::size_t floor) const {
        std::map<std::int32_t, std::string> outlines;
        for (const auto& [min, size, exit] : signage_.catchments) {
            if (floorOf(min) != floor) continue;
            const Vec2 corner = pixelOf(min);
            outlines[exit] += fmt::format("M{:.2f} {:.2f}h{:.2f}v{:.2f}h{:.2f}z", corner.x, corner.y, size.x * scale_,
                                          -size.y * scale_, -size.x * scale_);
        }
        std::string text;
        for (const auto& [exit, outline] : outlines) {
            text += fmt::format(R"(<path d="{0}" fill="{1}" stroke="{1}" stroke-width="0.5"/>)", outline,
                                hexOf(glm::mix(catchmentColor(exit), Vec3(1), 0.25f)));
        }
        return text;
    }

    std::string walls(std::size_t floor) const {
        std::string outline;
        for (const Scene::Edge& edge : edgesOf(premises_.mesh)) {
            if (floorOf({edge.from, (edge.fromHeight + edge.toHeight) / 2}) != floor) continue;
            const Vec2 from = pixelOf(edge.from);
            const Vec2 to = pixelOf(edge.to);
            outline += fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from.x, from.y, to.x, to.y);
        }
        return fmt::format(R"(<path d="{}" stroke="#444" stroke-width="1.3" stroke-linecap="round"/>)", outline);
    }

    std::string signs(std::size_t floor) const {
        const float boldest = std::clamp(0.14f * signage_.scale * scale_, 1.5f, 5.0f);
        std::string text;
        for (const Signage::Arrow& arrow : signage_.arrows) {
            if (floorOf((arrow.path.front() + arrow.path.back()) / 2.0f) != floor) continue;
            std::vector<Vec2> points;
            for (const Vec3 point : arrow.path) points.push_back(pixelOf(point));
            text += arrowOf(points, 0.4f + boldest * arrow.weight);
        }
        for (const auto& [point, along] : signage_.divisions) {
            if (floorOf(point) != floor) continue;
            const Vec2 half = leftOf(along) * (1.6f * boldest / scale_);
            text += strokeOf(std::array{pixelOf(Vec2(point) - half), pixelOf(Vec2(point) + half)}, kDivisionInk,
                             0.6f * boldest);
        }
        std::vector<Vec2> taken;
        for (const auto& [point, percent] : signage_.shares) {
            const Vec2 at = pixelOf(point);
            const auto hides = [&](Vec2 other) {
                return std::abs(at.x - other.x) < 26 && std::abs(at.y - other.y) < 11;
            };
            if (floorOf(point) != floor || std::ranges::any_of(taken, hides)) continue;
            text += tag(taken.emplace_back(at), fmt::format("{}%", percent), 11);
        }
        for (const RoadGraph::Node& node : optimisation_.map->graph().nodes) {
            if (node.exit == kNoExit || floorOf(node.point) != floor) continue;
            const Vec2 at = pixelOf(node.point);
            text += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="6" fill="#007a3d" stroke="#fff"/>)", at.x, at.y) +
                    tag(at - Vec2(0, 15), scenario_.exits[node.exit].name, 13);
        }
        return text;
    }

    std::string plan(std::size_t floor) {
        std::string text;
        if (premises_.scene.levels.size() > 1) {
            text = label({kMargin, top_},
                         fmt::format("Floor at {:g} m", std::round(premises_.scene.levels[floor].z * 10) / 10),
                         R"(font-size="16" font-weight="bold")");
            top_ += kLine;
        }
        text += catchments(floor) + walls(floor) + signs(floor);
        top_ += (bounds_.max.y - bounds_.min.y) * scale_ + 1.5f * kLine;
        return text;
    }

    std::string scaleBar() const {
        const auto metres = static_cast<float>(roundStep(80 / scale_));
        const Vec2 end(kMargin + metres * scale_, top_);
        return strokeOf(std::array{Vec2(kMargin, top_), end}, "#000", 3) +
               label(end + Vec2(8, 4), fmt::format("{:g} m", metres));
    }

    const Scenario& scenario_;
    const Optimisation& optimisation_;
    const Premises& premises_;
    Signage signage_;
    Box bounds_;
    float scale_ = 1;  ///< Pixels to a metre.
    float top_ = 0;    ///< Of what is drawn next.
};

}  // namespace

std::string mapOf(const Scenario& scenario, const Optimisation& optimisation) {
    return MapPainter(scenario, optimisation).page();
}

}  // namespace throng::routes
