// Puts a drawing's blocks in place, and sorts what is drawn by layer.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <unordered_map>

#include "outline.hpp"
#include "throng/core/text_file.hpp"

namespace throng {
namespace dxf {
namespace {

constexpr int kMostNesting = 32;
constexpr double kCurveTolerance = 0.005;  // m
constexpr double kSamePoint = 1e-6;        // m
constexpr double kMostCoordinate = 1e11;

struct Unit {
    int code;
    std::string_view name;
    double metres;
};
constexpr std::array<Unit, 10> kUnits = {{{1, "inches", 0.0254},
                                          {2, "feet", 0.3048},
                                          {3, "miles", 1609.344},
                                          {4, "millimetres", 0.001},
                                          {5, "centimetres", 0.01},
                                          {6, "metres", 1},
                                          {7, "kilometres", 1000},
                                          {10, "yards", 0.9144},
                                          {14, "decimetres", 0.1},
                                          {21, "US survey feet", 1200.0 / 3937}}};

/// Nobody would take these for a wall.
constexpr std::array<std::string_view, 13> kAnnotations = {
    "ACAD_TABLE", "ATTDEF", "DIMENSION", "IMAGE",    "LEADER",  "MULTILEADER", "OLE2FRAME",
    "POINT",      "RAY",    "TOLERANCE", "VIEWPORT", "WIPEOUT", "XLINE"};

class Assembler {
public:
    Assembler(const Outline& outline, double metresPerUnit, const std::function<bool(const std::string&)>& isWanted)
        : outline_(outline), metresPerUnit_(metresPerUnit), isWanted_(isWanted) {}

    std::vector<Layer> layers() {
        sizeOf(outline_.model, 0);
        place(outline_.model, Placement({metresPerUnit_, 0, 0}, {0, metresPerUnit_, 0}, {0, 0, 1}), nullptr);
        std::vector<Layer> all;
        for (auto& [key, sheet] : sheets_) {
            if (sheet.layer.entities > 0) all.push_back(std::move(sheet.layer));
        }
        return all;
    }

private:
    struct Sheet {
        Layer layer;
        bool wanted = false;
    };

    struct Reference {
        Insert insert;
        const Block* block = nullptr;  ///< Null if the drawing does not hold it.
    };

    struct Size {
        double entities = 0;
        int nesting = 0;
    };

    const Reference& referenceOf(const Entity& entity) {
        const auto [found, isNew] = references_.try_emplace(&entity);
        Reference& reference = found->second;
        if (!isNew) return reference;
        reference.insert = insertOf(entity.body);
        const auto block = outline_.blocks.find(inSmallLetters(reference.insert.block));
        if (block != outline_.blocks.end() && !block->second.external) reference.block = &block->second;
        return reference;
    }

    /// A few blocks that insert each other can stand for billions of lines, so they are counted before they are placed.
    Size sizeOf(const Block& block, int depth) {
        if (const auto known = sizes_.find(&block); known != sizes_.end()) return known->second;
        Size size;
        for (const Entity& entity : block.entities) {
            ++size.entities;
            const Reference* reference = entity.type == "INSERT" ? &referenceOf(entity) : nullptr;
            if (reference == nullptr || reference->block == nullptr) continue;
            const Size inner = depth < kMostNesting ? sizeOf(*reference->block, depth + 1) : Size();
            size.nesting = std::max(size.nesting, inner.nesting + 1);
            size.entities += (inner.entities + 1) * reference->insert.columns * reference->insert.rows;
            if (depth + size.nesting > kMostNesting) {
                refuse(entity, fmt::format("blocks are nested over {} deep, or one inserts itself", kMostNesting));
            }
            if (size.entities > kMostEntities) {
                refuse(entity, fmt::format("with its blocks, the drawing has over {} entities; save a copy with only "
                                           "the plan's layers",
                                           kMostEntities));
            }
        }
        return sizes_[&block] = size;
    }

    Sheet& sheetOf(const Entity& entity) {
        Sheet*& sheet = sheetsAsWritten_[entity.layer];
        if (sheet != nullptr) return *sheet;
        if (sheetsAsWritten_.size() > kMostLayers)
            refuse(entity, fmt::format("too many layers: {} at most", kMostLayers));
        const std::string name = decoded(entity.layer, outline_.codePage);
        sheet = &sheets_.try_emplace(inSmallLetters(name), Sheet{{name}, isWanted_(name)}).first->second;
        return *sheet;
    }

    /// What a block has on layer 0 goes to the layer on which it is inserted.
    void place(const Block& block, const Placement& placement, Sheet* insertedOn) {
        for (const Entity& entity : block.entities) {
            const bool inherits = insertedOn != nullptr && entity.layer == "0";
            Sheet& sheet = inherits ? *insertedOn : sheetOf(entity);
            ++sheet.layer.entities;
            if (entity.type == "INSERT") {
                insert(referenceOf(entity), placement, sheet);
            } else if (sheet.wanted && (entity.type == "TEXT" || entity.type == "MTEXT")) {
                addLabel(entity, placement, sheet.layer);
            } else if (sheet.wanted && std::ranges::count(kAnnotations, entity.type) == 0) {
                addStroke(entity, placement, inherits, sheet.layer);
            }
        }
    }

