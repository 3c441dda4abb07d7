#include "commands_fixture.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/text_file.hpp"

namespace throng::test {
namespace {

class ImportsData : public Commands {
protected:
    void SetUp() override {
        if (!exists(publicData("crowd/plans")) || !exists(publicData("scenes"))) GTEST_SKIP();
    }

    std::string emptied(const fs::path& scenario, const fs::path& file, const Words& more = {}) const {
        return throng(Words{"run", scenario, "--out", "out", "--no-report", "--set", "simulation.output_rate=0",
                            "--set", "scene.file=" + fs::absolute(file).string()} +
                      more)
            .out;
    }

    double walkableArea(const std::string& file) const {
        const std::string text = throng({"check", publicData(file)}).out;
        return std::stod(text.substr(text.find("Walkable area: ") + 15));
    }

    const fs::path scenarios = shippedFile("tests/app/buildings");
    const fs::path duplex = publicData("scenes/Duplex_A_20110907.ifc");
    const Words discs = {"--set", "simulation.body=disc"};
};

TEST_F(ImportsData, ThreeModelsEmptyAsTheyAre) {
    expectWords(emptied(scenarios / "duplex.toml", duplex, discs), {"12 of 12 people out"});
    expectWords(emptied(scenarios / "car_park.toml", publicData("scenes/parking_garage.dae"), discs),
                {"280 of 280 people out"});
    expectWords(emptied(scenarios / "willow_garage.toml", publicData("scenes/willowgarage_collision.dae"), discs),
                {"150 of 150 people out"});
}

TEST_F(ImportsData, AnIfcInMapCoordinatesKeepsItsWallsInPlace) {
    std::string text = readTextFile(duplex);
    const std::string_view root = "IFCLOCALPLACEMENT($,";
    for (std::size_t at = text.find(root); at != text.npos; at = text.find(root, at + 1)) {
        text.replace(at + root.size(), text.find(')', at) - at - root.size(), "#900001");
    }
    text.insert(text.rfind("ENDSEC"),
                "#900000=IFCCARTESIANPOINT((500000.25,5.8E6,0.));\n#900001=IFCAXIS2PLACEMENT3D(#900000,$,$);\n");
    folder.write("far.ifc", text);
    const Ending far = throng({"check", "far.ifc"});
    expectWords(far.out, {"within [500000.01, 5799977.82, 500009.29, 5800004.38]", "Floors: 3"});
    EXPECT_EQ(far.err, "");
}

TEST_F(ImportsData, TheOfficeRunsWithItsOwnExitsAndStartAreas) {
    expectWords(emptied(folder.write("office.toml", "[scene]"), publicData("crowd/plans/ISO-Office.dxf")),
                {"13 of 13 people out"});
    expectWords(read("out/summary.json"), {"\"exit_1\": 9", "\"exit_2\": 4"});
}

TEST_F(ImportsData, TheFestivalSiteHasOneAreaInBothFormats) {
    EXPECT_NEAR(walkableArea("crowd/plans/SiB2023_entrance_jupedsim.dxf") /
                    walkableArea("crowd/plans/SiB2023_entrance_jupedsim.wkt"),
                1, 0.01);
}

}  // namespace
}  // namespace throng::test
