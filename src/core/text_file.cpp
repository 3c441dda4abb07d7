#include "throng/core/text_file.hpp"

#include <fmt/core.h>
#include <fnmatch.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <optional>
#include <string_view>

#include "throng/core/log.hpp"

namespace throng {
namespace {

using namespace std::string_view_literals;

/// Room for a million positions, or for a plan of two million corners.
constexpr std::size_t kMostMegabytes = 64;

[[noreturn]] void refuse(const std::filesystem::path& path, const Source& namedAt, std::string_view problem) {
    throw InputError(namedAt, fmt::format("cannot read {}: {}", path.string(), problem));
}

/// By the byte-order mark, or by the zero byte in a first character that is ASCII.
const char* encodingOf(std::string_view bytes) {
    if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[1] == '\0')) return "UTF-16LE";
    if (bytes.starts_with("\xfe\xff") || bytes.starts_with('\0')) return "UTF-16BE";
    return "UTF-8";
}

bool looksBinary(std::string_view text) {
    return std::any_of(text.begin(), text.end(), [](unsigned char byte) { return byte < '\t'; });
}

std::string withPlainLineEnds(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    char previous = '\0';
    for (const char character : text) {
        if (character != '\n' || previous != '\r') plain += character == '\r' ? '\n' : character;
        previous = character;
    }
    return plain;
}

}  // namespace

std::string readFileBytes(const std::filesystem::path& path, const Source& namedAt, std::size_t mostMegabytes) {
    std::error_code error;
    if (std::filesystem::is_directory(path, error)) refuse(path, namedAt, "it is a folder; give a file");
    std::ifstream file(path, std::ios::binary);
    if (!file) refuse(path, namedAt, errno == ENOENT ? "no such file" : std::strerror(errno));
    const auto requireSmall = [&](std::uintmax_t size) {
        if (size <= mostMegabytes << 20) return;
        refuse(path, namedAt, fmt::format("it is too large; such a file may have up to {} MB", mostMegabytes));
    };
    std::string bytes;
    if (const std::uintmax_t size = std::filesystem::file_size(path, error); !error) {
        requireSmall(size);
        bytes.reserve(size);
    }

    // In blocks, because a pipe does not know its size.
    std::array<char, 1 << 16> block{};
    while (file.read(block.data(), block.size()) || file.gcount() > 0) {
        bytes.append(block.data(), file.gcount());
        requireSmall(bytes.size());
    }
    if (file.bad()) refuse(path, namedAt, std::strerror(errno));
    return bytes;
}

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
    constexpr std::size_t kMostGrowth = 3;  // One byte of Windows-1252, the euro sign, takes three.
    std::string text(bytes.size() * kMostGrowth, '\0');
    char* from = const_cast<char*>(bytes.data());  // iconv only reads it.
    char* to = text.data();
    std::size_t fromLeft = bytes.size();
    std::size_t toLeft = text.size();
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    iconv(converter, &from, &fromLeft, &to, &toLeft);
    iconv_close(converter);
    if (fromLeft > 0) return std::nullopt;
    text.resize(text.size() - toLeft);
    return text;
}

std::string readTextFile(const std::filesystem::path& path, const Source& namedAt) {
    return decodeText(readFileBytes(path, namedAt, kMostMegabytes), path, namedAt);
}

std::string decodeText(std::string_view bytes, const std::filesystem::path& path, const Source& namedAt) {
    std::optional<std::string> decoded = toUtf8(bytes, encodingOf(bytes));
    const bool guessed = !decoded;
    if (guessed) decoded = toUtf8(bytes, "WINDOWS-1252");
    if (!decoded || looksBinary(*decoded)) refuse(path, namedAt, "it is not text; save it as UTF-8 text");
    if (guessed) logWarning(fmt::format("{} is not UTF-8, so it was read as Windows-1252", path.string()));

    constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
    std::string_view text = *decoded;
    while (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
    // MS-DOS ended a text file with this character, and some exporters still do.
    if (text.ends_with('\x1a')) text.remove_suffix(1);
    return withPlainLineEnds(text);
}

std::string inSmallLetters(std::string_view text) {
    std::string small(text);
    for (char& letter : small) letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    return small;
}

bool matchesPattern(std::string_view name, std::string_view pattern) {
    std::string literal;
    for (const char letter : inSmallLetters(pattern)) {
        if (letter == '?' || letter == '[' || letter == '\\') literal += '\\';
        literal += letter;
    }
    return fnmatch(literal.c_str(), inSmallLetters(name).c_str(), 0) == 0;
}

}  // namespace throng
