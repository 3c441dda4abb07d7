#include "../../src/train/mocap/bvh.hpp"

#include "harness.hpp"

void throng::fuzz::read(std::string_view bytes) {
    mocap::readBvh(fileWith(bytes, "a.bvh"));
}
