#include "outline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <optional>
#include <utility>

#include "throng/core/error.hpp"
#include "throng/scenario/scenario_text.hpp"

namespace throng {
namespace {

using Point = Outline::Point;
/// Views into a text, grouped as commas and brackets part them: a point of WKT, or one number of TOML.
using Numerals = std::vector<std::string_view>;

bool isInWord(char character) {
    return std::isalnum(static_cast<unsigned char>(character)) != 0 ||
           std::string_view("+-._").find(character) != std::string_view::npos;
}

/// One list for each innermost pair of round brackets, or one in all for a list in TOML.
std::vector<std::vector<Numerals>> numeralsIn(std::string_view text) {
    std::vector<std::vector<Numerals>> lists;
    bool newList = true;
    bool newGroup = true;
    for (std::size_t at = 0; at < text.size();) {
        const char first = text[at];
        std::size_t end = at + 1;
        if (first == '#') end = text.find('\n', at);
        if (first == '\\') end += text.substr(end).starts_with('u') ? 5 : 1;
        while (isInWord(first) && end < text.size() && isInWord(text[end])) ++end;
        newList = newList || first == '(';
        newGroup = newGroup || newList || first == ',';
        if (isInWord(first) && std::isalpha(first) == 0) {
            if (std::exchange(newList, false)) lists.emplace_back();
            if (std::exchange(newGroup, false)) lists.back().emplace_back();
            lists.back().back().push_back(text.substr(at, end - at));
        }
        at = end;
    }
    return lists;
}

double numberOf(std::string_view numeral) {
    if (numeral.starts_with('+')) numeral.remove_prefix(1);
    double number = 0;
    std::from_chars(numeral.data(), numeral.data() + numeral.size(), number);
    return std::isfinite(number) ? number : 0;
}

bool encloses(const Outline::Ring& ring, Point point) {
    bool inside = false;
    for (std::size_t index = 0; index < ring.size(); ++index) {
        const Point a = ring[index];
        const Point b = ring[(index + 1) % ring.size()];
        if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x))
            inside = !inside;
    }
    return inside;
}

double areaOf(const Outline::Ring& ring) {
    double twice = 0;
    for (std::size_t index = 2; index < ring.size(); ++index) {
        const Point a = ring[index - 1] - ring[0];
        const Point b = ring[index] - ring[0];
        twice += a.x * b.y - a.y * b.x;
    }
    return std::abs(twice) / 2;
}

/// The x and the y of each point that the outline writes, in the text's order. Nothing if they do not match it.
std::optional<Numerals> coordinatesIn(std::string_view written, const Outline& outline) {
    const std::vector<std::vector<Numerals>> lists = numeralsIn(written);
    if (lists.size() != outline.rings.size()) return std::nullopt;
    Numerals coordinates;
    for (const std::vector<Numerals>& list : lists) {
        for (const Numerals& group : list) {
            // WKT may give heights as well.
            coordinates.insert(coordinates.end(), group.begin(),
                               group.begin() + std::min<std::ptrdiff_t>(std::ssize(group), 2));
        }
    }
    constexpr std::size_t kWithHeights = 6;
    if (outline.form == Outline::Form::Rectangle && coordinates.size() == kWithHeights) {
        return Numerals{coordinates[0], coordinates[1], coordinates[3], coordinates[4]};
    }
    return coordinates;
}

std::vector<double> coordinatesOf(const Outline& outline) {
    if (outline.form == Outline::Form::Rectangle) {
        const auto [min, max] = outline.bounds();
        return {min.x, min.y, max.x, max.y};
    }
    std::vector<double> coordinates;
    for (const Outline::Ring& ring : outline.rings) {
        for (const Point point : ring) coordinates.insert(coordinates.end(), {point.x, point.y});
        if (outline.form == Outline::Form::Polygon) coordinates.insert(coordinates.end(), {ring[0].x, ring[0].y});
    }
    return coordinates;
}

[[noreturn]] void refuseLayout() {
    throw InputError("its corners cannot be made out in the file; change it there");
}

/// The points of one ring of WKT, with the first again at the end.
std::vector<Numerals> pointsIn(std::string_view written, const Outline& outline, std::size_t ring) {
    std::vector<std::vector<Numerals>> lists = numeralsIn(written);
    if (lists.size() != outline.rings.size() || lists[ring].size() != outline.rings[ring].size() + 1) refuseLayout();
    return std::move(lists[ring]);
}

std::string_view spanOf(const Numerals& point) {
    return {point.front().begin(), point.back().end()};
}

}  // namespace

Outline Outline::rectangle(Point corner, Point opposite) {
    const Point min = glm::min(corner, opposite);
    const Point max = glm::max(corner, opposite);
    return {Form::Rectangle, {{min, {max.x, min.y}, max, {min.x, max.y}}}};
}

