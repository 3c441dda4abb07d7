#include "../../src/scenario/positions_file.hpp"
#include "harness.hpp"

void throng::fuzz::read(std::string_view bytes) {
    readPositions(fileWith(bytes, "a.csv"), {}, {.exits = {{"west"}}});
}
