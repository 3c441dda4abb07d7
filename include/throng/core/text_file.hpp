#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "throng/core/error.hpp"

namespace throng {

/// The file as UTF-8 with "\n" line ends, however it was saved. Throws InputError, pointing at `namedAt` if another
/// file gave the path.
std::string readTextFile(const std::filesystem::path& path, const Source& namedAt = {});

/// The two halves of readTextFile().
std::string readFileBytes(const std::filesystem::path& path, const Source& namedAt, std::size_t mostMegabytes);
std::string decodeText(std::string_view bytes, const std::filesystem::path& path, const Source& namedAt = {});

/// Nothing if the bytes are not valid in that encoding, which is named as iconv names it.
std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding);

/// These two know the case of ASCII letters only. In a pattern, * stands for any text.
std::string inSmallLetters(std::string_view text);
bool matchesPattern(std::string_view name, std::string_view pattern);

}  // namespace throng
