#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "throng/results/flood_map.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

/// Every colour in the picture, as sRGB from 0 to 1.
namespace throng {

constexpr Vec3 rgb(unsigned hex) {
    return {static_cast<float>(hex >> 16U) / 255, static_cast<float>((hex >> 8U) & 255U) / 255,
            static_cast<float>(hex & 255U) / 255};
}

// The building is a cool grey of middle lightness, against which both ends of every scale stand out.
constexpr Vec3 kBackgroundColor = rgb(0x1c222b);
constexpr Vec3 kFloorColor = rgb(0x778596);
constexpr Vec3 kWallColor = rgb(0xc6d3e4);
constexpr Vec3 kWallTopColor = rgb(0x3d4959);
constexpr Vec3 kObstacleColor = rgb(0xa39f97);
constexpr Vec3 kUnevenColor = rgb(0x8f8a6e);
constexpr Vec3 kDebrisColor = rgb(0x9a6a52);
constexpr Vec3 kSlipperyColor = rgb(0x6fa8c9);
constexpr Vec3 kExitColor = rgb(0x3bad80);
constexpr Vec3 kRefugeColor = rgb(0xc48fb8);
constexpr Vec3 kShallowWaterColor = rgb(0x1f9fd0);
constexpr Vec3 kDeepWaterColor = rgb(0x06407f);
constexpr Vec3 kFoamColor = rgb(0xe6f4fc);
/// For a person of whom the chosen quantity is not known.
constexpr Vec3 kUnmeasuredColor = rgb(0xc9dcf0);

constexpr Vec3 kPhysicalColor = rgb(0x18f0ff);
constexpr Vec3 kTrailColor = rgb(0x101a33);
constexpr Vec3 kNavMeshColor = rgb(0x6cb0d6);
constexpr Vec3 kNavMeshEdgeColor = rgb(0x0b4a73);

/// Fruin's levels of service A to F, as in the report's maps.
constexpr std::array<Vec3, 6> kServiceColors = {rgb(0xeef7fb), rgb(0xb4dff2), rgb(0xf5d36b),
                                                rgb(0xf29a3f), rgb(0xd5412f), rgb(0x6e0f3c)};

/// By HarmBand, light to dark like the scale of force.
constexpr std::array<Vec3, kHarmBandNames.size()> kHarmColors = {rgb(0xfffbea), rgb(0xfdb93a), rgb(0xd83a2c),
                                                                 rgb(0x45093a)};

constexpr Vec3 kToSun{-0.4f, -0.28f, 0.8727f};
/// The share of a floor's light that is left in a shadow.
constexpr float kSkyLight = 0.72f;

enum class Coloring { Force, Speed, Group, Harm, Status, Activity };
constexpr std::array<std::string_view, 6> kColoringNames = {"force", "speed", "group", "harm", "status", "activity"};

/// Activity where people have errands; else force where there are ragdolls to feel it; else status in a flood, whose
/// blue would hide the speeds; else speed.
Coloring naturalColoring(const Frame& frame);

Vec3 statusColor(Status status);

/// Alike activities share a colour.
struct ActivityBand {
    std::string_view name;
    Vec3 color;
};
constexpr std::array<ActivityBand, 9> kActivityBands = {{{"walk", rgb(0xfffbea)},
                                                         {"stand", rgb(0xb9b4a8)},
                                                         {"queue", rgb(0xf5dc3c)},
                                                         {"buy", rgb(0xf2861e)},
                                                         {"sit", rgb(0x56b4e9)},
                                                         {"chat", rgb(0x68e898)},
                                                         {"show", rgb(0xc868b8)},
                                                         {"guard", rgb(0x2a4fc8)},
                                                         {"flee", rgb(0xe0404a)}}};
Vec3 activityColor(const PersonFrame& person);

/// How the water is shown: as it looks, as particles, or as one of the flood's maps.
enum class WaterView { Surface, Speed, Pressure, Depth, Arrival, Hazard };
constexpr std::array<std::string_view, 6> kWaterViewNames = {"surface", "speed",   "pressure",
                                                             "depth",   "arrival", "hazard"};

/// Nothing unless it is a map.
std::optional<FloodQuantity> mappedBy(WaterView view);

/// The legend spaces the stops evenly and labels each. Colours run linearly from one to the next.
struct ColorScale {
    struct Stop {
        float value;
        Vec3 color;
    };
    std::string_view title;
    std::span<const Stop> stops;

    Vec3 colorOf(float value) const;
};

const ColorScale& forceScale();
const ColorScale& speedScale();
/// It has as many stops as there are levels of service. The floor is left bare under the first.
const ColorScale& densityScale();
const ColorScale& waterSpeedScale();
/// In kPa.
const ColorScale& pressureScale();

/// A colour for each group, the built-in ones first. The seed has no part in the order.
class GroupColors {
public:
    /// Beyond so many groups, the colours repeat.
    static constexpr std::size_t kCount = 12;

    explicit GroupColors(const Stage& stage);

    const std::vector<std::string>& names() const { return names_; }
    static Vec3 ofGroup(std::size_t index);
    std::size_t groupOf(std::uint32_t id) const { return byPerson_.at(id); }
    Vec3 ofPerson(std::uint32_t id) const { return ofGroup(groupOf(id)); }

private:
    std::vector<std::string> names_;
    std::vector<std::uint32_t> byPerson_;
};

}  // namespace throng
