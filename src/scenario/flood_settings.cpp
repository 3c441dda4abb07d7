// The settings of the water.
#include "settings.hpp"

namespace throng {
namespace {

using namespace field;

constexpr Range kWaterVelocity{-30, 30, "m/s"};

}  // namespace

// clang-format off
Settings settingsOf(FloodSettings& to) {
    return {
        {"spacing", "0.1", traced(number(to.spacing, {0.001, 10, "m"}), to.spacingSource),
         "Between particles. Halving it costs 8 times the memory and 16 times the time."},
        {"roughness", "0.00003", number(to.roughness, {0, 1, "m"}),
         "The equivalent sand roughness of floors and walls: 0.00003 for tiles, 0.002 for rough concrete, 0.1 for gravel."},
        {"particle_limit", "2000000", count(to.particleLimit, kMostParticles),
         "A flood that starts with more is refused, and one that grows to more is stopped. A million take 0.6 GB."},
    };
}

Settings settingsOf(Pool& to) {
    return {
        {"box", kRequired, box(to.box), "It is filled, but for what lies inside solids or outside the scene."},
        {"velocity", "[0, 0, 0]", vector(to.velocity, kWaterVelocity), "At the start."},
    };
}

Settings settingsOf(Inflow& to) {
    return {
        {"box", kRequired, box(to.box), "The water enters by the face that `velocity` most nearly points away from."},
        {"velocity", kRequired, vector(to.velocity, kWaterVelocity),
         "Within the box. The discharge is the area of that face times the velocity across it."},
        {"start", "0", number(to.start, kTime), "It flows from this time on."},
        {"stop", kOptional, number(to.stop, kTime), "It flows no more from this time on."},
    };
}

Settings settingsOf(Drain& to) {
    return {
        {"box", kRequired, box(to.box), "Water that enters it is removed."},
        {"velocity", kOptional,
         optional(to.velocity, [](glm::dvec3& plain) { return vector(plain, kWaterVelocity); }),
         "Holds the outflow at this velocity, as a river downstream would. Without it, the water falls freely. Make "
         "the box at least 4 spacings long."},
    };
}

Settings settingsOf(Gauge& to) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first gauge is \"gauge_1\", and so on."},
        {"position", kRequired, traced(vector(to.position, kCoordinate), to.source),
         "Where the pressure and the speed are read. The depth is that on the floor under it."},
    };
}
// clang-format on

}  // namespace throng