Outline Outline::ofWkt(std::string_view wkt, double scale) {
    Outline outline;
    for (const std::vector<Numerals>& list : numeralsIn(wkt)) {
        Ring ring;
        for (const Numerals& group : list) {
            if (group.size() > 1) ring.push_back(Point(numberOf(group[0]), numberOf(group[1])) * scale);
        }
        if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
        if (!ring.empty()) outline.rings.push_back(std::move(ring));
    }
    return outline;
}

Outline Outline::band(Point from, Point to, double width) {
    const Point along = from == to ? Point(1, 0) : glm::normalize(to - from);
    const Point aside = Point(-along.y, along.x) * (width / 2);
    if (from.x == to.x || from.y == to.y) return rectangle(tidy(from - aside), tidy(to + aside));
    return {Form::Polygon, {{tidy(from - aside), tidy(to - aside), tidy(to + aside), tidy(from + aside)}}};
}

std::array<Point, 2> Outline::bounds() const {
    if (rings.empty()) return {};
    std::array ends{rings[0][0], rings[0][0]};
    for (const Ring& ring : rings) {
        for (const Point point : ring) ends = {glm::min(ends[0], point), glm::max(ends[1], point)};
    }
    return ends;
}

Point Outline::middle() const {
    const auto [min, max] = bounds();
    return (min + max) / 2.0;
}

double Outline::area() const {
    if (form == Form::Points) return 0;
    double total = 0;
    const Ring* shell = nullptr;
    for (const Ring& ring : rings) {
        const bool isHole = shell != nullptr && encloses(*shell, (ring[0] + ring[ring.size() / 2]) / 2.0);
        total += isHole ? -areaOf(ring) : areaOf(ring);
        if (!isHole) shell = &ring;
    }
    return total;
}

bool Outline::contains(Point point) const {
    return form != Form::Points &&
           std::ranges::count_if(rings, [&](const Ring& ring) { return encloses(ring, point); }) % 2 == 1;
}

Outline Outline::moved(Point by) const {
    Outline result = *this;
    for (Ring& ring : result.rings) {
        for (Point& point : ring) point = glm::mix(point, tidy(point + by), glm::bvec2(by.x != 0, by.y != 0));
    }
    return result;
}

std::string Outline::toml() const {
    const std::vector<double> numbers = coordinatesOf({form, {rings.front()}});
    if (form == Form::Rectangle) return tomlNumbers(numbers);
    std::string points;
    for (std::size_t index = 0; index < numbers.size(); index += 2) {
        points +=
            fmt::format("{}{} {}", index == 0 ? "" : ", ", tomlNumber(numbers[index]), tomlNumber(numbers[index + 1]));
    }
    return tomlString("POLYGON ((" + points + "))");
}

double tidy(double metres) {
    constexpr double kSteps = 1e4;
    return std::round(metres * kSteps) / kSteps;
}

Point tidy(Point point) {
    return {tidy(point.x), tidy(point.y)};
}

std::string rewritten(std::string_view written, const Outline& before, const Outline& after, double scale) {
    const std::optional<Numerals> numerals = coordinatesIn(written, before);
    const std::vector<double> old = coordinatesOf(before);
    const std::vector<double> wanted = coordinatesOf(after);
    if (!numerals || numerals->size() != old.size() || wanted.size() != old.size()) refuseLayout();
    std::string text;
    const char* copied = written.data();
    for (std::size_t index = 0; index < old.size(); ++index) {
        if (wanted[index] == old[index]) continue;
        const std::string_view numeral = (*numerals)[index];
        text.append(copied, numeral.data()).append(tomlNumber(tidy(wanted[index] / scale)));
        copied = numeral.data() + numeral.size();
    }
    return text.append(copied, written.data() + written.size());
}

std::string withCorner(std::string_view written, const Outline& outline, std::size_t ring, std::size_t corner,
                       Point point) {
    const Numerals before = pointsIn(written, outline, ring).at(corner);
    std::string added = fmt::format(", {} {}", tomlNumber(point.x), tomlNumber(point.y));
    for (std::size_t height = 2; height < before.size(); ++height) added.append(" ").append(before[height]);
    return std::string(written).insert(before.back().end() - written.begin(), added);
}

std::string withoutCorner(std::string_view written, const Outline& outline, std::size_t ring, std::size_t corner) {
    const std::vector<Numerals> points = pointsIn(written, outline, ring);
    const auto startOf = [&](std::size_t index) { return points.at(index).front().begin() - written.begin(); };
    std::string text(written);
    if (corner == 0) text.replace(startOf(points.size() - 1), spanOf(points.back()).size(), spanOf(points[1]));
    return text.erase(startOf(corner), startOf(corner + 1) - startOf(corner));
}

}  // namespace throng
