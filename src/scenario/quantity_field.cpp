#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "field.hpp"

namespace throng::field {
namespace {

constexpr std::string_view kForms =
    "a number, { exponential }, { min, max }, { mean, sd } or { log_mean, log_sd, shift }";
/// Limits that leave less of a distribution than this contradict it, and would make drawing from it slow.
constexpr double kLeastShareKept = 0.01;
constexpr Range kLogMean{-20, 20};
constexpr Range kLogSd{0, 10};

Quantity::Kind kindOf(const Entry& table) {
    if (table.find("exponential")) return Quantity::Kind::Exponential;
    if (table.find("log_mean") || table.find("log_sd")) return Quantity::Kind::LogNormal;
    return table.find("mean") || table.find("sd") ? Quantity::Kind::Normal : Quantity::Kind::Uniform;
}

void checkKeys(const Entry& table, Quantity::Kind kind) {
    const Words all = {"min", "max", "mean", "sd", "log_mean", "log_sd", "shift", "exponential"};
    Words fitting = {"min", "max"};
    if (kind == Quantity::Kind::Exponential) fitting.emplace_back("exponential");
    if (kind == Quantity::Kind::Normal) fitting.insert(fitting.end(), {"mean", "sd"});
    if (kind == Quantity::Kind::LogNormal) fitting.insert(fitting.end(), {"log_mean", "log_sd", "shift"});
    for (std::size_t index = 0; index < table.size(); ++index) {
        const std::string& key = table.value().items[index].key;
        if (contains(fitting, key)) continue;
        const std::string problem =
            contains(all, key) ? "does not go with the keys beside it" : "unknown key" + suggestionFor(key, all);
        table[index].refuse(fmt::format("{}; a quantity is {}", problem, kForms));
    }
}

/// The share of a normal or log-normal distribution that lies from `min` to `max`.
double shareBetween(const Quantity& quantity, double min, double max) {
    if (quantity.kind == Quantity::Kind::LogNormal) {
        min = std::log(std::max(min - quantity.shift, 0.0));
        max = std::log(std::max(max - quantity.shift, 0.0));
    }
    if (quantity.sd == 0) return min <= quantity.mean && quantity.mean <= max ? 1 : 0;
    const auto above = [&](double x) { return std::erfc((x - quantity.mean) / quantity.sd / std::numbers::sqrt2) / 2; };
    return above(min) - above(max);
}

Quantity readDistribution(const Entry& table, Range range) {
    const auto read = [&table](std::string_view key, Range limits, std::optional<double> fallback = std::nullopt) {
        if (const std::optional<Entry> entry = table.find(key)) return readNumber(*entry, limits);
        if (!fallback) table.refuse(fmt::format("needs {}; a quantity is {}", key, kForms));
        return *fallback;
    };
    Quantity quantity{.kind = kindOf(table)};
    checkKeys(table, quantity.kind);
    const bool uniform = quantity.kind == Quantity::Kind::Uniform;
    const double min = uniform ? read("min", range) : read("min", range, range.min);
    const double max = uniform ? read("max", range) : read("max", range, range.max);
    if (min > max) table.refuse("min must not be above max");
    quantity.min = min;
    quantity.max = max;
    if (uniform) return quantity;
    if (quantity.kind == Quantity::Kind::Exponential) {
        quantity.mean = read("exponential", {std::max(range.min, 0.001), range.max, range.unit});
        return quantity;
    }

    const Range fromZero{0, range.max, range.unit};
    const bool normal = quantity.kind == Quantity::Kind::Normal;
    quantity.mean = normal ? read("mean", range) : read("log_mean", kLogMean);
    quantity.sd = normal ? read("sd", fromZero) : read("log_sd", kLogSd);
    quantity.shift = read("shift", fromZero, 0);
    if (shareBetween(quantity, min, max) < kLeastShareKept) {
        table.refuse(fmt::format("at least {} % of the distribution must lie {} {}", 100 * kLeastShareKept,
                                 describe({min, max}), range.unit));
    }
    return quantity;
}

std::string formatQuantity(const Quantity& quantity) {
    if (quantity.kind == Quantity::Kind::Fixed) return formatNumber(quantity.mean);
    std::string text;
    const auto add = [&text](std::string_view key, std::optional<double> number) {
        if (number) text += fmt::format("{} {} = {}", text.empty() ? "{" : ",", key, formatNumber(*number));
    };
    if (quantity.kind == Quantity::Kind::Normal) {
        add("mean", quantity.mean);
        add("sd", quantity.sd);
    } else if (quantity.kind == Quantity::Kind::Exponential) {
        add("exponential", quantity.mean);
    } else if (quantity.kind == Quantity::Kind::LogNormal) {
        add("log_mean", quantity.mean);
        add("log_sd", quantity.sd);
        add("shift", quantity.shift);
    }
    add("min", quantity.min);
    add("max", quantity.max);
    return text + " }";
}

}  // namespace

Field quantity(Quantity& target, Range range) {
    const auto read = [&target, range](const Entry& entry) {
        if (entry.value().isNumber()) {
            target = {.mean = readNumber(entry, range)};
        } else if (entry.value().kind == Value::Kind::Table) {
            target = readDistribution(entry, range);
        } else {
            entry.refuse(fmt::format("must be {}, {} {}", kForms, describe(range), range.unit));
        }
    };
    return {"a quantity " + describe(range), range.unit, read,
            [&target](const std::filesystem::path&) { return formatQuantity(target); }};
}

Field quantity(std::optional<Quantity>& target, Range range) {
    return optional(target, [range](Quantity& plain) { return quantity(plain, range); });
}

}  // namespace throng::field
