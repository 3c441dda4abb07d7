#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

namespace throng {

static_assert(std::endian::native == std::endian::little, "recordings are little-endian, and are copied as they lie");

/// Bytes that cannot be what a recording holds.
class Damage : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

inline void require(bool condition, const char* otherwise) {
    if (!condition) throw Damage(otherwise);
}

template <class Number>
void put(std::string& bytes, Number number) {
    static_assert(std::is_arithmetic_v<Number>);
    bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
}

/// Takes values off the front of some bytes. Throws Damage at their end.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes) : left_(bytes) {}

    bool isAtEnd() const { return left_.empty(); }

    std::string_view take(std::size_t size) {
        require(size <= left_.size(), "a block ends too soon");
        const std::string_view taken = left_.substr(0, size);
        left_.remove_prefix(size);
        return taken;
    }

    template <class Number>
    Number get() {
        static_assert(std::is_arithmetic_v<Number>);
        Number number{};
        std::memcpy(&number, take(sizeof number).data(), sizeof number);
        return number;
    }

    /// The length of a list, checked against the bytes left so that it is safe to allocate.
    std::size_t count(std::size_t leastBytesEach) {
        const std::size_t size = get<std::uint32_t>();
        require(size * leastBytesEach <= left_.size(), "a list is longer than its block");
        return size;
    }

private:
    std::string_view left_;
};

}  // namespace throng
