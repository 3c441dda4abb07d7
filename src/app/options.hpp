#pragma once

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <charconv>

#include "throng/core/error.hpp"
#include "throng/core/parallel.hpp"

/// The pieces from which the commands' options are built.
namespace throng {

constexpr int kMostThreads = 1024;
constexpr std::int64_t kMostSeed = std::numeric_limits<std::int64_t>::max();

using Take = std::function<void(const std::string&)>;

inline CLI::Option* addText(CLI::App& command, const std::string& name, const std::string& type,
                            const std::string& help, const Take& take) {
    return command.add_option_function<std::string>(name, take, help)->type_name(type);
}

template <class Target>
Take into(Target& target) {
    return [&target](const std::string& text) { target = text; };
}

/// Stricter than CLI11, which lets NaN through a range and reads 010 as 8.
template <class Number>
Number numberOf(std::string_view option, const std::string& text, Number min, Number max) {
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error == std::errc() && *end == '\0' && number >= min && number <= max) return number;
    throw InputError(fmt::format("{} {}: must be a {}number from {} to {}", option, text,
                                 std::is_integral_v<Number> ? "whole " : "", min, max));
}

inline std::int64_t seedOf(const std::string& text) {
    return numberOf<std::int64_t>("--seed", text, 0, kMostSeed);
}

inline void addThreads(CLI::App& command) {
    addText(command, "--threads", "N", "How many to use; 0, the default, is one for each core",
            [](const std::string& text) { setThreadCount(numberOf("--threads", text, 0, kMostThreads)); });
}

}  // namespace throng
