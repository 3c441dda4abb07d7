// Apart from steer(), so that the compiler goes on inlining the forces there.
#include "forces.hpp"
#include "throng/decide/steering.hpp"

namespace throng {

Motive motiveOf(const Percept& percept, Vec2 last, const SocialForce& model, Vec2 ahead) {
    const float density = forces::densityAhead(percept);
    const Vec2 desired = forces::desiredVelocity(percept, density, model);
    const Vec2 drive = forces::drive(desired, forces::leadingVelocity(percept, last), percept.traits, model);
    const Vec2 repulsion = forces::repulsion(percept, model) + forces::wallRepulsion(percept, model);
    const Vec2 evasion = forces::evasion(percept, model) + forces::anticipation(percept, density, model);
    return {fromAxes(drive, ahead), fromAxes(repulsion, ahead), fromAxes(evasion, ahead)};
}

}  // namespace throng
