#include "throng/state/status.hpp"

#include <array>

namespace throng {

std::string_view nameOf(Status status) {
    constexpr std::array<std::string_view, 7> kNames = {"waiting", "walking", "fallen",    "no_route",
                                                        "out",     "safe",    "swept_away"};
    return kNames.at(static_cast<std::size_t>(status));
}

}  // namespace throng
