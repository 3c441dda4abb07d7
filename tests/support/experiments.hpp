#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "support/trials.hpp"

/// Replays of laboratory runs from the Pedestrian Dynamics Data Archive of Forschungszentrum Jülich
/// (doi:10.34735/ped.da, CC BY 4.0). One procedure measures both the real people and ours.
namespace throng::trial {

struct Experiment {
    enum class Judge { Flow, Speed };

    std::string_view name;
    std::string_view what;
    Judge judge;
    float tolerance;  ///< A share of the flow, or m/s.
    bool fitted;      ///< False for a run that the calibration never sees.
    Segment line;
    std::array<float, 4> area;   ///< Where density and speed are measured: xmin, ymin, xmax, ymax.
    std::string_view exit;       ///< A box, as TOML.
    std::string_view otherExit;  ///< For those who walk towards -X in a counterflow.
};

std::span<const Experiment> experiments();

struct TrackPoint {
    float time;
    Vec2 point;
};
using Track = std::vector<TrackPoint>;

struct Figures {
    int crossed = 0;
    float flow = 0;        ///< From the first crossing to the last, /s.
    float steadyFlow = 0;  ///< The rest is taken between the crossings ranked 10 % and 90 %.
    float density = 0;
    float speed = 0;
};

Figures measure(const Experiment& experiment, std::span<const Track> tracks);
std::vector<Track> readTracks(const Experiment& experiment, const std::filesystem::path& folder);
/// Discs with a free speed of 1.4 ± 0.18 m/s, each appearing when and where a real person was first seen.
Scenario replayOf(const Experiment& experiment, const std::filesystem::path& folder, std::span<const Track> real);
std::vector<Track> tracksOf(Simulation& simulation);

/// How far our figures are from the real ones, in tolerances: up to 1 passes. A flow is judged both ways that it is
/// measured.
float missOf(const Experiment& experiment, const Figures& ours, const Figures& real);

}  // namespace throng::trial
