#include "throng/motor/style_weights.hpp"

#include "throng/motor/style_signals.hpp"
#include "throng/motor/weights_file.hpp"

namespace throng {
namespace {

constexpr WeightsFormat kStyleFormat{
    .magic = {'T', 'H', 'R', 'O', 'N', 'G', 'S', 'W'},
    .version = 1,
    .layout = kStyleLayout,
    .content = "style weights",
    .remedy =
        "Restore it, make another with `throng train style --motions DIR --out FILE` and name it in "
        "ragdoll.style_weights, or use ragdoll.styles=false"};

}  // namespace

StyleWeights readStyleWeights(const std::filesystem::path& file, const Source& namedAt) {
    WeightsReader reader(file, kStyleFormat, namedAt);
    StyleWeights weights{reader.readNetwork(kDenoiserInputSize, kCodeSize)};
    reader.finish();
    return weights;
}

void writeStyleWeights(const std::filesystem::path& file, const StyleWeights& weights) {
    WeightsWriter writer(kStyleFormat);
    writer.writeNetwork(weights.denoiser);
    writer.finish(file);
}

}  // namespace throng
