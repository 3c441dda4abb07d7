#include "throng/motor/gait_weights.hpp"

#include <fmt/core.h>

#include <bit>
#include <fstream>
#include <span>

#include "throng/core/hash.hpp"
#include "throng/motor/gait_signals.hpp"

namespace throng {
namespace {

static_assert(std::endian::native == std::endian::little, "the format is little-endian");

constexpr std::array<char, 8> kMagic = {'T', 'H', 'R', 'O', 'N', 'G', 'G', 'W'};
constexpr std::uint32_t kVersion = 1;
constexpr std::uint32_t kMostLayers = 8;
constexpr std::uint32_t kWidestLayer = 2048;

class Reader {
public:
    Reader(const std::filesystem::path& file, const Source& namedAt)
        : stream_(file, std::ios::binary), file_(file), namedAt_(namedAt) {
        if (!stream_) refuse("cannot be opened");
    }

    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(namedAt_,
                         fmt::format("the weights file {} {}. Restore it, make another with `throng train gait "
                                     "--out FILE` and name it in ragdoll.weights, or use simulation.body=disc",
                                     file_.string(), cause));
    }

    template <class Value>
    void read(std::span<Value> values) {
        if (!stream_.read(reinterpret_cast<char*>(values.data()), std::ssize(std::as_bytes(values))))
            refuse("is cut short");
        hash_.add<Value>(values);
    }

    template <class Value>
    Value read() {
        Value value{};
        read(std::span<Value>(&value, 1));
        return value;
    }

    Network readNetwork(int inputs, int outputs) {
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
            inputs = layer.outputs;
        }
        if (inputs != outputs) refuse("is damaged");
        return network;
    }

    std::uint64_t checksum() const { return hash_.value(); }

private:
    std::ifstream stream_;
    std::filesystem::path file_;
    Source namedAt_;
    Hash hash_;
};

class Writer {
public:
    template <class Value>
    void write(std::span<const Value> values) {
        bytes_.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
        hash_.add(values);
    }

    template <class Value>
    void writeOne(Value value) {
        write(std::span<const Value>(&value, 1));
    }

    void writeNetwork(const Network& network) {
        writeOne(static_cast<std::uint32_t>(network.layers.size()));
        for (const Network::Layer& layer : network.layers) {
            writeOne(static_cast<std::uint32_t>(layer.outputs));
            write<float>(layer.weights);
            write<float>(layer.biases);
        }
    }

    std::string finish() {
        writeOne(hash_.value());
        return bytes_;
    }

private:
    std::string bytes_;
    Hash hash_;
};

}  // namespace

GaitWeights readGaitWeights(const std::filesystem::path& file, const Source& namedAt) {
    Reader reader(file, namedAt);
    if (reader.read<std::array<char, 8>>() != kMagic) reader.refuse("does not hold gait weights");
    if (const auto version = reader.read<std::uint32_t>(); version != kVersion) {
        reader.refuse(fmt::format("has format version {}, and this throng reads {}", version, kVersion));
    }
    if (const auto layout = reader.read<std::uint32_t>(); layout != kGaitLayout) {
        reader.refuse(fmt::format("was trained for body layout {}, and this throng has {}", layout, kGaitLayout));
    }
    GaitWeights weights;
    weights.actor = reader.readNetwork(kObservationSize, kActionSize);
    weights.critic = reader.readNetwork(kObservationSize, 1);
    const std::uint64_t expected = reader.checksum();
    if (reader.read<std::uint64_t>() != expected) reader.refuse("is damaged");
    return weights;
}

void writeGaitWeights(const std::filesystem::path& file, const GaitWeights& weights) {
    Writer writer;
    writer.writeOne(kMagic);
    writer.writeOne(kVersion);
    writer.writeOne(kGaitLayout);
    writer.writeNetwork(weights.actor);
    writer.writeNetwork(weights.critic);

    const std::filesystem::path partial = file.string() + ".partial";
    std::ofstream stream(partial, std::ios::binary);
    stream << writer.finish();
    stream.close();
    if (!stream) throw std::runtime_error(fmt::format("cannot write {}", partial.string()));
    std::filesystem::rename(partial, file);
}

}  // namespace throng
