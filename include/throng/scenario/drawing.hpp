#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "throng/scenario/scenario.hpp"

/// A DXF drawing seen from above, in metres, with its curves cut into straight pieces and its blocks put in place.
namespace throng {

struct Stroke {
    std::vector<glm::dvec2> points;  ///< At least two. A closed stroke does not repeat its first.
    bool closed = false;
    double width = 0;
    bool symbol = false;  ///< It is in a block, and has its layer from where that is inserted.
};

struct Label {
    glm::dvec2 point{0};
    std::string text;
};

struct Layer {
    std::string name;
    std::size_t entities = 0;
    // The rest is filled only for a layer that was asked for.
    std::vector<Stroke> strokes;
    std::vector<Label> labels;
    std::map<std::string, std::size_t> unread;  ///< How many there are of each kind of shape that is not understood.
};

struct Drawing {
    std::string unit;           ///< The one that it declares, such as "millimetres"; empty if none.
    double metresPerUnit = 1;   ///< As it was read.
    std::vector<Layer> layers;  ///< Those that hold anything, by name.
};

/// `scale` replaces the drawing's own unit. Throws InputError with the line and the cause.
Drawing parseDxf(std::string_view bytes, const std::string& file, std::optional<double> scale,
                 const std::function<bool(const std::string& layer)>& isWanted);

enum class LayerRole { Walls, Floor, Obstacles, Exits, StartAreas, Journeys, Parameters };

/// One of a scenario's drawings, with what its layers stand for.
class PlanDrawing {
public:
    static bool isDrawing(const std::filesystem::path& file);

    /// Reads the shapes of the layers that have one of `roles`. `floor` is null for the scene's own file. Throws
    /// InputError, also for a layer that the scenario names and the drawing lacks.
    PlanDrawing(const SceneSettings& scene, const Floor* floor, const std::vector<LayerRole>& roles);

    const Drawing& drawing() const { return drawing_; }
    const Source& source() const { return source_; }
    bool has(LayerRole role, const std::string& layer) const;
    std::vector<Stroke> strokes(LayerRole role) const;
    std::vector<Label> labels(LayerRole role) const;
    /// Such as `"A-WALL" (120) and "A-DOOR" (14)`, for messages.
    std::string layerList() const;

private:
    DrawingLayers layers_;
    Source source_;
    Drawing drawing_;
};

}  // namespace throng
