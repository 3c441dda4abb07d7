#include "positions_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "csv.hpp"
#include "field.hpp"
#include "throng/core/text_file.hpp"
#include "throng/scenario/groups.hpp"

namespace throng {
namespace {

using Cells = std::vector<std::string>;

/// In the order of a file with no header.
enum class Column { X, Y, Z, Time, Speed, Group, Exit };
const Words kColumnNames = {"x", "y", "z", "time", "speed", "group", "exit"};
const Words kColumnUnits = {"m", "m", "m", "s", "m/s", "", ""};
/// Columns that are there for the user's own sake. Many programs number the rows in one with no name.
const Words kRemarks = {"id", "name", "note", "notes", "comment", "comments", "remark", "remarks", ""};

/// The comma comes late, because beside the others it may be a decimal mark.
constexpr std::string_view kSeparators = ";\t|, ";

struct Heading {
    std::string name;
    std::string unit;
};

/// From "X", "x (m)", "x [m]" or "x/m".
Heading headingOf(std::string_view cell) {
    std::string text(cell);
    for (char& letter : text) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    const std::size_t mark = text.find_first_of("([/");
    const std::string name(withoutPadding(text.substr(0, mark)));
    if (mark == std::string::npos) return {name};
    return {name, std::string(withoutPadding(text.substr(mark + 1, text.find_first_of(")]") - mark - 1)))};
}

/// With a decimal point or a decimal comma.
std::optional<double> numberIn(std::string text) {
    constexpr std::string_view kMinusSign = "\u2212";
    if (text.starts_with(kMinusSign)) text.replace(0, kMinusSign.size(), "-");
    if (text.starts_with('+')) text.erase(0, 1);
    std::replace(text.begin(), text.end(), ',', '.');
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// A title or a comment may mention x and y too, so loose words make a header only if every one is a column.
bool isHeader(const Cells& cells, bool loose) {
    Cells names;
    names.reserve(cells.size());
    for (const std::string& cell : cells) names.push_back(headingOf(cell).name);
    const auto has = [&](std::string_view name) { return std::find(names.begin(), names.end(), name) != names.end(); };
    const auto known = [](const std::string& name) { return contains(kColumnNames, name) || contains(kRemarks, name); };
    return has("x") && has("y") && (!loose || std::all_of(names.begin(), names.end(), known));
}

class PositionsReader {
public:
    PositionsReader(std::string_view text, std::string file, const Scenario& scenario)
        : file_(std::move(file)), csv_(text, file_), groups_(groupNames(scenario.groups)) {
        exits_.reserve(scenario.exits.size());
        for (const Exit& exit : scenario.exits) exits_.emplace_back(exit.name);
    }

    std::vector<Position> read() {
        findLayout();
        std::vector<Position> positions;
        while (skipBlankLines()) {
            row_ = csv_.line();
            const Cells cells = csv_.readRow(separator_);
            if (cells.empty()) continue;
            if (positions.size() == kMostPeople)
                refuseRow(fmt::format("a file may list at most {} people", kMostPeople));
            positions.push_back(positionIn(cells));
        }
        if (positions.empty()) throw InputError({file_}, "lists nobody; it needs a row with x and y for each person");
        return positions;
    }

private:
    /// A spreadsheet's error, such as #N/A or #REF!, is a faulty row and no comment.
    bool isComment(std::string_view line) const {
        if (!line.starts_with('#')) return false;
        const std::size_t end = line.find_first_not_of("#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?");
        const bool fillsACell = end > 2 && end < line.size() && line[end] == separator_;
        return !fillsACell ||
               (separator_ == ' ' && line[end - 1] != '!' && line[end - 1] != '?' && !line.starts_with("#N/A"));
    }

    /// And comments. False at the end of the file.
    bool skipBlankLines() {
        for (; !csv_.atEnd(); csv_.skipLine()) {
            const std::string_view line = withoutPadding(csv_.peekLine());
            if (!line.empty() && !isComment(line)) return true;
        }
        return false;
    }

    /// Passes over any titles above the header. Numbers before a header mean that there is none.
    void findLayout() {
        constexpr int kLastHeaderLine = 100;
        for (CsvReader ahead = csv_; !ahead.atEnd() && ahead.line() <= kLastHeaderLine; ahead.skipLine()) {
            const bool comment = ahead.peekLine().starts_with('#');
            const std::string_view line = ahead.peekLine().substr(comment ? 1 : 0);
            if (std::count(line.begin(), line.end(), '"') % 2 != 0) continue;
            row_ = ahead.line();
            for (const char separator : kSeparators) {
                separator_ = separator;
                const Cells cells = CsvReader(line, file_).readRow(separator);
                if (isHeader(cells, comment || separator == ' ')) {
                    ahead.skipLine();
                    csv_ = ahead;
                    return readHeader(cells);
                }
                if (!comment && cells.size() > 1 && numberIn(cells[0]) && numberIn(cells[1])) {
                    return assumeColumns(cells);
                }
            }
        }
        if (!skipBlankLines()) return;
        row_ = csv_.line();
        refuseRow("needs a header that names the columns x and y, or else rows that start with those two numbers");
    }

    /// No more than the first row has, so that a later one that is split at a decimal comma shows.
    void assumeColumns(const Cells& firstRow) {
        columns_ = {Column::X, Column::Y, Column::Z, Column::Time, Column::Speed, Column::Group, Column::Exit};
        columns_.resize(std::min(columns_.size(), firstRow.size()));
    }

    void readHeader(const Cells& cells) {
        for (const std::string& cell : cells) {
            const auto [name, unit] = headingOf(cell);
            std::optional<Column> column;
            if (!contains(kRemarks, name)) {
                const Source source{file_, row_, fmt::format("row {}, column {}", row_, columns_.size() + 1),
                                    shorten(cell)};
                const auto index = std::find(kColumnNames.begin(), kColumnNames.end(), name) - kColumnNames.begin();
                if (index == std::ssize(kColumnNames)) {
                    throw InputError(source, fmt::format("unknown column{}; must be {}, or one that is not read: id, "
                                                         "name, note or comment",
                                                         suggestionFor(name, kColumnNames), listOf(kColumnNames)));
                }
                column = static_cast<Column>(index);
                if (std::count(columns_.begin(), columns_.end(), column) > 0) {
                    throw InputError(source, "an earlier column has this name");
                }
                if (!unit.empty() && !kColumnUnits[index].empty() && unit != kColumnUnits[index]) {
                    throw InputError(source, fmt::format("must be in {}", kColumnUnits[index]));
                }
            }
            columns_.push_back(column);
        }
    }

    Position positionIn(const Cells& cells) {
        if (cells.size() > columns_.size()) {
            refuseRow(
                fmt::format("has {} cells, and the file has {} columns; beside decimal commas, separate the cells "
                            "with semicolons",
                            cells.size(), columns_.size()));
        }
        Position position;
        for (std::size_t index = 0; index < columns_.size(); ++index) {
            const std::string cell = index < cells.size() ? cells[index] : "";
            const std::optional<Column> column = columns_[index];
            if (column && (!cell.empty() || *column <= Column::Y)) readCell(*column, cell, position);
        }
        position.source = {file_, row_, fmt::format("row {}", row_),
                           fmt::format("({}, {})", position.point.x, position.point.y)};
        return position;
    }

    void readCell(Column column, const std::string& cell, Position& position) {
        switch (column) {
            case Column::X:
                position.point.x = readNumber(column, cell, kCoordinate);
                break;
            case Column::Y:
                position.point.y = readNumber(column, cell, kCoordinate);
                break;
            case Column::Z:
                position.z = readNumber(column, cell, kHeight);
                break;
            case Column::Time:
                position.time = readNumber(column, cell, kTime);
                break;
            case Column::Speed:
                position.speed = readNumber(column, cell, kSpeed);
                break;
            case Column::Group:
                position.group = groups_[readName(column, cell, groups_)];
                break;
            case Column::Exit:
                position.exit = readName(column, cell, exits_);
                break;
        }
    }

    double readNumber(Column column, const std::string& cell, Range range) {
        const std::optional<double> number = numberIn(cell);
        if (!number || !(*number >= range.min && *number <= range.max)) {
            refuseCell(column, cell, fmt::format("must be a number {} {}", field::describe(range), range.unit));
        }
        const std::size_t mark = cell.find_first_of(".,");
        if (mark == std::string::npos) return *number;
        if (decimalMark_ == '\0') decimalMark_ = cell[mark];
        const bool likeThousands = separator_ == ',' && cell[mark] == ',' && cell.size() - mark == 4;
        if (cell[mark] != decimalMark_ || likeThousands) {
            refuseCell(
                column, cell,
                "it is unclear what marks decimals in this file; use points throughout, and no mark for thousands");
        }
        return *number;
    }

    int readName(Column column, const std::string& cell, const Words& names) const {
        const auto found = std::find(names.begin(), names.end(), cell);
        if (found != names.end()) return static_cast<int>(found - names.begin());
        if (names.empty()) refuseCell(column, cell, "must be the name of an [[exit]], and there is none");
        // The two look alike, so the usual message would only puzzle.
        const bool decomposed = cell.find('\xCC') != std::string::npos;
        refuseCell(
            column, cell,
            "must be " + listOf(names, "\"") + suggestionFor(cell, names) +
                (decomposed ? ". Its accents are separate characters (Unicode NFD): type the name alike in both files"
                            : ""));
    }

    [[noreturn]] void refuseCell(Column column, const std::string& cell, const std::string& problem) const {
        const std::string place = fmt::format("row {}, column {}", row_, kColumnNames[static_cast<int>(column)]);
        throw InputError({file_, row_, place, quote(shorten(cell))}, problem);
    }

    [[noreturn]] void refuseRow(const std::string& problem) const {
        throw InputError({file_, row_, fmt::format("row {}", row_)}, problem);
    }

    std::string file_;
    CsvReader csv_;
    Words groups_;
    Words exits_;
    char separator_ = ',';
    char decimalMark_ = '\0';
    std::vector<std::optional<Column>> columns_;  ///< Nothing for a remark.
    int row_ = 0;
};

}  // namespace

std::vector<Position> readPositions(const std::filesystem::path& file, const Source& namedAt,
                                    const Scenario& scenario) {
    const std::string text = readTextFile(file, namedAt);
    return PositionsReader(text, file.string(), scenario).read();
}

}  // namespace throng
