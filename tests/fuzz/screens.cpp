// What is done to a WKT or a mesh file before GEOS or Assimp sees it.
#include "../../src/scene/file_kinds.hpp"
#include "../../src/scene/ifc_origin.hpp"
#include "../../src/scene/wkt_file.hpp"
#include "harness.hpp"
#include "throng/core/text_file.hpp"

void throng::fuzz::read(std::string_view bytes) {
    std::string text(bytes);
    moveIfcToOrigin(text);
    for (const std::string_view kind : {".ifc", ".glb", ".ply", ".stl", ".obj"}) {
        try {
            screenMesh(bytes, kind, {});
        } catch (const InputError&) {
        }
    }
    wktIn(decodeText(bytes, "a.wkt"), {});
}
