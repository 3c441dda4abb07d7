#include "physics/soaking.hpp"

#include "physics/displacement.hpp"
#include "throng/state/wading.hpp"

namespace throng::physics {
namespace {

/// How a link's capsules, which overlap, stand for the real limb.
struct Flesh {
    float density;   ///< kg/m³
    float exposure;  ///< The share of their outlines that no other capsule of the link hides.
};

/// With full lungs, the whole body comes to kBodyDensity.
Flesh fleshOf(int index) {
    if (index == link::Trunk) return {820, 0.6f};
    if (index == link::Pelvis) return {1030, 0.9f};
    if (index == link::Head) return {1080, 0.85f};
    return {1065, isFoot(index) ? 0.6f : 1};
}

/// What each of the adult's capsules displaces, m³: its link's real volume, shared out by size.
const std::array<float, kCapsuleCount>& adultVolumes() {
    static const auto volumes = [] {
        const auto& capsules = adultFigure().capsules;
        const auto sizeOf = [](const Capsule& shape) { return volumeOf({shape.from, shape.to, shape.radius}); };
        std::array<float, kLinkCount> sizes{};
        for (const Capsule& shape : capsules) sizes[shape.link] += sizeOf(shape);
        std::array<float, kCapsuleCount> shares{};
        std::ranges::transform(capsules, shares.begin(), [&](const Capsule& shape) {
            return adultSkeleton()[shape.link].mass / fleshOf(shape.link).density * sizeOf(shape) / sizes[shape.link];
        });
        return shares;
    }();
    return volumes;
}

struct Drag {
    Vec3 force;
    float resistance;  ///< The most force for each m/s, in any direction, kg/s.
};

/// The shaft feels only the flow across it, and the two ends together are a ball. `share` scales both areas.
Drag dragOn(const PlacedCapsule& capsule, Vec3 flow, float share) {
    const float length = glm::distance(capsule.from, capsule.to);
    const Vec3 axis = (capsule.to - capsule.from) / length;
    const Vec3 across = flow - axis * glm::dot(flow, axis);
    const float scale = share * kWaterDensity * kDragCoefficient / 2;
    const float shaft = scale * 2 * capsule.radius * length * glm::length(across);
    const float ends = scale * kPi * capsule.radius * capsule.radius * glm::length(flow);
    return {shaft * across + ends * flow, shaft + ends};
}

}  // namespace

Soaking::Soaking(Body& body) : body_(&body) {
    for (int index = 0; index < kLinkCount; ++index) links_[index] = {body.velocity(index), body.spin(index)};
    for (int capsule = 0; capsule < kCapsuleCount; ++capsule) wet(capsule);
    for (Contact& contact : body.sceneContacts) contact.friction = std::min(contact.friction, kWetFriction);
    body.accelerate();
    for (int index = 0; index < kLinkCount; ++index) resist(index);
}

void Soaking::wet(int capsule) {
    constexpr float kChestHeight = 1.15f;  // m; about where pushes act.
    Body& body = *body_;
    const PlacedCapsule& placed = body.capsules[capsule];
    Displacement under = displacementOf(placed, body.stream.surfaceAt((placed.from + placed.to) / 2.0f));
    if (under.volume <= 0) return;
    const Capsule& shape = body.figure.capsules[capsule];
    const float share = under.volume / volumeOf(placed);
    under.volume = share * adultVolumes()[capsule] * body.scale.mass;
    const Drag drag = dragOn(placed, body.stream.column.velocity - body.velocityAt(shape.link, under.centre),
                             share * fleshOf(shape.link).exposure);

    const Vec3 force = drag.force + under.buoyancy();
    const Vec3 arm = under.centre - body.position(shape.link);
    links_[shape.link].load.force += force;
    links_[shape.link].load.torque += glm::cross(arm, force);
    body.resistance[shape.link].mass += drag.resistance * kSubstepSeconds;
    body.resistance[shape.link].inertia += drag.resistance * kSubstepSeconds * glm::dot(arm, arm);

    const float height = std::max(under.centre.z - body.stream.column.bed, 0.0f);
    body.touch.water[shape.part] += glm::length(force) / kSubsteps;
    body.touch.current += Vec2(drag.force) * (height / (kChestHeight * body.scale.length * kSubsteps));
    body.touch.immersion.displaced += under.volume / kSubsteps;
    body.touch.immersion.impulse -= drag.force * kSubstepSeconds;
}

/// Gives the link the water's load, and spreads that and all else that it has just been given over its greater mass.
void Soaking::resist(int index) {
    Body& body = *body_;
    const Link& before = links_[index];
    if (before.load.force == Vec3(0)) return;
    const Resistance& resistance = body.resistance[index];
    const float mass = body.skeleton[index].mass * body.scale.mass;
    const Vec3 impulse = mass * (body.velocity(index) - before.velocity) + before.load.force * kSubstepSeconds;

    const Vec3 inertia = body.skeleton[index].inertia * body.scale.inertia;
    const glm::quat toLink = glm::conjugate(body.rotation(index));
    const Vec3 twist =
        inertia * (toLink * (body.spin(index) - before.spin)) + toLink * before.load.torque * kSubstepSeconds;
    body.setMotion(index, before.velocity + impulse / (mass + resistance.mass),
                   before.spin + body.toWorld(index, twist / (inertia + resistance.inertia)));
}

void Soaking::finish() {
    Body& body = *body_;
    for (int index = 0; index < kLinkCount; ++index)
        body.touch.immersion.impulse += body.resistance[index].mass * (body.velocity(index) - links_[index].velocity);
    body.resistance = {};
}

}  // namespace throng::physics
