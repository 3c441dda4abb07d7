#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace throng {

/// How a text file was saved, so that it can be saved in the same way again.
class TextForm {
public:
    /// Gives the text as UTF-8, with "\n" and "\r\n" as they were. Throws InputError if the bytes are not text.
    std::string decode(std::string_view bytes, const std::filesystem::path& path);
    /// In UTF-8 after all, if the encoding lacks one of the characters.
    std::string encode(std::string_view text) const;

private:
    const char* encoding_ = "UTF-8";
    std::string before_;  ///< Byte-order marks.
    std::string after_;   ///< MS-DOS's end of file.
    bool bareReturns_ = false;
};

}  // namespace throng
