#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "throng/core/text_file.hpp"
#include "throng/scenario/drawing.hpp"
#include "wording.hpp"

namespace throng {
namespace {

constexpr std::size_t kMostMegabytes = 256;

struct Role {
    NameList DrawingLayers::*named;
    std::vector<std::string> usual;  ///< JuPedSim's, whose users also leave out the prefix.
};

/// In the order of LayerRole.
const std::array<Role, 7> kRoles = {{{&DrawingLayers::walls, {}},
                                     {&DrawingLayers::floor, {"jps-walkablearea", "walkablearea"}},
                                     {&DrawingLayers::obstacles, {"jps-obstacles", "obstacles"}},
                                     {&DrawingLayers::exits, {"jps-exits", "exits"}},
                                     {&DrawingLayers::startAreas, {"jps-distributions", "distributions"}},
                                     {&DrawingLayers::journeys, {"jps-journeys", "journeys"}},
                                     {nullptr, {"jps-parameters", "parameters"}}}};

template <class Item>
std::vector<Item> gather(const PlanDrawing& plan, LayerRole role, std::vector<Item> Layer::*items) {
    std::vector<Item> all;
    for (const Layer& layer : plan.drawing().layers) {
        if (plan.has(role, layer.name)) all.insert(all.end(), (layer.*items).begin(), (layer.*items).end());
    }
    return all;
}

/// A misspelt layer would leave walls out unnoticed.
void requireLayers(const NameList& named, const PlanDrawing& plan) {
    Words names;
    for (const Layer& layer : plan.drawing().layers) names.emplace_back(layer.name);
    for (const std::string& pattern : named.names) {
        if (std::ranges::any_of(names, [&](std::string_view name) { return matchesPattern(name, pattern); })) continue;
        throw InputError(named.source, fmt::format("nothing is drawn on a layer \"{}\"{}; the drawing has {}", pattern,
                                                   suggestionFor(pattern, names), plan.layerList()));
    }
}

}  // namespace

bool PlanDrawing::isDrawing(const std::filesystem::path& file) {
    return inSmallLetters(file.extension().string()) == ".dxf";
}

PlanDrawing::PlanDrawing(const SceneSettings& scene, const Floor* floor, const std::vector<LayerRole>& roles)
    : layers_(scene.layers), source_(floor != nullptr ? floor->source : scene.source) {
    const DrawingLayers& own = floor != nullptr ? floor->layers : scene.layers;
    for (const Role& role : kRoles) {
        if (role.named != nullptr && (own.*role.named).given) layers_.*role.named = own.*role.named;
    }
    const std::filesystem::path& file = floor != nullptr ? floor->file : scene.file;
    const auto isWanted = [&](const std::string& layer) {
        return std::ranges::any_of(roles, [&](LayerRole role) { return has(role, layer); });
    };
    drawing_ = parseDxf(readFileBytes(file, source_, kMostMegabytes), file, scene.scale, isWanted);
    for (const Role& role : kRoles) {
        if (role.named != nullptr) requireLayers(own.*role.named, *this);
    }
}

bool PlanDrawing::has(LayerRole role, const std::string& layer) const {
    const auto& [named, usual] = kRoles.at(static_cast<std::size_t>(role));
    const bool given = named != nullptr && (layers_.*named).given;
    return std::ranges::any_of(given ? (layers_.*named).names : usual,
                               [&](const std::string& pattern) { return matchesPattern(layer, pattern); });
}

std::vector<Stroke> PlanDrawing::strokes(LayerRole role) const {
    return gather(*this, role, &Layer::strokes);
}

std::vector<Label> PlanDrawing::labels(LayerRole role) const {
    return gather(*this, role, &Layer::labels);
}

std::string PlanDrawing::layerList() const {
    constexpr std::size_t kMostListed = 200;
    std::string list;
    for (std::size_t index = 0; index < drawing_.layers.size(); ++index) {
        if (index == kMostListed) return list + fmt::format(" and {} more layers", drawing_.layers.size() - index);
        if (index > 0) list += index + 1 == drawing_.layers.size() ? " and " : ", ";
        list += fmt::format("\"{}\" ({})", drawing_.layers[index].name, drawing_.layers[index].entities);
    }
    return list.empty() ? "nothing on any layer" : list;
}

}  // namespace throng
