#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

#include "basin.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/scene/scene.hpp"
#include "throng/state/clock.hpp"

namespace throng::flood {

/// Water in a room from the origin to (length, width). Each setting is KEY=VALUE, as for --set.
struct Tank {
    Tank(double length, double width, const std::vector<std::string>& settings, std::span<const Triangle> extra = {})
        : scenario(
              parseScenario(fmt::format("scene.wkt = 'POLYGON ((0 0, {0} 0, {0} {1}, 0 {1}, 0 0))'", length, width),
                            "tank.toml", settings)),
          triangles([&] {
              std::vector<Triangle> all = loadScene(scenario).triangles;
              all.insert(all.end(), extra.begin(), extra.end());
              return all;
          }()),
          basin(scenario, triangles, {0, 0}) {}

    void run(double seconds, std::span<const Wader> waders = {}) {
        for (long step = std::lround(seconds * kStepsPerSecond); step > 0; --step) basin.step(waders);
    }

    const Particles& particles() const { return basin.fluid().particles(); }

    /// Over the particles, of what `measure(position, velocity)` gives.
    template <class Measure>
    float mean(const Measure& measure) const {
        double sum = 0;
        for (std::size_t index = 0; index < particles().size(); ++index) {
            sum += measure(Vec3(particles().position[index]), Vec3(particles().velocity[index]));
        }
        return static_cast<float>(sum / static_cast<double>(particles().size()));
    }

    float rmsSpeed() const {
        return std::sqrt(mean([](Vec3, Vec3 velocity) { return glm::dot(velocity, velocity); }));
    }

    /// The water's push on the solids that it touches from within a box, in the mean over `seconds`, N.
    Vec3 pushWithin(const Box& box, double seconds, std::span<const Wader> waders = {}) {
        const long steps = std::lround(seconds * kStepsPerSecond);
        Vec3 sum(0);
        for (long step = 0; step < steps; ++step) {
            basin.step(waders);
            Contacts contacts;
            contacts.find(basin.fluid().solids(), basin.fluid().cells(), particles());
            for (std::size_t index = 0; index < particles().size(); ++index) {
                if (contains(box, particles().position[index])) {
                    sum += fillOf(contacts.of(index)).slope * particles().parcel[index].pressure;
                }
            }
        }
        return sum * (particles().spacing * particles().spacing / static_cast<float>(steps));
    }

    Scenario scenario;
    std::vector<Triangle> triangles;
    Basin basin;
};

/// Its faces look outwards.
inline std::vector<Triangle> cuboid(const Box& box) {
    const auto corner = [&](int bits) { return glm::mix(box.min, box.max, glm::bvec3(bits & 1, bits & 2, bits & 4)); };
    std::vector<Triangle> faces;
    for (const auto [a, b, c, d] :
         {std::array{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}}) {
        faces.push_back({{corner(a), corner(b), corner(c)}});
        faces.push_back({{corner(a), corner(c), corner(d)}});
    }
    return faces;
}

}  // namespace throng::flood
