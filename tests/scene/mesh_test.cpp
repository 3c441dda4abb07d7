#include <gtest/gtest.h>

#include <assimp/Exporter.hpp>
#include <assimp/Importer.hpp>

#include "measure.hpp"
#include "support/test_files.hpp"

namespace throng::test {
namespace {

/// With Y up: a floor of 8 x 5 m, a wall 3 m high, a face with no area and a line.
constexpr std::string_view kCorner = R"(v 0 0 0
v 8 0 0
v 8 0 -5
v 0 0 -5
v 0 3 0
v 4 0 0
f 1 2 3 4
f 1 2 5
f 1 6 2
l 3 5
)";

Scenario meshIn(const std::filesystem::path& file) {
    return {.scene = {.file = file, .source = {"mesh.toml", 2, "scene.file"}}};
}

TEST(Mesh, IsStoodUprightWithoutItsDegenerateFaces) {
    const ScratchFolder folder;
    const Scene scene = loadScene(meshIn(folder.write("corner.OBJ", kCorner)));
    EXPECT_FALSE(scene.isPlan());
    EXPECT_EQ(scene.triangles.size(), 3U);
    EXPECT_EQ(scene.bounds.max, Vec3(8, 5, 3));
    EXPECT_FLOAT_EQ(upwardArea(scene, Surface::Floor), 40);
}

TEST(Mesh, EveryFormatGivesTheSameScene) {
    const ScratchFolder folder;
    Assimp::Importer importer;
    const aiScene* model = importer.ReadFile(folder.write("corner.obj", kCorner.substr(0, kCorner.find("f 1 6"))), 0);
    for (const auto& [format, name] : {std::pair{"gltf2", "a.gltf"},
                                       {"glb2", "a.glb"},
                                       {"collada", "a.dae"},
                                       {"fbxa", "a.fbx"},
                                       {"ply", "a.ply"},
                                       {"stl", "a.stl"}}) {
        Scenario scenario = meshIn(folder.path() / name);
        ASSERT_EQ(Assimp::Exporter().Export(model, format, scenario.scene.file), aiReturn_SUCCESS) << name;
        const std::string_view kind = format;
        if (kind == "ply" || kind == "stl") scenario.scene.up = UpAxis::Y;
        if (kind == "fbxa") scenario.scene.scale = 100;  // Assimp's exporter declares centimetres.
        EXPECT_LT(glm::distance(loadScene(scenario).bounds.max, Vec3(8, 5, 3)), 1e-4f) << name;
    }
}

TEST(Mesh, ScaleUpAndGroundApply) {
    const ScratchFolder folder;
    Scenario scenario = meshIn(folder.write("corner.obj", kCorner));
    scenario.scene.scale = 2;
    scenario.scene.up = UpAxis::Z;
    scenario.scene.ground = true;
    const Scene scene = loadScene(scenario);
    EXPECT_EQ(scene.bounds.min, Vec3(-5, -5, -10));
    EXPECT_EQ(scene.bounds.max, Vec3(21, 11, 0));
}

TEST(Mesh, OneThatLiesOnItsSideGetsAWarning) {
    const ScratchFolder folder;
    const Scene scene = loadScene(meshIn(folder.write("flat.obj", "v 0 0 0\nv 30 0 0\nv 0 20 3\nf 1 2 3\n")));
    ASSERT_EQ(scene.warnings.size(), 1U);
    EXPECT_NE(scene.warnings[0].find("scene.up"), std::string::npos);
}

TEST(Mesh, NamedPartsCanBeLeftOut) {
    const ScratchFolder folder;
    Scenario scenario = meshIn(folder.write("door.obj", "o hall\n" + std::string(kCorner) + "o Door_7\nf 3 4 5\n"));
    EXPECT_EQ(loadScene(scenario).triangles.size(), 4U);
    scenario.scene.leaveOut.names = {"door*"};
    EXPECT_EQ(loadScene(scenario).triangles.size(), 3U);
    scenario.scene.leaveOut.names = {"gate*"};
    expectRefusal([&] { loadScene(scenario); }, {"no part", "gate*"});
}

TEST(Mesh, CornersThatSinglePrecisionRoundsGetAWarning) {
    const ScratchFolder folder;
    const Scene scene = loadScene(meshIn(folder.write("far.obj", "v 5e6 0 0\nv 5000030 0 0\nv 5e6 0 20\nf 1 2 3\n")));
    ASSERT_EQ(scene.warnings.size(), 1U);
    EXPECT_NE(scene.warnings[0].find("local coordinates"), std::string::npos);
}

TEST(Mesh, AnObstacleStandsOnTheFloorNearestToItsZ) {
    const ScratchFolder folder;
    Scenario scenario =
        meshIn(folder.write("two.obj", std::string(kCorner) + "v 8 3 0\nv 8 3 -5\nv 0 3 -5\nf 5 7 8 9\n"));
    scenario.obstacles = {{{std::array{1.0, 1.0, 2.0, 2.0}, 2.2}, 1.5}};
    EXPECT_FLOAT_EQ(loadScene(scenario).bounds.max.z, 4.5f);
    scenario.obstacles = {{{std::array{9.0, 1.0, 10.0, 2.0}}, 1}};
    expectRefusal([&] { loadScene(scenario); }, {"off the floor"});
}

TEST(Mesh, BadFilesAreRefusedByName) {
    const ScratchFolder folder;
    const auto expectRefused = [](const std::filesystem::path& file, std::string_view words) {
        expectRefusal([&] { loadScene(meshIn(file)); }, {"mesh.toml:2: scene.file", words});
    };
    expectRefused(folder.write("a.DWG", "AC1032"), "DWG files cannot be read; save it as an ASCII DXF");
    expectRefused(folder.write("a.max", "?"), ".wkt .dxf .ifc .obj");
    expectRefused(folder.write("a.gltf", R"({"extensionsRequired": ["EXT_meshopt_compression"]})"), "compressed glTF");
    expectRefused(folder.write("a.fbx", ""), "empty");
    expectRefused(folder.write("a.ply", "ply\nformat ascii 1.0\nelement vertex 2000000000\nend_header\n"), "too many");
    expectRefused(folder.write("a.ply", "ply\nformat ascii 1.0\nelement vertex 9\nend_header\n0 0 0\n"), "cut short");
    expectRefused(folder.write("a.ifc", "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC2X3'));\n"), "cut short");
    expectRefused(folder.path() / "absent.obj", "absent.obj");
    expectRefused(folder.path() / "absent.wkt", "absent.wkt");
    expectRefused(folder.write("a.glb", "not a mesh"), "cannot read it");
    expectRefused(folder.write("a.ifc", "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\n"),
                  "IFC4 cannot be read, only IFC2X3");
    expectRefused(folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n"), "no triangles");

    const std::filesystem::path huge = folder.write("huge.stl", "");
    std::filesystem::resize_file(huge, 257U << 20U);
    expectRefused(huge, "256 MB");
}

}  // namespace
}  // namespace throng::test
