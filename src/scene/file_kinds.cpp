#include "file_kinds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <sstream>

#include "throng/core/text_file.hpp"

namespace throng {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::array<std::string_view, 8> kMeshKinds{".ifc", ".obj", ".gltf", ".glb", ".dae", ".fbx", ".ply", ".stl"};

struct Conversion {
    std::string_view kind;
    std::string_view name;
    std::string_view way;
};
constexpr std::array<Conversion, 9> kConversions = {{
    {".dwg", "DWG", "save it as an ASCII DXF in the CAD program, or convert it with LibreDWG: dwg2dxf plan.dwg"},
    {".rvt", "Revit", "export it as IFC 2x3 Coordination View, or a floor plan as DXF"},
    {".pln", "Archicad", "save it as IFC2X3, or a floor plan as DXF"},
    {".skp", "SketchUp", "export it as a 3D model in DAE"},
    {".blend", "Blender", "export it as glTF without compression"},
    {".ifczip", "Zipped IFC", "unzip it, and give the .ifc inside"},
    {".ifcxml", "IFC-XML", "export the model again as plain IFC2X3"},
    {".pdf", "PDF", "ask for the drawing as DXF, or import the page in a CAD program and save that as DXF"},
    {".shp", "Shapefile", "convert it with GDAL: ogr2ogr -f DXF plan.dxf plan.shp"},
}};

[[noreturn]] void refuseAsCutShort(const Source& source) {
    throw InputError(source, "the file is cut short; export or copy it again");
}

void requireFewEnough(double count, std::size_t most, std::string_view what, const Source& source) {
    if (count <= static_cast<double>(most)) return;
    throw InputError(source, fmt::format("too many {}: it declares {:.0f}, and the limit is {}", what, count, most));
}

std::uint32_t wordAt(std::string_view bytes, std::size_t offset, const Source& source) {
    std::uint32_t word = 0;
    if (bytes.size() < offset + sizeof word) refuseAsCutShort(source);
    std::memcpy(&word, bytes.data() + offset, sizeof word);
    return word;
}

void screenIfc(std::string_view bytes, const Source& source) {
    constexpr std::size_t kLongestSchema = 20;
    const std::size_t quote = bytes.find('\'', bytes.find("FILE_SCHEMA"));
    const std::string_view rest = quote == kNowhere ? "" : bytes.substr(quote + 1, kLongestSchema);
    const std::string_view schema = rest.substr(0, rest.find('\''));
    if (!schema.empty() && !inSmallLetters(schema).starts_with("ifc2x")) {
        throw InputError(source, fmt::format("{} cannot be read, only IFC2X3; export the model again as IFC 2x3 "
                                             "Coordination View, or convert it with IfcOpenShell: IfcConvert model.ifc "
                                             "model.glb --exclude entities IfcDoor IfcSpace IfcOpeningElement",
                                             schema));
    }
    if (!schema.empty() && bytes.rfind("END-ISO-10303-21") == kNowhere) refuseAsCutShort(source);
}

void screenGltf(std::string_view bytes, const Source& source) {
    constexpr std::size_t kLengthOffset = 8;
    if (bytes.starts_with("glTF") && wordAt(bytes, kLengthOffset, source) > bytes.size()) refuseAsCutShort(source);
    const std::size_t start = bytes.find("\"extensionsRequired\"");
    if (start == kNowhere) return;
    const std::string_view required = bytes.substr(start, bytes.find(']', start) - start);
    for (const std::string_view name : {"KHR_draco_mesh_compression", "EXT_meshopt_compression",
                                        "KHR_meshopt_compression", "KHR_mesh_quantization"}) {
        if (required.find(name) == kNowhere) continue;
        throw InputError(source, fmt::format("compressed glTF ({}) cannot be read; export it without compression, or "
                                             "unpack it with glTF Transform: gltf-transform dequantize in.glb out.glb",
                                             name));
    }
}

/// Assimp believes the header, and makes room for all that it declares.
void screenPly(std::string_view bytes, const Source& source) {
    constexpr std::size_t kLongestHeader = 1 << 16;
    const std::size_t end = bytes.substr(0, kLongestHeader).find("end_header");
    if (end == kNowhere && inSmallLetters(bytes.substr(0, 3)) == "ply") refuseAsCutShort(source);
    const std::string_view head = bytes.substr(0, std::min(end, kLongestHeader));
    std::istringstream header{std::string(head)};
    double elements = 0;
    for (std::string word, name; header >> word;) {
        double count = 0;
        if (word != "element" || !(header >> name >> count)) continue;
        requireFewEnough(std::abs(count), 3 * kMostFaces, "vertices or faces", source);
        elements += count;
    }
    const std::string_view body = bytes.substr(head.size());
    const bool text = head.find("format ascii") != kNowhere;
    if (elements > static_cast<double>(text ? std::ranges::count(body, '\n') : std::ssize(body)))
        refuseAsCutShort(source);
}

void screenStl(std::string_view bytes, const Source& source) {
    constexpr std::size_t kHeader = 80;
    constexpr double kBytesEach = 50;
    const bool text = bytes.substr(0, 4 * kHeader).find("facet") != kNowhere && bytes.find('\0') == kNowhere;
    if (text && bytes.rfind("endsolid") == kNowhere) refuseAsCutShort(source);
    if (text) return;
    const double count = wordAt(bytes, kHeader, source);
    if (count * kBytesEach > static_cast<double>(bytes.size())) refuseAsCutShort(source);
    requireFewEnough(count, kMostFaces, "triangles", source);
}

void screenObj(std::string_view bytes, const Source& source) {
    double faces = 0;
    for (std::size_t at = bytes.find("\nf "); at != kNowhere; at = bytes.find("\nf ", at + 1)) ++faces;
    requireFewEnough(faces, kMostFaces, "triangles", source);
}

}  // namespace

bool isMeshKind(std::string_view kind) {
    return std::ranges::count(kMeshKinds, kind) > 0;
}

void refuseKind(std::string_view kind, const Source& source) {
    for (const auto& [known, name, way] : kConversions) {
        if (known == kind) throw InputError(source, fmt::format("{} files cannot be read; {}", name, way));
    }
    std::string allowed = ".wkt .dxf";
    for (const std::string_view known : kMeshKinds) allowed += fmt::format(" {}", known);
    throw InputError(source,
                     fmt::format("{} cannot be read; a scene file is one of {}",
                                 kind.empty() ? "a file with no extension" : fmt::format("{} files", kind), allowed));
}

void screenMesh(std::string_view bytes, std::string_view kind, const Source& source) {
    if (bytes.empty()) throw InputError(source, "the file is empty");
    if (bytes.starts_with("version https://git-lfs")) {
        throw InputError(source, "the file is only a Git LFS pointer; fetch the model with git lfs pull");
    }
    if (kind == ".ifc") screenIfc(bytes, source);
    if (kind == ".gltf" || kind == ".glb") screenGltf(bytes, source);
    if (kind == ".ply") screenPly(bytes, source);
    if (kind == ".stl") screenStl(bytes, source);
    if (kind == ".obj") screenObj(bytes, source);
}

}  // namespace throng
