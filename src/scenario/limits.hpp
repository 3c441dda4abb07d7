#pragma once

namespace throng {

/// The newest scenario format that this build reads, and the one that it writes.
constexpr int kScenarioVersion = 1;

constexpr int kMostPeople = 1'000'000;
/// Of any one kind, such as [[obstacle]].
constexpr int kMostTables = 100'000;
/// Each exit has a distance field of its own.
constexpr int kMostExits = 1000;
constexpr int kMostFloors = 200;
constexpr int kMostZones = 1000;
constexpr int kMostRoads = 10'000;
constexpr int kMostGroups = 1000;
/// Of lines, and of probes. Each one looks at everybody.
constexpr int kMostInstruments = 1000;
/// Of each kind. Every particle is tested against those near it.
constexpr int kMostWaterBoxes = 100;
/// Their indices take 24 bits.
constexpr int kMostParticles = 16'000'000;
/// Holds any map projection, m.
constexpr double kMostCoordinate = 1e8;
/// About eleven days, s.
constexpr double kMostSeconds = 1e6;

}  // namespace throng
