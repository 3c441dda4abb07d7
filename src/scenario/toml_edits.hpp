#pragma once

#include <optional>

#include "toml_layout.hpp"

/// The smallest changes to valid TOML that have some effect. The caller checks that the effect is a possible one.
namespace throng {

/// The value as it is written, unless it is missing or spread over headings or dotted keys.
std::optional<std::string_view> writtenAt(std::string_view text, const Key& key);

/// `value` is one TOML value, with nothing before or after it.
void putAt(std::string& text, const Key& key, std::string_view value);
void eraseAt(std::string& text, const Key& key);

}  // namespace throng
