#include "throng/results/recording.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <map>
#include <sstream>

#include "blocks.hpp"
#include "codec.hpp"
#include "made_up_run.hpp"
#include "support/test_files.hpp"
#include "throng/core/installation.hpp"
#include "water_codec.hpp"

namespace throng::test {
namespace {

/// The made-up run at 10 frames a second, as version 1 wrote it. Every later version must still read it.
const std::filesystem::path kFirstVersion = shippedFile("tests/results/version_1.throng");

std::string bytesOf(const std::filesystem::path& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

void expectMadeUpStage(const Stage& stage) {
    EXPECT_EQ(stage.title, "Büro");
    EXPECT_EQ(stage.origin, glm::dvec2(500000, 5800000));
    EXPECT_EQ(stage.triangles.at(1).corners[2], Vec3(9, 0, 2.5f));
    EXPECT_EQ(stage.triangles.at(1).surface, Surface::Wall);
    EXPECT_EQ(stage.exits.at(0).name, "Süd");
    EXPECT_EQ(stage.exits.at(0).floor.at(0).corners[2], Vec3(9, 9, 0));
    EXPECT_EQ(std::tie(stage.people.at(1).group, stage.people.at(1).radius), std::tuple("other", 0.25f));
    const auto& [height, mass, strength, style] = stage.people.at(1).physique;
    EXPECT_EQ(std::tie(height, mass, strength, style), std::tuple(1.5f, 55.0f, 0.75f, GaitStyle::Patient));
    const auto& [parent, centre, pivot] = stage.figure.links.back();
    EXPECT_EQ(std::tie(parent, centre, pivot), std::tuple(11, Vec3(1, 2, 3), Vec3(4, 5, 6)));
    const auto& [link, part, from, to, radius] = stage.figure.capsules.back();
    EXPECT_EQ(std::tie(link, part, from, to, radius), std::tuple(12, 23, Vec3(1, 2, 3), Vec3(4, 5, 6), 0.04f));
    EXPECT_EQ(std::tie(stage.refuges.at(0).name, stage.refuges.at(0).height), std::tuple("table", 0.75f));
    EXPECT_EQ(stage.refuges.at(0).floor.at(0).corners[2], Vec3(9, 9, 0));
}

void expectMadeUpFrame(const Frame& frame, float time) {
    ASSERT_EQ(frame.people.size(), time <= 0.5f ? 2 : 1) << time;
    EXPECT_EQ(frame.evacuated, time < 0.5f ? 0 : 1);
    if (time <= 0.5f) {
        EXPECT_LT(glm::distance(frame.people[0].position, Vec3(1.5f * time, 2, 0)), 0.001f);
        EXPECT_EQ(frame.people[0].velocity, Vec2(1.5f, 0));
        EXPECT_EQ(frame.people[0].ragdoll, -1);
    }
    const PersonFrame& person = frame.people.back();
    EXPECT_EQ(std::tie(person.id, person.status, person.harm), std::tuple(1, Status::NoRoute, HarmBand::Caution));
    EXPECT_NEAR(person.facing, time, 0.001);
    const RagdollFrame& pose = frame.ragdolls.at(person.ragdoll);
    const RagdollFrame expected = madeUpPose(time);
    for (int index = 0; index < kLinkCount; ++index) {
        EXPECT_LT(glm::distance(pose.links[index].position, expected.links[index].position), 0.001f);
        EXPECT_LT(glm::length(pose.links[index].rotation - expected.links[index].rotation), 0.001f);
    }
    for (int part = 0; part < kPartCount; ++part) EXPECT_NEAR(pose.forces[part], expected.forces[part], 0.51);
    EXPECT_LT(glm::distance(frame.water.particles.at(0).position, Vec3(2 * time, 1, 0.05f)), 0.003f);
}

void expectMadeUpRun(Recording recording) {
    expectMadeUpStage(recording.stage());
    EXPECT_EQ(recording.duration(), 31.0 / 30);
    Frame frame;
    for (const double time : {0.77, 0.0, 1.02, 0.25, 0.5, 0.1, 99.0, -1.0}) {
        recording.frameAt(time, frame);
        EXPECT_EQ(frame.time, std::clamp(time, 0.0, recording.duration()));
        expectMadeUpFrame(frame, static_cast<float>(frame.time));
    }
}

TEST(Recording, ReplaysAnyInstantInAnyOrder) {
    for (const std::string rate : {"10", "24", "30", "1000"}) {
        const ScratchFolder folder;
        writeMadeUpRun(folder.path(), {"simulation.output_rate=" + rate});
        expectMadeUpRun(Recording(folder.path()));
    }
}

TEST(Recording, KeepsTheNavMeshAndTheEventsWithOrWithoutDailyLife) {
    Stage stage = madeUpStage();
    stage.navMesh = {{{0, 0, 0}, {4, 0, 0}, {4, 3, 1}}, {{0, 0, 3}, {1, 0, 3}, {1, 1, 3}, {0, 1, 3}}};
    stage.events = {{2.5, "Süd closes"}, {7, ""}};
    for (const StageLife& life : {StageLife{}, StageLife{{"", "hall"}, {"commuter"}}}) {
        stage.life = life;
        const Stage read = decodeStage(encodeStage(stage));
        EXPECT_EQ(read.navMesh, stage.navMesh);
        EXPECT_EQ(read.life.places, life.places);
        ASSERT_EQ(read.events.size(), 2);
        EXPECT_EQ(std::tie(read.events[0].time, read.events[0].text), std::tuple(2.5, "Süd closes"));
    }
}

TEST(Recording, HoldsNoMoreFramesThanThereWereSteps) {
    const ScratchFolder folder;
    writeMadeUpRun(folder.path() / "a", {"simulation.output_rate=30"});
    writeMadeUpRun(folder.path() / "b", {"simulation.output_rate=1000"});
    EXPECT_EQ(bytesOf(folder.path() / "a/recording.throng"), bytesOf(folder.path() / "b/recording.throng"));
}

TEST(Recording, StillReadsTheFirstVersion) {
    expectMadeUpRun(Recording(kFirstVersion));
}

TEST(Recording, CutShortOpensUpToItsLastWholeFrame) {
    const ScratchFolder folder;
    const std::string whole = bytesOf(kFirstVersion);
    std::vector<double> durations;
    testing::internal::CaptureStderr();
    for (std::size_t size = 0; size < whole.size(); size += 5) {
        try {
            Recording recording(folder.write("cut", whole.substr(0, size)));
            Frame frame;
            recording.frameAt(recording.duration(), frame);
            if (durations.empty() || durations.back() != frame.time) durations.push_back(frame.time);
        } catch (const InputError&) {
            EXPECT_TRUE(durations.empty()) << size;
        }
    }
    EXPECT_NE(testing::internal::GetCapturedStderr().find("cut short"), std::string::npos);
    EXPECT_EQ(durations, (std::vector<double>{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1}));
}

/// The instant, encoded anew.
std::string contentsAt(double time, Recording& recording) {
    Frame frame;
    recording.frameAt(time, frame);
    return std::to_string(frame.time) + encodeFrame(frame) + encodeWater(roundWater(0, frame.water), {});
}

/// Where each block ends, and its time.
std::map<std::size_t, double> blocksOf(const std::string& bytes) {
    std::map<std::size_t, double> times;
    for (std::size_t end = kPreambleBytes; end < bytes.size();) {
        const BlockHeader header = unpackHeader(bytes.substr(end, kBlockHeaderBytes));
        times[end += kBlockHeaderBytes + header.size] = header.time;
    }
    return times;
}

TEST(Recording, PlaysTrulyUpToADamagedByteAndSaysWhyItEndsThere) {
    const ScratchFolder folder;
    const std::string whole = bytesOf(kFirstVersion);
    const std::map<std::size_t, double> blocks = blocksOf(whole);
    Recording sound(kFirstVersion);
    EXPECT_EQ(sound.flaw(), "");
    testing::internal::CaptureStderr();
    for (std::size_t index = 0; index < whole.size(); index += 3) {
        std::string damaged = whole;
        damaged[index] = static_cast<char>(~damaged[index]);
        const double spoilt = blocks.upper_bound(index)->second;
        try {
            Recording recording(folder.write("damaged", damaged));
            EXPECT_EQ(encodeStage(recording.stage()), encodeStage(sound.stage())) << index;
            for (int tenth = 0; tenth <= 11; ++tenth) {
                const std::string played = contentsAt(tenth / 10.0, recording);
                EXPECT_EQ(played, contentsAt(std::min(tenth / 10.0, recording.duration()), sound)) << index;
            }
            EXPECT_GE(recording.duration(), spoilt - 0.1001) << index;
            // Two compressed texts can stand for the same bytes, so not every change is a flaw.
            if (recording.duration() < sound.duration()) {
                EXPECT_NE(recording.flaw().find("damaged"), std::string::npos) << index;
            }
        } catch (const InputError& error) {
            EXPECT_EQ(spoilt, 0) << index;
            EXPECT_NE(std::string(error.what()).find("recording"), std::string::npos) << index;
        }
    }
    EXPECT_NE(testing::internal::GetCapturedStderr().find("plays only as far as 0.4 s"), std::string::npos);
}

TEST(Recording, SaysWhenItIsCutShortOrItsRunDidNotFinish) {
    const ScratchFolder folder;
    const std::string whole = bytesOf(kFirstVersion);
    const Recording cut(folder.write("recording.throng", whole.substr(0, whole.size() - 1)));
    EXPECT_EQ(cut.flaw(), "The recording is cut short, and plays only as far as 1.0 s.");
    folder.write("recording.throng", whole);
    folder.write("summary.json", R"({"complete": false})");
    EXPECT_NE(Recording(folder.path()).flaw().find("did not finish"), std::string::npos);
}

TEST(Recording, RefusesWhatItCannotReplay) {
    const ScratchFolder folder;
    std::string newer = bytesOf(kFirstVersion);
    newer.at(8) = 2;
    expectRefusal([&] { Recording{folder.write("newer", newer)}; }, {"version 2", "newer throng"});
    expectRefusal([&] { Recording{folder.write("text", "version = 1\n[scene]\n")}; }, {"not a recording"});
    expectRefusal([&] { Recording{folder.path()}; }, {"recording.throng", "no such file"});

    // Sound checksums, but a frame with somebody who is not on the stage.
    const std::string stranger = recordingPreamble() + packBlock(BlockKind::Stage, 0, encodeStage({})) +
                                 packBlock(BlockKind::People, 0, encodeFrame(madeUpFrame(0)));
    Frame frame;
    expectRefusal([&] { Recording(folder.write("stranger", stranger)).frameAt(0, frame); }, {"a person is unknown"});
}

}  // namespace
}  // namespace throng::test
