// The processor time that the style converter takes for one pose, in the batches that the motor uses.
#include <fmt/core.h>

#include <ctime>

#include "throng/core/installation.hpp"
#include "throng/motor/style_converter.hpp"

int main() {
    using namespace throng;
    constexpr int kBatch = 64;
    constexpr int kRounds = 2000;
    const StyleConverter converter(readStyleWeights(shippedFile("models/style.weights")));
    const Manner manner(GaitStyle::Young, 1);
    const std::vector<const Manner*> manners(kBatch, &manner);
    Pose neutral;
    neutral.fill({0, -0.2f, 0});

    const std::clock_t start = std::clock();
    for (int round = 0; round < kRounds; ++round) {
        std::vector<Pose> poses(kBatch, neutral);
        converter.convert(manners, poses);
    }
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    fmt::print("{:.1f} microseconds a pose\n", 1e6 * seconds / (kBatch * kRounds));
}
