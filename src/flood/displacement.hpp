#pragma once

#include "neighbourhood.hpp"
#include "throng/flood/wader.hpp"

namespace throng::flood {

/// Has the water round a body make room for it, and take its impulse.
void displace(const Wader& wader, const Solids& solids, const Cells& cells, Particles& particles,
              Neighbourhood& neighbourhood);

}  // namespace throng::flood
