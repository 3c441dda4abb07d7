#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace throng {

/// 64-bit FNV-1a over the bytes of values that have no padding.
class Hash {
public:
    template <class Value>
    void add(std::span<const Value> values) {
        for (const std::byte byte : std::as_bytes(values)) {
            value_ = (value_ ^ static_cast<std::uint64_t>(byte)) * 0x100000001b3;
        }
    }

    std::uint64_t value() const { return value_; }

private:
    std::uint64_t value_ = 0xcbf29ce484222325;
};

}  // namespace throng
