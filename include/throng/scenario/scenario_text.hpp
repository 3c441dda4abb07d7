#pragma once

#include <filesystem>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace throng {

/// A scenario's TOML, with edits that leave every other byte as the user wrote it.
///
/// A key is as for --set, such as "crowd.0.count", and a part of it may be in double quotes. A value is TOML. Each edit
/// is checked by reading the result back; one that fails throws InputError and changes nothing.
class ScenarioText {
public:
    using Row = std::vector<std::pair<std::string, std::string>>;

    /// `overrides` are KEY=VALUE. They stay out of the text until an edit touches their key or their kind of row.
    /// Throws InputError if `text` is not TOML.
    explicit ScenarioText(std::string text, std::vector<std::string> overrides = {});

    const std::string& text() const { return text_; }
    /// Those that are not written in.
    const std::vector<std::string>& overrides() const { return overrides_; }
    /// The comments that had to go with what was removed or replaced.
    const std::vector<std::string>& lostComments() const { return lostComments_; }

    /// The value on one line, with the overrides applied. Nothing if it is not given.
    std::optional<std::string> get(std::string_view key) const;
    /// The same as it stands in the text, with its line breaks and comments, where it stands in one piece.
    std::optional<std::string> written(std::string_view key) const;
    /// What a string says. Nothing for any other value.
    std::optional<std::string> string(std::string_view key) const;
    bool has(std::string_view key) const;
    /// Each from its # on, in the text's order.
    std::vector<std::string> comments() const;
    /// How many rows a section such as "exit" or "flood.water" has, with the overrides applied.
    std::size_t count(std::string_view section) const;

    /// Adds the key, its table or the next row, where that is missing.
    void set(std::string_view key, std::string_view value);
    /// A key, a table, or a row such as "exit.1". It need not be there.
    void remove(std::string_view key);
    /// Adds a row after the others of its section, and returns its number.
    std::size_t append(std::string_view section, const Row& row);
    void removeAll(std::string_view section) { remove(section); }

    /// Those that touch `key`, or else all.
    void writeInOverrides(std::string_view key = {});
    /// Rewrites the relative paths of other files, which hold for the scenario file `from`, to hold for `to`.
    void move(const std::filesystem::path& from, const std::filesystem::path& to);

private:
    struct Reading;

    /// With an empty key, all of them.
    void writeInOverridesOf(std::string_view key);
    void put(std::string_view key, std::string_view value);
    void adopt(std::string text);

    std::string text_;
    std::vector<std::string> overrides_;
    std::vector<std::string> lostComments_;
    std::shared_ptr<const Reading> reading_;
};

/// Those of `before` that `after` lacks, counting repeats.
std::vector<std::string> commentsMissing(const std::vector<std::string>& before, const std::vector<std::string>& after);

std::string tomlString(std::string_view text);
/// The shortest text that reads back as the same number.
std::string tomlNumber(double number);
std::string tomlNumber(float number);
/// A point or a box, such as [1, 2.5].
std::string tomlNumbers(std::span<const double> numbers);
inline std::string tomlNumbers(std::initializer_list<double> numbers) {
    return tomlNumbers(std::span(numbers.begin(), numbers.size()));
}
/// One part of a key, in quotes if it needs them.
std::string tomlKey(std::string_view name);

}  // namespace throng
