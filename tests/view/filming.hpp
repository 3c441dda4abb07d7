#pragma once

#include <filesystem>
#include <fstream>
#include <string>

namespace throng::test {

/// Five discs, who are out within some seconds.
constexpr const char* kRoomScenario = R"toml([simulation]
body = "disc"
duration = 600
[scene]
wkt = "POLYGON ((0 0, 8 0, 8 6, 0 6, 0 0))"
[[exit]]
name = "west"
area = [0, 2, 0.5, 4]
[[crowd]]
count = 5
area = [4, 1, 7, 5]
)toml";

inline std::string contentsOf(const std::filesystem::path& file) {
    std::ifstream stream(file, std::ios::binary);
    return {std::istreambuf_iterator<char>(stream), {}};
}

}  // namespace throng::test
