#include "harness.hpp"
#include "throng/scenario/drawing.hpp"

void throng::fuzz::read(std::string_view bytes) {
    parseDxf(bytes, "a.dxf", {}, [](const std::string&) { return true; });
}
