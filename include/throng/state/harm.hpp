#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace throng {

/// Warning bands, not predictions of injury. Recordings store these numbers.
enum class HarmBand : std::uint8_t { None, Caution, Danger, Critical };
constexpr std::array<std::string_view, 4> kHarmBandNames = {"none", "caution", "danger", "critical"};

/// Goes with the bands wherever they are shown.
constexpr std::string_view kHarmCaveat = "warning bands, not predictions of injury";

/// The load that one person's chest has borne, and the feet that were on them while they were down. docs/results.md
/// gives the sources of the limits, and says which are assumptions.
struct Harm {
    float peakChestLoad = 0;    ///< N
    double pressedSeconds = 0;  ///< With more on the chest than is tolerable.
    double crushedSeconds = 0;  ///< With a load that is estimated to kill if it lasts.
    double dose = 0;            ///< 1 when it has lasted that long.
    float peakTrodden = 0;      ///< N
    double troddenSeconds = 0;

    /// Both loads are in newtons.
    void add(float chestLoad, float trodden, double seconds);
    bool wasTrodden() const;
    HarmBand band() const;
};

}  // namespace throng
