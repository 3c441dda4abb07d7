#pragma once

#include <string>
#include <vector>

#include "throng/results/run_writer.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/state/clock.hpp"

/// A run whose every number is known without simulating it. A disc walks along x at 1.5 m/s and leaves after half a
/// second. A ragdoll on the floor above turns on the spot at 1 rad/s and stays. A drop of water passes at 2 m/s.
namespace throng::test {

constexpr int kMadeUpSteps = 31;
constexpr int kLeavingStep = 15;

inline Scenario madeUpScenario(const std::vector<std::string>& overrides = {}) {
    return parseScenario(R"toml(
        scene.wkt = "POLYGON ((0 0, 9 0, 9 9, 0 0))"
        exit = [{ name = '=A1, "x"', area = [0, 0, 1, 1] }, { name = "Süd", area = [2, 0, 3, 1] }]
        crowd = [{ count = 2, area = [0, 0, 9, 9] }])toml",
                         "made_up.toml", overrides);
}

inline Stage madeUpStage() {
    const Triangle floor{{Vec3(0, 0, 0), Vec3(9, 0, 0), Vec3(9, 9, 0)}, Surface::Floor};
    const Triangle wall{{Vec3(0, 0, 0), Vec3(9, 0, 0), Vec3(9, 0, 2.5f)}, Surface::Wall};
    Stage stage{"Büro",
                {500000, 5800000},
                {floor, wall},
                {{"Süd", {floor}}},
                {{"adult", 0.2f}, {"other", 0.25f, {1.5f, 55, 0.75f, GaitStyle::Patient}}}};
    stage.figure.links.back() = {11, {1, 2, 3}, {4, 5, 6}};
    stage.figure.capsules.back() = {12, 23, {1, 2, 3}, {4, 5, 6}, 0.04f};
    stage.refuges.push_back({"table", {floor}, 0.75f});
    return stage;
}

inline RagdollFrame madeUpPose(float time) {
    RagdollFrame pose;
    for (int index = 0; index < kLinkCount; ++index) {
        pose.links[index] = {{4, -5, 3 + 0.1f * static_cast<float>(index)}, glm::angleAxis(time, Vec3(0, 0.6f, 0.8f))};
    }
    for (int part = 0; part < kPartCount; ++part) pose.forces[part] = 100 * time * static_cast<float>(part);
    return pose;
}

inline Frame madeUpFrame(int step) {
    Frame frame{.time = static_cast<double>(step) / kStepsPerSecond, .evacuated = step >= kLeavingStep ? 1u : 0u};
    const auto time = static_cast<float>(frame.time);
    if (step <= kLeavingStep) {
        frame.people.push_back(
            {0, {1.5f * time, 2, 0}, {1.5f, 0}, 0, step < kLeavingStep ? Status::Walking : Status::Out});
    }
    frame.people.push_back({1, {4, -5, 3}, {0, 0}, time, Status::NoRoute, 0, HarmBand::Caution});
    frame.ragdolls.push_back(madeUpPose(time));
    frame.water = {0.1f, {{7, {2 * time, 1, 0.05f}, {2, 0, 0}, 1000 * time}}};
    return frame;
}

inline Outcome madeUpOutcome() {
    Loads loads{.peakOffSoles = 120, .peakPart = 3};
    loads.harm = {.peakChestLoad = 700, .pressedSeconds = 1.5, .peakTrodden = 150, .troddenSeconds = 0.25};
    loads.seconds = 2;
    loads.peak.back() = 900;
    loads.mean.back() = 350.25f;
    return {.people = {{"adult", true, 70, 1.5f, 0, 0, 0.5, 0.75, 0, Status::Out, {}, 1.75f},
                       {"adult", true, 80, 1.25f, 2, {}, {}, 0, 2, Status::NoRoute, loads, 1.5f}},
            .mostRagdolls = 1,
            .simulatedSeconds = madeUpFrame(kMadeUpSteps).time,
            .wallSeconds = 0.25,
            .stateHash = 0xabc,
            .warnings = {"a \"quoted\" word"},
            .floors = {{0, "POLYGON ((0 0, 9 0, 9 9, 0 0))"}, {3, "POLYGON ((0 0, 5 0, 5 5, 0 0))"}, {6, "unvisited"}}};
}

inline void writeMadeUpRun(const std::filesystem::path& folder, const std::vector<std::string>& overrides = {}) {
    RunWriter writer(folder, madeUpScenario(overrides), madeUpStage(), madeUpOutcome());
    for (int step = 0; step <= kMadeUpSteps; ++step) writer.add(madeUpFrame(step));
    writer.finish(madeUpOutcome());
}

}  // namespace throng::test
