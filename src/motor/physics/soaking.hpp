#pragma once

#include "physics/body.hpp"

namespace throng::physics {

/// Buoyancy and drag on one body over one substep.
///
/// The drag is linearly implicit: a link takes the force at its old velocity, less a resistance times its change of
/// velocity. The solver sees that resistance as more mass, so the drag is stable on a hand, and exact on a limb that
/// its joints hold against a current.
class Soaking {
public:
    /// Stands in for Body::accelerate().
    explicit Soaking(Body& body);
    /// After the solver. Adds what the water did to the body's `touch`.
    void finish();

private:
    struct Link {
        Vec3 velocity{0};  ///< These two are from before the substep.
        Vec3 spin{0};
        Load load;
    };

    void wet(int capsule);
    void resist(int index);

    Body* body_;
    std::array<Link, kLinkCount> links_{};
};

}  // namespace throng::physics
