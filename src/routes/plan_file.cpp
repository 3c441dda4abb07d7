#include "throng/routes/plan_file.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "throng/core/installation.hpp"
#include "throng/core/text_file.hpp"

namespace throng {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kPlanVersion = 1;
constexpr std::string_view kFormat = "throng routes";
constexpr double kMostCoordinate = 2e8;  // m
constexpr double kMostWidth = 1e6;       // m
constexpr int kMostNesting = 8;

double rounded(double number, double perUnit = 1000) {
    return std::round(number * perUnit) / perUnit;
}

Json jsonOf(glm::dvec3 point) {
    return {rounded(point.x), rounded(point.y), rounded(point.z)};
}

/// One row to a line, so that the file can be read and compared.
std::string rowsOf(const std::vector<Json>& rows) {
    std::string text = "[";
    for (const Json& row : rows) text += (text.size() > 1 ? ",\n    " : "\n    ") + row.dump();
    return text + (rows.empty() ? "]" : "\n  ]");
}

/// A part of the file, which knows its own name.
class Part {
public:
    Part(const Json& json, const std::filesystem::path& file, std::string name)
        : json_(json), file_(file), name_(std::move(name)) {}

    [[noreturn]] void refuse(std::string_view problem) const {
        throw InputError({file_.string()},
                         fmt::format("the plan is damaged: {} {}; run `throng optimize` again", name_, problem));
    }

    bool has(const char* key) const { return json_.contains(key); }
    Part operator[](const char* key) const {
        if (!has(key)) refuse(fmt::format("has no \"{}\"", key));
        return {json_[key], file_, name_ == "it" ? key : name_ + "." + key};
    }
    std::vector<Part> list(std::size_t least = 0, std::size_t most = std::numeric_limits<std::size_t>::max()) const {
        if (!json_.is_array() || json_.size() < least || json_.size() > most)
            refuse(fmt::format("must be a list of {}{} items", least == most ? "" : "at least ", least));
        std::vector<Part> parts;
        for (const Json& item : json_) parts.emplace_back(item, file_, fmt::format("{}.{}", name_, parts.size()));
        return parts;
    }
    double number(double least, double most) const {
        if (!json_.is_number() || json_ < least || json_ > most)
            refuse(fmt::format("must be a number from {} to {}", least, most));
        return json_.get<double>();
    }
    std::uint32_t index(std::size_t count) const {
        const double value = json_.is_number() ? json_.get<double>() : -1;
        if (value < 0 || value >= static_cast<double>(count) || value != std::floor(value))
            refuse(fmt::format("must be a whole number under {}", count));
        return static_cast<std::uint32_t>(value);
    }
    bool flag() const {
        if (!json_.is_boolean()) refuse("must be true or false");
        return json_.get<bool>();
    }
    std::string text() const {
        const auto isControl = [](unsigned char byte) { return byte < ' '; };
        if (!json_.is_string() || std::ranges::any_of(json_.get<std::string>(), isControl))
            refuse("must be one line of text");
        return json_.get<std::string>();
    }
    glm::dvec3 point() const {
        glm::dvec3 point;
        int axis = 0;
        for (const Part& part : list(3, 3)) point[axis++] = part.number(-kMostCoordinate, kMostCoordinate);
        return point;
    }

private:
    const Json& json_;
    const std::filesystem::path& file_;
    std::string name_;
};

Json parse(const PlanFile& file) {
    const Source source{file.path.string()};
    Json json;
    try {
        json = Json::parse(file.text, [&](int depth, Json::parse_event_t, const Json&) {
            if (depth > kMostNesting) throw InputError(source, "this is no route plan: it is nested too deeply");
            return true;
        });
    } catch (const Json::exception& error) {
        const std::string_view what = error.what();
        throw InputError(source,
                         fmt::format("the plan is damaged or cut short: {}", what.substr(what.find(' ') + 1, 200)));
    }
    if (!json.is_object() || json.value("format", Json()) != kFormat)
        throw InputError(source, "this is no route plan; give the routes.json that `throng optimize` wrote");
    if (const double version = Part(json, file.path, "it")["version"].number(1, 1e9); version > kPlanVersion) {
        throw InputError(
            source, fmt::format("the plan has version {}, and this throng reads up to {}; use a newer throng", version,
                                kPlanVersion));
    }
    return json;
}

void readScene(const Part& scene, PlanFile& file) {
    file.scene = {scene["extent"].number(0, 1e18), scene["centre"].point()};
    file.origin = scene["origin"].point();
    for (const Part& exit : scene["exits"].list(1))
        file.scene.exits.push_back({exit["name"].text(), exit["centre"].point(), exit["area"].number(0, 1e18)});
}

Vec3 placeOf(const Part& part, const PlanFile& file) {
    return part.point() - glm::dvec3(file.origin, 0);
}

void readNode(const Part& part, PlanFile& file) {
    RoadGraph::Node& node = file.graph.nodes.emplace_back();
    node.point = placeOf(part["at"], file);
    node.across = {node.point, node.point};
    if (part.has("width")) node.width = static_cast<float>(part["width"].number(0, kMostWidth));
    if (part.has("exit")) {
        node.exit = static_cast<std::int32_t>(part["exit"].index(file.scene.exits.size()));
    } else if (node.isNarrow()) {
        const std::vector<Part> ends = part["across"].list(2, 2);
        node.across = {placeOf(ends[0], file), placeOf(ends[1], file)};
        if (glm::distance(closestPoint(node.across, node.point), Vec2(node.point)) > 1 ||
            glm::distance(node.across.from, node.across.to) > 2000)
            part["across"].refuse("must be a line through the node");
    }
}

void readRoad(const Part& part, PlanFile& file) {
    RoadGraph::Road& road = file.graph.roads.emplace_back();
    for (const Part& point : part["path"].list(2)) road.path.push_back(placeOf(point, file));
    road.width = static_cast<float>(part["width"].number(0, kMostWidth));
    file.plan.divisions.push_back(static_cast<float>(part["division"].number(0, 1)));
    for (std::size_t side = 0; side < 2; ++side) {
        road.nodes[side] = part["nodes"].list(2, 2)[side].index(file.graph.nodes.size());
        file.plan.shares.push_back(static_cast<float>(part["shares"].list(2, 2)[side].number(0, 1)));
        file.plan.arrivals.push_back(static_cast<float>(part["arrivals"].list(2, 2)[side].number(0, 1e9)));
    }
}

void checkWaysOut(const Part& whole, const PlanFile& file) {
    const std::vector<std::vector<RoadEnd>> ends = file.graph.ends();
    for (NodeId node = 0; node < ends.size(); ++node) {
        float sum = 0;
        for (const RoadEnd end : ends[node]) sum += file.plan.shares[end];
        const bool isExit = file.graph.nodes[node].exit != kNoExit;
        if (isExit ? sum > 0 : std::abs(sum - 1) > 0.01f)
            whole["nodes"].list()[node].refuse(fmt::format("has shares that add up to {:.2f}, not {:d}", sum, !isExit));
    }
    if (upstreamFirst(file.graph, ends, file.plan.shares).size() < ends.size()) whole.refuse("leads in a circle");
}

/// From its path and text.
PlanFile completed(PlanFile file) {
    const Json json = parse(file);
    const Part whole(json, file.path, "it");
    readScene(whole["scene"], file);
    for (const Part& node : whole["nodes"].list(1)) readNode(node, file);
    for (const Part& road : whole["roads"].list()) readRoad(road, file);
    for (const Part& node : whole["bottlenecks"].list())
        file.plan.bottlenecks.push_back(node.index(file.graph.nodes.size()));
    for (const Part& one : whole["adjustments"].list()) {
        file.plan.adjustments.push_back(
            {placeOf(one["at"], file), placeOf(one["like"], file), static_cast<float>(one["side"].number(0.5, 100))});
    }
    file.plan.keepsToRoads = whole["keeps_to_roads"].flag();
    checkWaysOut(whole, file);
    return file;
}

}  // namespace

