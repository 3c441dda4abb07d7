#pragma once

namespace throng::bench {

/// Person-seconds per second of the same figure in an unmodified btDiscreteDynamicsWorld: the same links, capsules,
/// motors, rate and passes, on one thread. The bodies only stand, with no policy and no steering, which favours them.
double stockBulletRate(int people);

}  // namespace throng::bench