    void insert(const Reference& reference, const Placement& outer, Sheet& sheet) {
        if (reference.block == nullptr) {
            if (sheet.wanted) ++sheet.layer.unread["INSERT of a block from another file"];
            return;
        }
        const Insert& array = reference.insert;
        const Placement fromBase({1, 0, 0}, {0, 1, 0}, {-reference.block->base, 1});
        for (int row = 0; row < array.rows; ++row) {
            for (int column = 0; column < array.columns; ++column) {
                Placement own = array.placement;
                own[2] += glm::dvec3(array.columnStep * (1.0 * column) + array.rowStep * (1.0 * row), 0);
                place(*reference.block, outer * own * fromBase, &sheet);
            }
        }
    }

    glm::dvec2 placed(glm::dvec2 local, const Placement& placement, const Entity& entity) {
        const glm::dvec2 point = placement * glm::dvec3(local, 1);
        if (!(std::abs(point.x) <= kMostCoordinate && std::abs(point.y) <= kMostCoordinate)) {
            refuse(entity, fmt::format("this shape has a coordinate that is not within ±{:g}", kMostCoordinate));
        }
        if (++points_ > kMostPoints) {
            refuse(entity,
                   fmt::format("the layers that are read have over {} points; name fewer of them", kMostPoints));
        }
        return point;
    }

    void addLabel(const Entity& entity, const Placement& placement, Layer& layer) {
        const auto [local, isNew] = labels_.try_emplace(&entity);
        if (isNew) local->second = labelOf(entity.body, outline_.codePage);
        layer.labels.push_back({placed(local->second.point, placement, entity), local->second.text});
    }

    void addStroke(const Entity& entity, const Placement& placement, bool symbol, Layer& layer) {
        constexpr std::size_t kLongestType = 40;
        const auto [found, isNew] = strokes_.try_emplace(&entity);
        std::optional<Stroke>& local = found->second;
        if (isNew) local = strokeOf(entity.type, entity.body, kCurveTolerance / metresPerUnit_);
        if (!local) {
            ++layer.unread[std::string(entity.type.substr(0, kLongestType))];
            return;
        }
        const double width = local->width * std::sqrt(std::abs(glm::determinant(placement)));
        if (!(width <= kMostCoordinate)) refuse(entity, "this polyline's width is past all reason");
        Stroke stroke{.closed = local->closed, .width = width, .symbol = symbol};
        std::vector<glm::dvec2>& points = stroke.points;
        for (const glm::dvec2 corner : local->points) {
            const glm::dvec2 point = placed(corner, placement, entity);
            if (points.empty() || glm::distance(point, points.back()) > kSamePoint) points.push_back(point);
        }
        if (points.size() > 2 && glm::distance(points.front(), points.back()) <= kSamePoint) {
            points.pop_back();
            stroke.closed = true;
        }
        stroke.closed = stroke.closed && points.size() > 2;
        if (points.size() > 1) layer.strokes.push_back(std::move(stroke));
    }

    [[noreturn]] static void refuse(const Entity& entity, const std::string& problem) {
        entity.body.refuse(entity.body.line(), problem);
    }

    const Outline& outline_;
    double metresPerUnit_;
    const std::function<bool(const std::string&)>& isWanted_;
    std::map<std::string, Sheet> sheets_;  ///< By name, in small letters.
    std::unordered_map<std::string_view, Sheet*> sheetsAsWritten_;
    std::unordered_map<const Block*, Size> sizes_;
    // Each entity is read once, however often it is placed.
    std::unordered_map<const Entity*, Reference> references_;
    std::unordered_map<const Entity*, std::optional<Stroke>> strokes_;
    std::unordered_map<const Entity*, Label> labels_;
    std::size_t points_ = 0;
};

}  // namespace
}  // namespace dxf

Drawing parseDxf(std::string_view bytes, const std::string& file, std::optional<double> scale,
                 const std::function<bool(const std::string& layer)>& isWanted) {
    if (bytes.empty()) throw InputError({file}, "the file is empty");
    if (bytes.starts_with("AutoCAD Binary DXF")) {
        throw InputError({file}, "a binary DXF cannot be read; save the drawing as an ASCII DXF");
    }
    if (bytes.starts_with("AC10")) {
        throw InputError({file}, "this is a DWG file, whatever its name, and cannot be read; save it as an ASCII DXF");
    }
    // A drawing's own code page applies to single texts, so only what an editor did to the whole file is undone here.
    const bool edited = bytes.substr(0, 4).find_first_of(std::string_view("\0\xef\xff", 3)) != std::string_view::npos ||
                        bytes.find('\n') == std::string_view::npos;
    const std::string text = edited ? decodeText(bytes, file) : "";
    const dxf::Outline outline = dxf::outlineOf({edited ? text : bytes, file});

    Drawing drawing;
    for (const dxf::Unit& unit : dxf::kUnits) {
        if (unit.code == outline.unit) drawing = {std::string(unit.name), unit.metres};
    }
    drawing.metresPerUnit = scale.value_or(drawing.metresPerUnit);
    drawing.layers = dxf::Assembler(outline, drawing.metresPerUnit, isWanted).layers();
    return drawing;
}

}  // namespace throng
