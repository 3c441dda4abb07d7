#include "throng/scenario/row_settings.hpp"

#include <algorithm>

#include "csv.hpp"
#include "settings.hpp"

namespace throng {

std::string RowSetting::valueOf(std::string_view typed) const {
    typed = withoutPadding(typed);
    const bool punctuated = typed.find_first_of("[{\"'") == 0;
    const bool plain = !isName && typed.find('#') == std::string_view::npos;
    return (punctuated || plain) && parseTomlValue(typed) ? std::string(typed) : quote(typed);
}

std::string RowSetting::typedFor(std::string_view value) const {
    const std::optional<Value> read = parseTomlValue(value);
    const bool bare = read && read->kind == Value::Kind::Text && valueOf(read->text) == quote(read->text);
    return bare ? read->text : std::string(value);
}

std::vector<RowSetting> rowSettings(const Scenario& scenario, std::string_view section) {
    const auto found = std::ranges::find(sections(), section, &Section::name);
    if (found == sections().end()) throw std::invalid_argument("no section is named " + std::string(section));
    Scenario names{.exits = scenario.exits, .groups = scenario.groups};
    std::vector<RowSetting> all;
    for (const Setting& setting : found->bind(names, 0)) {
        const Field& field = setting.field;
        const bool required = setting.fallback == kRequired;
        const Words choices = field.choices ? field.choices() : Words();
        all.push_back({std::string(setting.key),
                       required ? "" : setting.fallback,
                       required,
                       field.allowed,
                       std::string(field.unit),
                       std::string(setting.meaning),
                       field.word != Field::Word::Value,
                       {choices.begin(), choices.end()}});
    }
    return all;
}

}  // namespace throng
