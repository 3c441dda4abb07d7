#include "text_form.hpp"

#include <iconv.h>

#include <algorithm>
#include <optional>

#include "throng/core/text_file.hpp"

namespace throng {
namespace {

constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";

std::optional<std::string> fromUtf8(std::string text, const char* encoding) {
    constexpr std::size_t kMostGrowth = 4;  // ASCII in UTF-32.
    std::string bytes(text.size() * kMostGrowth, '\0');
    char* from = text.data();
    char* to = bytes.data();
    std::size_t fromLeft = text.size();
    std::size_t toLeft = bytes.size();
    iconv_t converter = iconv_open(encoding, "UTF-8");
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    iconv(converter, &from, &fromLeft, &to, &toLeft);
    iconv_close(converter);
    if (fromLeft > 0) return std::nullopt;
    bytes.resize(bytes.size() - toLeft);
    return bytes;
}

}  // namespace

std::string TextForm::decode(std::string_view bytes, const std::filesystem::path& path) {
    std::string plain = decodeText(bytes, path);
    // The encoding is the one that gives what the reader got.
    for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "WINDOWS-1252"}) {
        std::string text = toUtf8(bytes, encoding).value_or("");
        TextForm form;
        form.encoding_ = encoding;
        for (; text.starts_with(kByteOrderMark); text.erase(0, kByteOrderMark.size())) form.before_ += kByteOrderMark;
        if (text.ends_with('\x1a')) {
            form.after_ = text.back();
            text.pop_back();
        }
        form.bareReturns_ = text.find('\n') == std::string::npos && text.find('\r') != std::string::npos;
        for (std::size_t at = 0; at < text.size(); ++at) {
            if (text[at] == '\r' && text[at + 1] != '\n') text[at] = '\n';
        }
        std::string compared = text;
        std::erase(compared, '\r');
        if (compared != plain) continue;
        *this = form;
        return text;
    }
    *this = {};
    return plain;
}

std::string TextForm::encode(std::string_view text) const {
    std::string whole = before_ + std::string(text) + after_;
    if (bareReturns_) std::ranges::replace(whole, '\n', '\r');
    return fromUtf8(whole, encoding_).value_or(whole);
}

}  // namespace throng
