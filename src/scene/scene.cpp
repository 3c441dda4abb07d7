#include "throng/scene/scene.hpp"

#include "file_kinds.hpp"
#include "furniture.hpp"
#include "mesh.hpp"
#include "plan.hpp"
#include "throng/core/text_file.hpp"

namespace throng {

Scene loadScene(const Scenario& scenario) {
    if (const std::optional<Scenario> whole = furnished(scenario)) return loadScene(*whole);
    const SceneSettings& settings = scenario.scene;
    const std::string kind = inSmallLetters(settings.file.extension().string());
    const bool isPlan = settings.file.empty() || kind == ".wkt" || kind == ".dxf";
    if (!isPlan && !isMeshKind(kind)) refuseKind(kind, settings.source);
    Scene scene = isPlan ? planScene(scenario) : meshScene(readMeshFile(settings, kind), scenario);
    scene.warnings.insert(scene.warnings.end(), settings.warnings.begin(), settings.warnings.end());
    for (const Triangle& triangle : scene.triangles) {
        for (const Vec3 corner : triangle.corners) scene.bounds.include(corner);
    }
    return scene;
}

}  // namespace throng
