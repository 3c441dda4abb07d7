#pragma once

namespace throng::bench {

/// Person-seconds per second of Bullet's own btMultiBody, on one thread: physics alone, for adults who stand apart,
/// with our links, capsules, masses and torque limits.
double stockBulletRate(int people, int stepsPerSecond);

}  // namespace throng::bench
