#pragma once

#include "neighbourhood.hpp"
#include "throng/flood/wader.hpp"

namespace throng::flood {

/// Where an inflow will put its next particle.
struct Spring {
    Vec3 point;
    float grown;  ///< The share of the wait for it that has passed.
    float rate;   ///< Particles a second.
};

/// Has the water make room for that particle as it grows. Otherwise a drowned inflow would suck water in behind each
/// layer that it carries off, and put the next on top of it.
void displace(const Spring& spring, const Cells& cells, const Particles& particles, Neighbourhood& neighbourhood);

/// Has the water round a body make room for it, and take its impulse.
void displace(const Wader& wader, const Solids& solids, const Cells& cells, Particles& particles,
              Neighbourhood& neighbourhood);

}  // namespace throng::flood
