#include "throng/state/status.hpp"

#include <array>

namespace throng {

std::string_view nameOf(Status status) {
    constexpr std::array<std::string_view, 5> kNames = {"waiting", "walking", "fallen", "no_route", "out"};
    return kNames.at(static_cast<std::size_t>(status));
}

}  // namespace throng
