#include "throng/state/people.hpp"

namespace throng {

void People::resize(std::size_t count) {
    const auto resizeAll = [count](auto&... arrays) { (arrays.resize(count), ...); };
    resizeAll(desiredSpeed, urgency, position, polygon, velocity, facing, sprawl, down, status, corner, beyond,
              distanceLeft);
}

}  // namespace throng
