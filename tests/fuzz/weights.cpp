#include "harness.hpp"
#include "throng/motor/gait_weights.hpp"

void throng::fuzz::read(std::string_view bytes) {
    readGaitWeights(fileWith(bytes, "a.weights"));
}
