#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace throng {

/// Splits CSV text into rows of cells. Copy it to look ahead.
class CsvReader {
public:
    /// `text` must outlive it. `file` is for messages.
    CsvReader(std::string_view text, std::string_view file) : text_(text), file_(file) {}

    bool atEnd() const { return text_.empty(); }
    /// Of the file, from 1, on which the next row starts.
    int line() const { return line_; }
    std::string_view peekLine() const { return text_.substr(0, text_.find('\n')); }
    void skipLine();

    /// Without quotes, padding and empty cells at the end. A space as the separator stands for any run of blanks.
    /// Throws InputError for a quote that is never closed.
    std::vector<std::string> readRow(char separator);

private:
    std::string readCell(char separator);
    std::string readQuoted();

    std::string_view text_;
    std::string_view file_;
    int line_ = 1;
};

/// Also of the no-break and zero-width spaces that come with pasted text.
std::string_view withoutPadding(std::string_view text);

}  // namespace throng
