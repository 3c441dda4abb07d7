#pragma once

#include <array>
#include <filesystem>
#include <fstream>
#include <span>
#include <string>
#include <string_view>

#include "throng/core/error.hpp"
#include "throng/core/hash.hpp"
#include "throng/motor/network.hpp"

/// A weights file is a header, values in the order in which they were written, and a checksum of all that.
namespace throng {

struct WeightsFormat {
    std::array<char, 8> magic;
    std::uint32_t version;
    std::uint32_t layout;      ///< Of the network's inputs and outputs.
    std::string_view content;  ///< Such as "gait weights".
    std::string_view remedy;   ///< What the user can do about a bad file.
};

/// Throws InputError, pointing at `namedAt`, for a file that is missing, damaged, newer or made for another body.
class WeightsReader {
public:
    WeightsReader(const std::filesystem::path& file, const WeightsFormat& format, const Source& namedAt = {});

    template <class Value>
    void read(std::span<Value> values) {
        readBytes(std::as_writable_bytes(values));
    }

    template <class Value>
    Value read() {
        Value value{};
        read(std::span<Value>(&value, 1));
        return value;
    }

    Network readNetwork(int inputs, int outputs);
    /// Checks the checksum: nothing that was read can be trusted before this.
    void finish();
    /// The cause follows the file's name, as in "is damaged".
    [[noreturn]] void refuse(const std::string& cause) const;

private:
    void readBytes(std::span<std::byte> bytes);

    std::ifstream stream_;
    std::filesystem::path file_;
    std::string_view remedy_;
    Source namedAt_;
    Hash hash_;
};

class WeightsWriter {
public:
    explicit WeightsWriter(const WeightsFormat& format);

    template <class Value>
    void write(std::span<const Value> values) {
        bytes_.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    }

    template <class Value>
    void writeOne(const Value& value) {
        write(std::span<const Value>(&value, 1));
    }

    void writeNetwork(const Network& network);
    /// Replaces the file in one move, so that an interruption never leaves half of one.
    void finish(const std::filesystem::path& file);

private:
    std::string bytes_;
};

}  // namespace throng
