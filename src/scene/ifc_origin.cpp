#include "ifc_origin.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <glm/geometric.hpp>
#include <unordered_map>
#include <vector>

namespace throng {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr double kFar = 1e4;
constexpr std::size_t kLongestLine = 400;

using Words = std::vector<std::string_view>;

/// The words of "#7= IFCAXIS2PLACEMENT3D(#6,$,$);" are #7, IFCAXIS2PLACEMENT3D, #6, $ and $.
Words wordsOf(std::string_view statement) {
    constexpr std::string_view kBetween = "=(), \t\r\n";
    Words words;
    for (std::size_t at = statement.find_first_not_of(kBetween); at != kNowhere;) {
        const std::size_t end = statement.find_first_of(kBetween, at);
        words.push_back(statement.substr(at, end - at));
        at = statement.find_first_not_of(kBetween, end);
    }
    return words;
}

template <class Number>
Number numberIn(std::string_view word) {
    Number number = 0;
    std::from_chars(word.data(), word.data() + word.size(), number);
    return number;
}

/// A placement that is relative to no other.
struct Root {
    std::string_view axes;  ///< The word in the text that names them.
    Words axesWords;
    glm::dvec2 point{0};
    std::string_view height;
};

/// Also finds the highest number of any entity.
std::vector<Root> rootsIn(std::string_view text, std::uint64_t& highest) {
    std::vector<std::string_view> named;
    std::unordered_map<std::string_view, std::string_view> statements;
    for (std::size_t at = text.find('#'), end = 0; at != kNowhere; at = text.find('#', end)) {
        end = text.find(';', at);
        const std::string_view statement = text.substr(at, std::min(end - at, kLongestLine));
        highest = std::max<std::uint64_t>(highest, numberIn<std::uint32_t>(statement.substr(1)));
        if (statement.find("PLACEMENT") == kNowhere && statement.find("IFCCARTESIANPOINT") == kNowhere) continue;
        const Words words = wordsOf(statement);
        if (words.size() == 4 && words[1] == "IFCLOCALPLACEMENT" && words[2] == "$") named.push_back(words[3]);
        if (words.size() == 5) statements[words[0]] = statement;
    }
    std::vector<Root> roots;
    for (const std::string_view name : named) {
        const Words axes = wordsOf(statements[name]);
        const Words point = axes.empty() ? axes : wordsOf(statements[axes[2]]);
        if (point.empty()) return {};
        roots.push_back({name, axes, {numberIn<double>(point[2]), numberIn<double>(point[3])}, point[4]});
    }
    return roots;
}

}  // namespace

glm::dvec2 moveIfcToOrigin(std::string& text) {
    std::uint64_t id = 0;
    const std::vector<Root> roots = rootsIn(text, id);
    const auto farthest = std::ranges::max_element(roots, {}, [](const Root& root) { return glm::length(root.point); });
    const std::size_t end = text.rfind("ENDSEC");
    if (roots.empty() || !(glm::length(farthest->point) > kFar) || end == kNowhere) return {0, 0};
    if (roots.back().axes.data() + roots.back().axes.size() > text.data() + end) return {0, 0};

    // Points and axes are shared, so each placement gets new ones.
    const glm::dvec2 shift = farthest->point;
    std::string moved;
    std::string added;
    std::size_t done = 0;
    for (const auto& [axes, words, point, height] : roots) {
        id += 2;
        added +=
            fmt::format("#{0}=IFCCARTESIANPOINT(({2:.6f},{3:.6f},{4}));\n#{1}=IFCAXIS2PLACEMENT3D(#{0},{5},{6});\n",
                        id - 1, id, point.x - shift.x, point.y - shift.y, height, words[3], words[4]);
        const std::size_t at = axes.data() - text.data();
        moved += text.substr(done, at - done) + fmt::format("#{}", id);
        done = at + axes.size();
    }
    text = moved + text.substr(done, end - done) + added + text.substr(end);
    return shift;
}

}  // namespace throng
