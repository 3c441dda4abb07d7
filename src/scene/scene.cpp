#include "throng/scene/scene.hpp"

#include <fmt/core.h>

#include <cctype>

#include "mesh.hpp"
#include "plan.hpp"
#include "throng/core/text_file.hpp"

namespace throng {
namespace {

constexpr std::array<std::string_view, 8> kMeshKinds{".obj", ".gltf", ".glb", ".dae", ".fbx", ".ply", ".stl", ".ifc"};

Scene sceneFromFile(const Scenario& scenario) {
    const SceneSettings& settings = scenario.scene;
    std::string kind = settings.file.extension();
    for (char& letter : kind) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));

    if (kind == ".wkt") return planScene(readTextFile(settings.file, settings.source), scenario);
    if (std::find(kMeshKinds.begin(), kMeshKinds.end(), kind) != kMeshKinds.end()) {
        return meshScene(readMeshFile(settings, kind), scenario);
    }
    std::string allowed = ".wkt";
    for (const std::string_view known : kMeshKinds) allowed += fmt::format(" {}", known);
    throw InputError(settings.source,
                     fmt::format("{} cannot be read; a scene file is one of {}",
                                 kind.empty() ? "a file with no extension" : kind + " files", allowed));
}

}  // namespace

Scene loadScene(const Scenario& scenario) {
    Scene scene = scenario.scene.file.empty() ? planScene(scenario.scene.wkt, scenario) : sceneFromFile(scenario);
    for (const Triangle& triangle : scene.triangles) {
        for (const Vec3 corner : triangle.corners) scene.bounds.include(corner);
    }
    return scene;
}

}  // namespace throng
