// Writes weights files of the real formats that hold networks of one neuron, into the folder given.
#include "throng/motor/gait_signals.hpp"
#include "throng/motor/gait_weights.hpp"
#include "throng/motor/style_signals.hpp"
#include "throng/motor/style_weights.hpp"

namespace {

throng::Network smallNetwork(int inputs, int outputs) {
    return {{{inputs, 1, std::vector<float>(inputs, 0.25f), {-1}},
             {1, outputs, std::vector<float>(outputs, 0.5f), std::vector<float>(outputs, 2)}}};
}

}  // namespace

int main(int count, char** arguments) {
    using namespace throng;
    const std::filesystem::path folder = count > 1 ? arguments[1] : ".";
    writeGaitWeights(folder / "gait.weights", {.actor = smallNetwork(kObservationSize, kActionSize),
                                               .critic = smallNetwork(kObservationSize, 1),
                                               .rounds = 7});
    writeStyleWeights(folder / "style.weights", {smallNetwork(kDenoiserInputSize, kCodeSize)});
}
