#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "throng/scenario/scenario.hpp"

namespace throng {

/// What the declaration of a setting says, for a form in which to change it.
struct RowSetting {
    std::string key;
    std::string fallback;  ///< The default as TOML; empty if there is none.
    bool required = false;
    std::string allowed;  ///< Completes "must be ...".
    std::string unit;
    std::string meaning;
    bool isName = false;               ///< A single word is text, even if it looks like a number.
    std::vector<std::string> choices;  ///< The usual values, without quotes, if they can be listed.

    /// As TOML. Like --set, it takes words without their quotes.
    std::string valueOf(std::string_view typed) const;
    /// The reverse.
    std::string typedFor(std::string_view value) const;
};

/// Those of a section such as "exit" or "flood.water". Their choices are the exits and groups of `scenario`.
std::vector<RowSetting> rowSettings(const Scenario& scenario, std::string_view section);

}  // namespace throng
