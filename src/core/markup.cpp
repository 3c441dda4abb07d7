#include "throng/core/markup.hpp"

#include <array>
#include <cmath>

namespace throng {

std::string escapeMarkup(std::string_view text) {
    constexpr std::string_view kSpecial = "&<>\"'";
    constexpr std::array kEntities = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    std::string escaped;
    for (const char letter : text) {
        const std::size_t special = kSpecial.find(letter);
        escaped += special == std::string_view::npos ? std::string_view(&letter, 1) : kEntities[special];
    }
    return escaped;
}

double roundStep(double least) {
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= least) return factor * power;
    }
    return 10 * power;
}

}  // namespace throng
