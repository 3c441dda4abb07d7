#pragma once

#include <memory>
#include <span>

#include "displacement.hpp"
#include "pressure.hpp"

namespace throng::flood {

/// Particles among solids, and the laws that move them.
class Fluid {
public:
    /// `solids` must outlive it. `bounds` hold all the water that matters.
    Fluid(const Solids& solids, const Box& bounds, Particles particles, float roughness,
          std::unique_ptr<PressureSolver> solver = std::make_unique<Acoustics>());

    /// Spray may be faster than this, but does not raise the speed of sound, which would in turn throw it faster.
    void expectNoFasterThan(float speed) { fastestFlow_ = speed; }
    /// The longest that the next step may be, if water at `speed` may be added in it.
    float longestStep(float speed = 0) const;
    /// Each wader gives its whole impulse.
    void step(float seconds, std::span<const Wader> waders = {}, std::span<const Spring> springs = {});
    /// Call after each step, once particles have been added and removed, and before anything else.
    void index();

    const Solids& solids() const { return solids_; }
    const Cells& cells() const { return cells_; }
    const Particles& particles() const { return particles_; }
    Particles& particles() { return particles_; }
    /// Not a number if any velocity is not.
    float topSpeed() const { return topSpeed_; }
    /// The mean over the particles of their density's excess over that at rest, before the last step.
    float densityError() const;

private:
    void rub(float seconds);
    void move();

    const Solids& solids_;
    float roughness_;
    Particles particles_;
    Cells cells_;
    Contacts contacts_;
    Neighbourhood neighbourhood_;
    std::unique_ptr<PressureSolver> solver_;
    std::vector<Vec3> travel_;
    std::vector<float> chunkSpeeds_;
    float topSpeed_ = 0;
    float fastestFlow_ = 0;
    float depthSpeed_ = 0;  ///< Of a jet from the foot of the tallest column.
};

}  // namespace throng::flood
