// One list of fields for each struct serves to write it and to read it.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "throng/core/error.hpp"
#include "throng/results/digest.hpp"

namespace throng {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kDigestVersion = 1;
constexpr int kDeepestJson = 16;
constexpr double kLargestNumber = 1e9;

// clang-format off
void fields(Summary& of, auto&& visit) {
    visit("people", of.people); visit("evacuated", of.evacuated); visit("remaining", of.remaining);
    visit("safe", of.safe); visit("swept_away", of.sweptAway); visit("fallen", of.fallen);
    visit("evacuation_time", of.evacuationTime); visit("mean_evacuation_time", of.meanEvacuationTime);
}
void fields(AlarmSummary& of, auto&& visit) {
    visit("time", of.time); visit("inside", of.inside);
    visit("evacuation_time", of.evacuationTime); visit("mean_evacuation_time", of.meanEvacuationTime);
}
void fields(ExitUse& of, auto&& visit) {
    visit("name", of.name); visit("refuge", of.refuge); visit("count", of.count); visit("first", of.first);
    visit("last", of.last); visit("flow", of.flow); visit("taken", of.taken);
}
void fields(GroupTimes& of, auto&& visit) {
    visit("name", of.name); visit("people", of.people); visit("out", of.out); visit("fallen", of.fallen);
    visit("mean_start", of.meanStart); visit("mean_distance", of.meanDistance); visit("mean_time", of.meanTime);
    visit("last_time", of.lastTime);
}
void fields(HarmCounts& of, auto&& visit) {
    for (std::size_t band = 0; band < of.inBand.size(); ++band) visit(kHarmBandNames[band].data(), of.inBand[band]);
    visit("trodden", of.trodden); visit("peak_chest_load", of.peakChestLoad);
}
void fields(CrowdingMap& of, auto&& visit) { visit("cell_size", of.cellSize); visit("cells", of.cells); }
void fields(FloodMap& of, auto&& visit) { visit("cell_size", of.cellSize); visit("until", of.until); visit("peaks", of.peaks); }
void fields(Digest& of, auto&& visit) {
    visit("complete", of.complete); visit("seconds", of.seconds); visit("state_hash", of.stateHash);
    visit("summary", of.summary); visit("half_out", of.halfOut); visit("most_out", of.mostOut); visit("left", of.left);
    visit("inside", of.inside); visit("exits", of.exits); visit("groups", of.groups); visit("ragdolls", of.ragdolls);
    visit("harm", of.harm); visit("peak_force", of.peakForce); visit("peak_part", of.peakPart);
    visit("busiest_time", of.busiestTime); visit("peak_density", of.peakDensity);
    visit("longest_congestion", of.longestCongestion); visit("warnings", of.warnings);
    visit("crowding", of.crowding); visit("flood", of.flood);
}

// These are many, so each is a bare list of numbers.
auto numbersOf(glm::dvec2& of) { return std::tie(of.x, of.y); }
auto numbersOf(CrowdingCell& of) { return std::tie(of.floor, of.square.x, of.square.y, of.peak, of.crowded, of.congested); }
auto numbersOf(FloodPeak& of) { return std::tie(of.square.x, of.square.y, of.bed, of.depth, of.arrival, of.hazardClass); }
// clang-format on

template <class Value>
Json written(Value& value) {
    if constexpr (std::is_floating_point_v<Value>) {
        return std::round(static_cast<double>(value) * 1e6) / 1e6;
    } else if constexpr (std::is_same_v<Value, std::optional<double>>) {
        return value ? written(*value) : Json(nullptr);
    } else if constexpr (requires { numbersOf(value); }) {
        return std::apply([](auto&... numbers) { return Json::array({written(numbers)...}); }, numbersOf(value));
    } else if constexpr (requires { value.emplace_back(); }) {
        Json list = Json::array();
        for (auto& item : value) list.push_back(written(item));
        return list;
    } else if constexpr (std::is_constructible_v<Json, Value>) {
        return value;
    } else {
        Json object = Json::object();
        fields(value, [&object](const char* key, auto& member) { object[key] = written(member); });
        return object;
    }
}

template <class Value>
void take(const Json& json, Value& value) {
    if constexpr (std::is_arithmetic_v<Value> && !std::is_same_v<Value, bool>) {
        value = static_cast<Value>(std::clamp(json.get<double>(), -kLargestNumber, kLargestNumber));
    } else if constexpr (std::is_same_v<Value, std::optional<double>>) {
        if (!json.is_null()) take(json, value.emplace());
    } else if constexpr (requires { numbersOf(value); }) {
        std::size_t index = 0;
        std::apply([&](auto&... numbers) { (take(json.at(index++), numbers), ...); }, numbersOf(value));
    } else if constexpr (requires { value.emplace_back(); }) {
        for (const Json& item : json) take(item, value.emplace_back());
    } else if constexpr (std::is_same_v<Value, std::map<std::string, int>>) {
        for (const auto& item : json.items()) take(item.value(), value[item.key()]);
    } else if constexpr (std::is_constructible_v<Json, Value>) {
        value = json.get<Value>();
    } else {
        fields(value, [&json](const char* key, auto& member) { take(json.at(key), member); });
    }
}

/// Not an object if it is damaged. Copying a deeply nested one would overflow the stack.
Json parsed(std::string_view text) {
    int depth = 0;
    bool quoted = false;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char letter = text[index];
        if (letter == '\\') ++index;
        if (letter == '"') quoted = !quoted;
        if (!quoted && (letter == ']' || letter == '}')) --depth;
        if (!quoted && (letter == '[' || letter == '{') && ++depth > kDeepestJson) return nullptr;
    }
    return Json::parse(text, nullptr, false);
}

void flatten(const Json& object, const std::string& prefix, Figures& figures) {
    for (const auto& item : object.items()) {
        const std::string key = prefix + item.key();
        const Json& value = item.value();
        if (key == "version" || key == "wall_seconds") continue;
        if (value.is_object()) flatten(value, key + ".", figures);
        if (value.is_number()) figures.emplace_back(key, value.dump());
        if (value.is_null() && key != "harm") figures.emplace_back(key, "");
        if (value.is_string() && key == "state_hash") figures.emplace_back(key, value.get<std::string>());
    }
}

}  // namespace

std::string digestJson(const Digest& digest) {
    Digest copy = digest;  // The lists of fields bind to members that they could change.
    Json json = {{"version", kDigestVersion}};
    fields(copy, [&json](const char* key, auto& member) { json[key] = written(member); });
    if (copy.summary.alarm) json["alarm"] = written(*copy.summary.alarm);
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::optional<Digest> parseDigest(std::string_view json, const std::string& file) try {
    const Json document = parsed(json);
    if (document.at("version").get<double>() > kDigestVersion) {
        throw InputError({file}, fmt::format("it needs a newer throng; this one reads version {}", kDigestVersion));
    }
    Digest digest;
    take(document, digest);
    if (document.contains("alarm")) take(document.at("alarm"), digest.summary.alarm.emplace());
    return digest;
} catch (const Json::exception&) {
    return std::nullopt;
}

std::optional<Figures> parseFigures(std::string_view json) {
    const Json document = parsed(json);
    if (!document.is_object()) return std::nullopt;
    Figures figures;
    flatten(document, "", figures);
    return figures;
}

}  // namespace throng
