#pragma once

#include <cstdint>
#include <vector>

namespace throng {

struct Image {
    static constexpr int kChannels = 4;

    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> bytes;  ///< RGBA, the bottom row first, as OpenGL gives it.
};

}  // namespace throng
