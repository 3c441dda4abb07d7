#include "throng/core/error.hpp"

namespace throng {
namespace {

std::string prefixOf(const Source& source) {
    std::string text = source.file;
    if (source.line > 0) text += ":" + std::to_string(source.line);
    if (!text.empty()) text += ": ";
    if (!source.key.empty()) text += source.key + (source.value.empty() ? "" : " = " + source.value) + ": ";
    return text;
}

}  // namespace

InputError::InputError(const Source& source, const std::string& problem)
    : std::runtime_error(prefixOf(source) + problem) {}

}  // namespace throng
