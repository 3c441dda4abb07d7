#include "throng/motor/gait_weights.hpp"

#include "throng/motor/gait_signals.hpp"
#include "throng/motor/weights_file.hpp"

namespace throng {
namespace {

constexpr WeightsFormat kGaitFormat{.magic = {'T', 'H', 'R', 'O', 'N', 'G', 'G', 'W'},
                                    .version = 1,
                                    .layout = kGaitLayout,
                                    .content = "gait weights",
                                    .remedy =
                                        "Restore it, make another with `throng train gait --out FILE` and name it in "
                                        "ragdoll.weights, or use simulation.body=disc"};

}  // namespace

GaitWeights readGaitWeights(const std::filesystem::path& file, const Source& namedAt) {
    WeightsReader reader(file, kGaitFormat, namedAt);
    GaitWeights weights;
    weights.actor = reader.readNetwork(kObservationSize, kActionSize);
    weights.critic = reader.readNetwork(kObservationSize, 1);
    weights.stride = reader.read<StrideLaw>();
    weights.rounds = reader.read<std::uint32_t>();
    reader.finish();
    return weights;
}

void writeGaitWeights(const std::filesystem::path& file, const GaitWeights& weights) {
    WeightsWriter writer(kGaitFormat);
    writer.writeNetwork(weights.actor);
    writer.writeNetwork(weights.critic);
    writer.writeOne(weights.stride);
    writer.writeOne(weights.rounds);
    writer.finish(file);
}

}  // namespace throng
