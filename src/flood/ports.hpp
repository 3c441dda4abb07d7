#pragma once

#include "boxes.hpp"
#include "displacement.hpp"
#include "throng/state/water.hpp"

namespace throng::flood {

/// Where water comes and goes: the inflows, the drains, and the edge of the scene.
class Ports {
public:
    /// Throws InputError.
    Ports(const FloodSettings& settings, const Solids& solids, glm::dvec2 origin);

    Box bounds() const;
    /// Of the inflows that run at any time in the next `seconds`.
    float topSpeed(double time, double seconds) const;
    /// Call after each step. False if an inflow had no room under the limit.
    bool exchange(double time, Particles& particles);
    /// As they were at the last exchange.
    std::span<const Spring> springs() const { return springs_; }
    /// Sets all but `initial` and `present`.
    void count(const Particles& particles, WaterBalance& balance) const;

private:
    struct Nozzle {
        Vec3 point;
        double period;   ///< From one particle to the next, s.
        double due = 0;  ///< The time of the next.
    };
    /// It makes particles at its upstream face, and carries them through its box.
    struct Inlet {
        Box box;
        Vec3 velocity{0};
        double start = 0;
        double stop = 0;
        std::vector<Nozzle> nozzles;
        bool hasOpened = false;
    };
    /// With a velocity, it carries the water in for a few spacings first, which holds back that behind.
    struct Outlet {
        Box box;
        std::optional<Vec3> velocity;
    };
    enum class Fate : std::uint8_t { Stays, Drained, Lost };
    struct Leaver {
        std::uint32_t index;
        Fate fate;
    };

    static Inlet inletOf(const Inflow& inflow, const Solids& solids, glm::dvec2 origin, float spacing);
    Fate fateOf(double time, std::span<const std::size_t> outletsNear, Particles& particles, std::size_t index) const;
    void remove(double time, Particles& particles);
    void open(std::int16_t port, Particles& particles);
    bool pour(double time, std::int16_t port, Particles& particles);

    Box scene_;
    std::size_t limit_;
    std::vector<Inlet> inlets_;  ///< Parcel::port counts these, and then the outlets.
    std::vector<Outlet> outlets_;
    std::vector<std::vector<Leaver>> leavers_;  ///< By chunk.
    std::vector<Spring> springs_;
    std::size_t poured_ = 0;
    std::size_t drained_ = 0;
    std::size_t lost_ = 0;
};

}  // namespace throng::flood