std::string formatPlan(const RoadMap& map, std::span<const Exit> exits, const RoutePlan& plan) {
    const glm::dvec3 origin(map.premises().scene.origin, 0);
    const auto placed = [&](Vec3 point) { return jsonOf(glm::dvec3(point) + origin); };
    const SceneMark mark = markOf(map.premises(), exits);
    Json scene = {{"extent", rounded(mark.extent)},
                  {"centre", jsonOf(mark.centre)},
                  {"origin", {origin.x, origin.y, 0}},
                  {"exits", Json::array()}};
    for (const auto& [name, centre, area] : mark.exits)
        scene["exits"].push_back({{"name", name}, {"centre", jsonOf(centre)}, {"area", rounded(area)}});

    std::vector<Json> nodes;
    for (const RoadGraph::Node& node : map.graph().nodes) {
        Json& row = nodes.emplace_back(Json{{"at", placed(node.point)}});
        if (node.isNarrow()) row["width"] = rounded(node.width);
        if (node.exit != kNoExit) {
            row["exit"] = node.exit;
        } else if (node.isNarrow()) {
            row["across"] = {placed({node.across.from, node.point.z}), placed({node.across.to, node.point.z})};
        }
    }
    std::vector<Json> roads;
    for (const RoadGraph::Road& road : map.graph().roads) {
        const RoadEnd end = endOf(roads.size(), 0);
        Json path;
        for (const Vec3 point : road.path) path.push_back(placed(point));
        // A division point may part two people who stand side by side, so it keeps every digit.
        roads.push_back({{"nodes", road.nodes},
                         {"width", rounded(road.width)},
                         {"division", plan.divisions[roadOf(end)]},
                         {"shares", {rounded(plan.shares[end], 1e4), rounded(plan.shares[end + 1], 1e4)}},
                         {"arrivals", {rounded(plan.arrivals[end], 10), rounded(plan.arrivals[end + 1], 10)}},
                         {"path", path}});
    }
    std::vector<Json> adjustments;
    adjustments.reserve(plan.adjustments.size());
    for (const auto& [at, like, side] : plan.adjustments)
        adjustments.push_back({{"at", placed(at)}, {"side", side}, {"like", placed(like)}});
    return fmt::format(R"({{
  "format": "{}",
  "version": {},
  "throng_version": "{}",
  "scene": {},
  "nodes": {},
  "roads": {},
  "keeps_to_roads": {},
  "bottlenecks": {},
  "adjustments": {}
}}
)",
                       kFormat, kPlanVersion, productVersion(), scene.dump(), rowsOf(nodes), rowsOf(roads),
                       plan.keepsToRoads, Json(plan.bottlenecks).dump(), rowsOf(adjustments));
}

PlanFile planFileOf(const RoadMap& map, std::span<const Exit> exits, const RoutePlan& plan) {
    return completed({"routes.json", formatPlan(map, exits, plan)});
}

PlanFile readPlan(const std::filesystem::path& path) {
    return completed({path, readTextFile(path)});
}

}  // namespace throng
