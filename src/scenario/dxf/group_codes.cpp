#include "group_codes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "throng/core/text_file.hpp"

namespace throng::dxf {
namespace {

constexpr std::size_t kLongestShown = 40;

std::string shown(std::string_view value) {
    return decoded(value.substr(0, kLongestShown), "");
}

/// From a letter written as \U+00E4.
std::optional<std::string> unescaped(std::string_view text) {
    std::uint16_t letter = 0;
    if (text.size() < 7 || !text.starts_with("\\U+")) return std::nullopt;
    if (std::from_chars(text.data() + 3, text.data() + 7, letter, 16).ptr != text.data() + 7) return std::nullopt;
    const std::array bytes = {static_cast<char>(letter >> 8), static_cast<char>(letter)};
    return toUtf8({bytes.data(), bytes.size()}, "UTF-16BE");
}

}  // namespace

std::string_view Groups::nextLine() {
    if (text_.empty()) refuse(line_, "the drawing is cut short: it ends here, before its EOF; save or copy it again");
    const std::size_t end = std::min(text_.find('\n'), text_.size());
    std::string_view line = text_.substr(0, end);
    text_.remove_prefix(std::min(end + 1, text_.size()));
    ++line_;
    line.remove_prefix(std::min(line.find_first_not_of(" \t\r"), line.size()));
    return line.substr(0, line.find_last_not_of(" \t\r") + 1);
}

Group Groups::next() {
    std::string_view digits = nextLine();
    while (digits.empty()) digits = nextLine();
    Group group;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), group.code);
    if (error != std::errc() || end != digits.data() + digits.size()) {
        refuse(line_, fmt::format("\"{}\" stands where a group code must; the file is damaged, or is not an ASCII DXF",
                                  shown(digits)));
    }
    group.value = nextLine();
    group.line = line_;
    return group;
}

double Groups::number(const Group& group) const {
    std::string text(group.value.substr(group.value.starts_with('+') ? 1 : 0));
    std::replace(text.begin(), text.end(), ',', '.');
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(number)) {
        refuse(group.line, fmt::format("group {} must be a number, and is \"{}\"", group.code, shown(group.value)));
    }
    return number;
}

int Groups::whole(const Group& group) const {
    constexpr double kMost = 1 << 30;
    return static_cast<int>(std::clamp(number(group), -kMost, kMost));
}

void Groups::refuse(int line, const std::string& problem) const {
    throw InputError({std::string(file_), line}, problem);
}

std::string decoded(std::string_view bytes, std::string_view codePage) {
    std::optional<std::string> text = toUtf8(bytes, "UTF-8");
    const std::size_t digits = codePage.find_last_not_of("0123456789") + 1;
    if (!text) text = toUtf8(bytes, fmt::format("CP{}", codePage.substr(digits)).c_str());
    if (!text) text = toUtf8(bytes, "ISO-8859-1");

    std::string plain;
    const std::string whole = text.value_or("");
    for (std::string_view left = whole; !left.empty();) {
        const std::optional<std::string> letter = unescaped(left);
        plain += letter.value_or(std::string(1, left.front()));
        left.remove_prefix(letter ? 7 : 1);
    }
    std::replace_if(
        plain.begin(), plain.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
    return plain;
}

}  // namespace throng::dxf
