#include "style/style_checkpoint.hpp"

#include <fmt/core.h>

#include "throng/motor/weights_file.hpp"

namespace throng::style {
namespace {

constexpr WeightsFormat kStyleCheckpointFormat{.magic = {'T', 'H', 'R', 'O', 'N', 'G', 'S', 'C'},
                                               .version = 1,
                                               .layout = kStyleLayout,
                                               .content = "a checkpoint of `train style`",
                                               .remedy = "Leave out --resume to start afresh"};

}  // namespace

void writeStyleCheckpoint(const std::filesystem::path& file, const TrainingPlan& plan, const DenoiserState& state) {
    WeightsWriter writer(kStyleCheckpointFormat);
    writer.writeOne(plan);
    writer.writeOne(state.updates);
    for (const Network* network : {&state.network, &state.gradients, &state.squares}) writer.writeNetwork(*network);
    writer.finish(file);
}

DenoiserState readStyleCheckpoint(const std::filesystem::path& file, const TrainingPlan& plan) {
    WeightsReader reader(file, kStyleCheckpointFormat);
    const auto begun = reader.read<TrainingPlan>();
    DenoiserState state{.updates = reader.read<std::int64_t>()};
    for (Network* network : {&state.network, &state.gradients, &state.squares}) {
        *network = reader.readNetwork(kDenoiserInputSize, kCodeSize);
    }
    reader.finish();
    if (begun.seed != plan.seed) reader.refuse(fmt::format("was begun with --seed {}", begun.seed));
    if (begun.updates != plan.updates) reader.refuse("was begun with another number of --samples");
    if (begun.pairsHash != plan.pairsHash) reader.refuse("was begun with other clips under --motions");
    return state;
}

}  // namespace throng::style
