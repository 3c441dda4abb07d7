#include "csv.hpp"

#include <algorithm>
#include <array>

#include "throng/core/error.hpp"

namespace throng {

std::string_view withoutPadding(std::string_view text) {
    constexpr std::array<std::string_view, 6> kBlanks = {" ", "\t", "\u00a0", "\u202f", "\u200b", "\ufeff"};
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view blank : kBlanks) {
            if (text.starts_with(blank)) text.remove_prefix(blank.size());
            if (text.ends_with(blank)) text.remove_suffix(blank.size());
        }
    }
    return text;
}

void CsvReader::skipLine() {
    text_.remove_prefix(std::min(peekLine().size() + 1, text_.size()));
    ++line_;
}

std::vector<std::string> CsvReader::readRow(char separator) {
    std::vector<std::string> cells = {readCell(separator)};
    while (!atEnd() && text_.front() != '\n') {
        text_.remove_prefix(1);
        cells.push_back(readCell(separator));
    }
    skipLine();
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    return cells;
}

std::string CsvReader::readCell(char separator) {
    text_.remove_prefix(std::min(text_.find_first_not_of(separator == '\t' ? " " : " \t"), text_.size()));
    std::string cell = text_.starts_with('"') ? readQuoted() : "";
    const std::array ends = {separator, separator == ' ' ? '\t' : separator, '\n'};
    const std::size_t length = std::min(text_.find_first_of({ends.data(), ends.size()}), text_.size());
    cell += text_.substr(0, length);
    text_.remove_prefix(length);
    return std::string(withoutPadding(cell));
}

/// Two quotes in a row stand for one.
std::string CsvReader::readQuoted() {
    std::string cell;
    while (text_.starts_with('"')) {
        const std::size_t end = text_.find('"', 1);
        if (end == std::string_view::npos) {
            throw InputError({std::string(file_), line_}, "a quote opens in this row and is never closed");
        }
        cell += text_.substr(1, end - 1);
        text_.remove_prefix(end + 1);
        if (text_.starts_with('"')) cell += '"';
    }
    line_ += static_cast<int>(std::count(cell.begin(), cell.end(), '\n'));
    return cell;
}

}  // namespace throng
