#include <gtest/gtest.h>

#include <set>

#include "blocks.hpp"
#include "codec.hpp"
#include "flood_picture.hpp"
#include "made_up_run.hpp"
#include "support/test_files.hpp"
#include "throng/core/text_file.hpp"
#include "throng/results/recording.hpp"
#include "water_track.hpp"

namespace throng::test {
namespace {

namespace fs = std::filesystem;

constexpr float kSpacing = 0.1f;

/// Particle n appears in step n, and lasts for 40 steps on a curve of its own.
WaterParticle particleAt(std::uint32_t id, double time) {
    const auto age = static_cast<float>(time - static_cast<double>(id) / kStepsPerSecond);
    const auto lane = static_cast<float>(id % 7);
    return {id, {lane * age, -lane, 1 - 0.1f * age * age}, {lane, 0, -0.2f * age}, 3000 * age};
}

Frame streamAt(int step) {
    Frame frame{.time = static_cast<double>(step) / kStepsPerSecond, .water = {kSpacing}};
    for (int id = step; id >= std::max(step - 39, 0); --id) frame.water.particles.push_back(particleAt(id, frame.time));
    return frame;
}

Outcome floodOutcome() {
    Outcome outcome = madeUpOutcome();
    outcome.people[1] = {.group = "adult", .exitTime = 0.75, .status = Status::Safe, .refuge = 0};
    outcome.refuges = {"table"};
    outcome.flood = {.particles = 3,
                     .balance = {0.000125, 2, 1.5, 0.25, 0.250125},
                     .gauges = {{"door, east", {{0, 0, 0, 0}, {0.001, 0.25f, 2452.5f, 1.5f}}}},
                     .cellSize = 0.5f,
                     .peaks = {{{4, 1}, 0, 0.1f, 0.2f, 1}, {{4, 2}, 0, 0.1f, 0.3f, 1}, {{6, 1}, 3, 1.3f, 0.9f, 5}}};
    return outcome;
}

void writeFlood(const fs::path& folder, int steps, const std::string& rate = "10") {
    RunWriter writer(folder, madeUpScenario({"simulation.output_rate=" + rate}), madeUpStage(), floodOutcome());
    for (int step = 0; step <= steps; ++step) writer.add(streamAt(step));
    writer.finish(floodOutcome());
}

void expectHolds(const fs::path& file, std::initializer_list<std::string_view> parts) {
    const std::string text = readTextFile(file);
    for (const std::string_view part : parts) EXPECT_NE(text.find(part), std::string::npos) << part << " in " << text;
}

TEST(FloodResults, TablesAndSummarySayWhatHappened) {
    const ScratchFolder folder;
    writeFlood(folder.path(), 3);
    writeFlood(folder.path(), 3);  // Every file is known as the earlier run's.
    EXPECT_EQ(readTextFile(folder.path() / "gauges.csv"),
              "time,name,depth,pressure,speed\n"
              "0.00000,\"door, east\",0.0000,0.0,0.000\n"
              "0.00100,\"door, east\",0.2500,2452.5,1.500\n");
    EXPECT_EQ(readTextFile(folder.path() / "flood_map.csv"),
              "x,y,z,greatest_depth,arrival_time,hazard_class\n"
              "500002.2500,5800000.7500,0.000,0.100,0.20,H1\n"
              "500002.2500,5800001.2500,0.000,0.100,0.30,H1\n"
              "500003.2500,5800000.7500,3.000,1.300,0.90,H5\n");
    expectHolds(folder.path() / "summary.json",
                {R"("particles": 3)", R"("volume": 0.250125)", R"("initial_volume": 0.000125)",
                 R"("inflow_volume": 2.0)", R"("drained_volume": 1.5)", R"("lost_volume": 0.25)", R"("H1": 0.5)",
                 R"("H5": 0.25)", R"("greatest_depth": 1.3)", R"("table": 1)", R"("evacuated": 2)"});
    expectHolds(folder.path() / "agents.csv", {",table,0.750,", ",safe,"});
}

TEST(FloodResults, ACheckpointHoldsTheGaugesAndTheFailure) {
    const ScratchFolder folder;
    RunWriter writer(folder.path(), madeUpScenario(), madeUpStage(), {.flood = FloodOutcome()});
    Outcome outcome = floodOutcome();
    outcome.failure = "the water diverged";
    writer.checkpoint(outcome);
    expectHolds(folder.path() / "gauges.csv", {"2452.5"});
    expectHolds(folder.path() / "summary.json", {R"("complete": false)", R"("failure": "the water diverged")"});
}

TEST(FloodResults, TheDiskMustHoldTheWater) {
    const ScratchFolder folder;
    Scenario scenario = madeUpScenario({"simulation.duration=100000"});
    scenario.crowds.clear();
    const double room = static_cast<double>(fs::space(folder.path()).available);
    // 100,000 particles at 10 frames a second are some megabytes a second.
    scenario.simulation.duration = std::max(room / 1e6, 1000.0);
    EXPECT_FALSE(checkRunFolder(folder.path(), scenario));
    scenario.flood = {.spacing = 0.1, .particleLimit = 1000000, .pools = {{{{0, 0, 0}, {10, 10, 1}}}}};
    try {
        EXPECT_TRUE(checkRunFolder(folder.path(), scenario));
    } catch (const InputError& refusal) {
        EXPECT_NE(std::string(refusal.what()).find("the disk has"), std::string::npos);
    }
}

TEST(FloodPictures, EachWetFloorHasItsOwnCellsOnTheUsersAxes) {
    const ScratchFolder folder;
    writeFlood(folder.path(), 3);
    // The two cells of H1 are one strip.
    expectHolds(folder.path() / "flood_hazard_floor_0.svg",
                {"<path fill='#fdf2a9' d='M4 1h1v2h-1z'/>\n</g>", ">500004<", ">5800008<", "Hazard class", ">Süd<"});
    expectHolds(folder.path() / "flood_hazard_floor_1.svg", {"'>\n<path fill='#911650' d='M6 1h1v1h-1z'/>", "z = 3 m"});
    expectHolds(folder.path() / "flood_depth_floor_1.svg", {"Greatest depth (m)", "1.2 or more"});
    expectHolds(folder.path() / "flood_arrival_floor_0.svg", {"Arrival time (s)", "0.2 to 0.4"});
    EXPECT_FALSE(fs::exists(folder.path() / "flood_depth_floor_2.svg"));
    for (const char* users : {"flood_depth2.svg", "flood_plan.svg", "flood_depth_floor_.svg", "flood_depth.png"}) {
        EXPECT_FALSE(isFloodPicture(users)) << users;
    }
}

TEST(FloodPictures, WorseIsDarkerOnEveryLegend) {
    FloodMap map{0.5f};
    for (int index = 0; index < 6; ++index) {
        const auto rank = static_cast<float>(index);
        map.peaks.push_back({{index, 0}, 0, 0.05f + 0.1f * rank, 55 - 10 * rank, index + 1});
    }
    for (const FloodQuantity quantity : {FloodQuantity::Depth, FloodQuantity::Arrival, FloodQuantity::Hazard}) {
        const FloodLegend legend(map, quantity);
        double lighter = kInfinity;
        for (const FloodPeak& peak : map.peaks) {
            const unsigned color = legend.bands().at(legend.bandOf(peak)).color;
            const double lightness = 0.2126 * (color >> 16U) + 0.7152 * (color >> 8U & 255U) + 0.0722 * (color & 255U);
            EXPECT_LT(lightness, lighter - 15) << legend.title() << peak.hazardClass;
            lighter = lightness;
        }
    }
}

TEST(RecordedWater, ReplaysAnyInstantInAnyOrder) {
    for (const std::string rate : {"7", "10", "1000"}) {
        const ScratchFolder folder;
        writeFlood(folder.path(), 121, rate);
        Recording recording(folder.path());
        Frame frame;
        for (const double time : {3.33, 0.0, 1.61, 1.59, 1.5, 1.7, 3.21, 2.0, 121.0 / 30, 0.52}) {
            recording.frameAt(time, frame);
            EXPECT_EQ(frame.water.spacing, kSpacing);
            EXPECT_NEAR(static_cast<double>(frame.water.particles.size()), std::min(30 * time + 1, 40.0), 2.5);
            for (const WaterParticle& particle : frame.water.particles) {
                const double age = 30 * time - particle.id;
                if (age < 5 || age > 34) continue;  // It is missing from one of the two frames.
                const WaterParticle expected = particleAt(particle.id, time);
                EXPECT_LT(glm::distance(particle.position, expected.position), kSpacing / 30) << rate << " " << time;
                EXPECT_LT(glm::distance(particle.velocity, expected.velocity), 0.011f);
                EXPECT_NEAR(particle.pressure, expected.pressure, 62);
            }
        }
        recording.frameAt(recording.duration(), frame);
        EXPECT_EQ(frame.water.particles.back().id, 121);
        EXPECT_EQ(recording.floodMap()->peaks.at(2).hazardClass, 5);
        EXPECT_EQ(recording.floodMap()->peaks.at(2).square, glm::ivec2(6, 1));
    }
}

TEST(RecordedWater, SurvivesNumbersThatHaveBlownUp) {
    const float nan = std::numeric_limits<float>::quiet_NaN();
    const RoundedWater before = roundWater(0, {kSpacing, {{1, Vec3(-1e30f), Vec3(kInfinity), 0}}});
    const RoundedWater after = roundWater(1, {kSpacing, {{1, Vec3(1e30f), Vec3(-kInfinity), nan}, {~0U, Vec3(nan)}}});
    const RoundedWater read = decodeWater(encodeWater(after, before), 1, before);
    EXPECT_EQ(read.particles.at(0).values, after.particles.at(0).values);
    EXPECT_EQ(read.particles.at(1).values, after.particles.at(1).values);
    EXPECT_EQ(read.particles.at(1).id, ~0U);
}

TEST(RecordedWater, RefusesBlocksThatMakeNoSense) {
    const ScratchFolder folder;
    const std::string start = recordingPreamble() + packBlock(BlockKind::Stage, 0, encodeStage({})) +
                              packBlock(BlockKind::People, 0, encodeFrame({}));
    const std::string water = encodeWater(roundWater(0, streamAt(9).water), {});
    const auto expectDamage = [&](BlockKind kind, const std::string& contents, const std::string& cause) {
        Frame frame;
        const fs::path file = folder.write("odd", start + packBlock(kind, 0, contents));
        expectRefusal([&] { Recording(file).frameAt(0, frame); }, {"damaged", cause});
    };
    expectDamage(BlockKind::WaterChange, water, "no beginning");
    expectDamage(BlockKind::WaterKey, water.substr(0, water.size() - 1), "too soon");
    expectDamage(BlockKind::WaterKey, std::string(4, '\0') + water.substr(4), "no spacing");
    expectDamage(BlockKind::WaterKey, water.substr(0, 4) + "\xff\xff\xff\xff", "longer than its block");
}

TEST(RecordedWater, ThinningKeepsTheVolumeAndTheShapeAndFollowsParticles) {
    // A step, 12 particles deep for x under 2 m and 4 deep beyond.
    WaterFrame water{kSpacing};
    for (int x = 0; x < 40; ++x) {
        for (int y = 0; y < 20; ++y) {
            for (int z = 0; z < (x < 20 ? 12 : 4); ++z) {
                const auto id = static_cast<std::uint32_t>(water.particles.size());
                water.particles.push_back({id, (Vec3(x, y, z) + 0.5f) * kSpacing});
            }
        }
    }
    const WaterFrame few = thinned(water, 1300, {});
    EXPECT_LE(few.particles.size(), 1300);
    const float each = few.spacing * few.spacing * few.spacing;
    Vec2 deep(0);
    for (const WaterParticle& particle : few.particles) {
        if (particle.position.x < 2) deep += each * Vec2(1, particle.position.z);
    }
    EXPECT_NEAR(each * static_cast<float>(few.particles.size()), 6.4f, 0.01f);
    EXPECT_NEAR(deep.x, 4.8f, 0.1f);
    EXPECT_NEAR(deep.y / deep.x, 0.6f, 0.02f);

    for (WaterParticle& particle : water.particles) particle.position.x += 0.13f;
    std::set<std::uint32_t> ids;
    for (const WaterParticle& particle : few.particles) ids.insert(particle.id);
    const auto followed = std::ranges::count_if(thinned(water, 1300, roundWater(0, few)).particles,
                                                [&](const WaterParticle& one) { return ids.contains(one.id); });
    EXPECT_GT(followed, 0.6 * static_cast<double>(ids.size())) << "by chance it would be a fifth";
}

}  // namespace
}  // namespace throng::test
