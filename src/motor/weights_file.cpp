#include "throng/motor/weights_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace throng {
namespace {

static_assert(std::endian::native == std::endian::little, "the format is little-endian");

constexpr std::uint32_t kMostLayers = 8;
constexpr std::uint32_t kWidestLayer = 2048;

bool allFinite(const std::vector<float>& values) {
    return std::ranges::all_of(values, [](float value) { return std::isfinite(value); });
}

}  // namespace

WeightsReader::WeightsReader(const std::filesystem::path& file, const WeightsFormat& format, const Source& namedAt)
    : stream_(file, std::ios::binary), file_(file), remedy_(format.remedy), namedAt_(namedAt) {
    if (!stream_) refuse("cannot be opened");
    if (std::filesystem::is_directory(file)) refuse("is a folder");
    if (read<std::array<char, 8>>() != format.magic) refuse(fmt::format("does not hold {}", format.content));
    if (const auto version = read<std::uint32_t>(); version != format.version) {
        refuse(fmt::format("has format version {}, and this throng reads {}", version, format.version));
    }
    if (const auto layout = read<std::uint32_t>(); layout != format.layout) {
        refuse(fmt::format("was trained for body layout {}, and this throng has {}", layout, format.layout));
    }
}

Network WeightsReader::readNetwork(int inputs, int outputs) {
    const auto count = read<std::uint32_t>();
    if (count == 0 || count > kMostLayers) refuse("is damaged");
    Network network{std::vector<Network::Layer>(count)};
    for (Network::Layer& layer : network.layers) {
        const auto width = read<std::uint32_t>();
        if (width == 0 || width > kWidestLayer) refuse("is damaged");
        layer = {inputs, static_cast<int>(width), std::vector<float>(std::size_t{width} * inputs),
                 std::vector<float>(width)};
        read<float>(layer.weights);
        read<float>(layer.biases);
        if (!allFinite(layer.weights) || !allFinite(layer.biases)) refuse("is damaged: a weight is not a number");
        inputs = layer.outputs;
    }
    if (inputs != outputs) refuse("is damaged");
    return network;
}

void WeightsReader::finish() {
    const std::uint64_t expected = hash_.value();
    if (read<std::uint64_t>() != expected || stream_.peek() != EOF) refuse("is damaged");
}

void WeightsReader::refuse(const std::string& cause) const {
    throw InputError(namedAt_, fmt::format("the weights file {} {}. {}", file_.string(), cause, remedy_));
}

void WeightsReader::readBytes(std::span<std::byte> bytes) {
    if (!stream_.read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes))) refuse("is cut short");
    hash_.add<std::byte>(bytes);
}

WeightsWriter::WeightsWriter(const WeightsFormat& format) {
    writeOne(format.magic);
    writeOne(format.version);
    writeOne(format.layout);
}

void WeightsWriter::writeNetwork(const Network& network) {
    writeOne(static_cast<std::uint32_t>(network.layers.size()));
    for (const Network::Layer& layer : network.layers) {
        writeOne(static_cast<std::uint32_t>(layer.outputs));
        write<float>(layer.weights);
        write<float>(layer.biases);
    }
}

void WeightsWriter::finish(const std::filesystem::path& file) {
    Hash hash;
    hash.add<char>(bytes_);
    writeOne(hash.value());

    const std::filesystem::path partial = file.string() + ".partial";
    std::ofstream stream(partial, std::ios::binary);
    stream << bytes_;
    stream.close();
    if (!stream) throw std::runtime_error(fmt::format("cannot write {}", partial.string()));
    std::filesystem::rename(partial, file);
}

}  // namespace throng
