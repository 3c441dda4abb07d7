#include "skeleton.hpp"

#include "postures.hpp"

namespace throng {
namespace {

// An adult who stands at the origin and faces +X, within the ragdoll's capsules. The limbs are the left ones.
constexpr Vec3 kPelvis{0, 0, 0.945f};
constexpr Vec3 kWaist{0.003f, 0, 1.07f};
constexpr Vec3 kChest{0.003f, 0, 1.335f};
constexpr Vec3 kHead{0.008f, 0, 1.632f};
constexpr Skeleton::Arm kArm{{0, 0.18f, 1.385f}, {0, 0.18f, 1.11f}, {0, 0.18f, 0.87f}, {0, 0.172f, 0.755f}};
constexpr Skeleton::Leg kLeg{
    {0, 0.083f, 0.89f}, {0, 0.09f, 0.49f}, {0, 0.09f, 0.09f}, {-0.03f, 0.09f, 0.046f}, {0.135f, 0.09f, 0.033f}};
constexpr float kLegBone = 0.403f;
constexpr float kUpperArm = 0.275f;
constexpr float kForearm = 0.24f;
constexpr float kHand = 0.115f;

constexpr float kUsualRadius = 0.2f;    // Of the disc whose figure is as broad as an adult.
constexpr float kLyingHeight = 0.13f;   // Of a body's axis over the floor.
constexpr float kStrides = 0.92f;       // A second. The steps lengthen with the speed, so the feet do not slide.
constexpr float kLongestReach = 0.42f;  // Of a foot, before or behind the hip.

constexpr Vec3 sided(Vec3 left, int side) {
    return {left.x, side == 0 ? left.y : -left.y, left.z};
}

template <class Change>
void changePoints(Skeleton& body, const Change& change) {
    for (Vec3* point : {&body.pelvis, &body.waist, &body.chest, &body.head}) change(*point);
    for (auto& [shoulder, elbow, wrist, fingertips] : body.arms) {
        for (Vec3* point : {&shoulder, &elbow, &wrist, &fingertips}) change(*point);
    }
    for (auto& [hip, knee, ankle, heel, toes] : body.legs) {
        for (Vec3* point : {&hip, &knee, &ankle, &heel, &toes}) change(*point);
    }
}

/// From 0 to 1, and unlike that of the ids next to it.
float quirkOf(std::uint32_t id) {
    return static_cast<float>((id * 2654435761U) >> 8U) / (1U << 24U);
}

/// Each moves to a beat of their own.
std::optional<Posture> postureAt(double time, const PersonFrame& person) {
    return isDown(person) ? std::nullopt : postureOf(person.activity, time + 0.37 * person.id);
}

Skeleton::Arm armThrough(Vec3 shoulder, const Posture::Arm& arm) {
    const Vec3 way = glm::normalize(arm.hand - arm.elbow);
    return {shoulder, arm.elbow, arm.hand - 0.4f * kHand * way, arm.hand + 0.6f * kHand * way};
}

/// `swing` and `bend` are angles forwards, at the shoulder and at the elbow.
Skeleton::Arm swungArm(Vec3 shoulder, int side, float swing, float bend) {
    const auto hanging = [&](float angle, float out) { return sided({std::sin(angle), out, -std::cos(angle)}, side); };
    const Vec3 elbow = shoulder + kUpperArm * hanging(swing, 0.11f);
    const Vec3 way = hanging(swing + bend, 0.02f);
    return {shoulder, elbow, elbow + kForearm * way, elbow + (kForearm + kHand) * way};
}

/// The knee goes forwards. A positive `tilt` raises the toes.
Skeleton::Leg legTo(Vec3 hip, Vec3 ankle, float tilt) {
    const Vec3 way = ankle - hip;
    const float length = glm::length(way);
    const float bulge = std::sqrt(std::max(kLegBone * kLegBone - length * length / 4, 0.0f));
    const auto ofFoot = [&, ahead = directionOf(tilt)](Vec3 point) {
        const Vec2 turned = fromAxes({point.x, point.z - kLeg.ankle.z}, ahead);
        return ankle + Vec3(turned.x, 0, turned.y);
    };
    return {hip, hip + way / 2.0f + Vec3(-way.z, 0, way.x) * (bulge / length), ankle, ofFoot(kLeg.heel),
            ofFoot(kLeg.toes)};
}

void placeTrunk(Skeleton& body, float drop, float lean) {
    const Vec3 up(std::sin(lean), 0, std::cos(lean));
    body.hips = body.skull = glm::mat3(1);
    body.trunk = {Vec3(up.z, 0, -up.x), Vec3(0, 1, 0), up};
    body.pelvis = kPelvis - Vec3(0, 0, drop);
    body.waist = kWaist - Vec3(0, 0, drop);
    const auto above = [&](Vec3 point) { return body.waist + body.trunk * (point - kWaist); };
    body.chest = above(kChest);
    body.head = above(kHead);
    for (const int side : {0, 1}) body.arms[side].shoulder = above(sided(kArm.shoulder, side));
}

/// In the adult's own axes and size, like the velocity. `phase` counts strides.
Skeleton walking(Vec2 velocity, double phase, float strides, float stoop, float stance) {
    const float speed = glm::length(velocity);
    const Vec2 reach = limitLength(velocity / (4 * strides), kLongestReach) * Vec2(1, 0.35f);
    const float effort = glm::length(reach) / kLongestReach;
    const float haste = std::clamp(speed - 1.7f, 0.0f, 1.0f);
    const auto share = static_cast<float>(phase - std::floor(phase));
    const float apart = std::cos(2 * kPi * share);

    Skeleton body;
    const float drop = (0.008f + 0.055f * apart * apart) * effort * effort;
    placeTrunk(body, drop, stoop + 0.05f * effort + 0.14f * haste);
    for (const int side : {0, 1}) {
        // A foot goes steadily back along the floor for half a stride, and swings forwards in the other half.
        const float own = glm::fract(share + 0.5f * static_cast<float>(side));
        const float swing = std::max(2 * own - 1, 0.0f);
        const float ahead = own < 0.5f ? 1 - 4 * own : -std::cos(kPi * swing);
        const float pushOff = std::max(-ahead - 0.3f, 0.0f) * effort;
        const float lift = (0.07f + 0.14f * haste) * std::sin(kPi * swing) * std::min(2 * effort, 1.0f);
        const Vec3 ankle =
            sided(kLeg.ankle * Vec3(1, stance, 1), side) + Vec3(reach * (ahead - 0.12f), lift + 0.16f * pushOff);
        body.legs[side] = legTo(sided(kLeg.hip, side) - Vec3(0, 0, drop), ankle,
                                0.3f * std::max(ahead, 0.0f) * effort - 1.1f * pushOff);
        const float sway = (side == 0 ? -apart : apart) * reach.x;
        body.arms[side] =
            swungArm(body.arms[side].shoulder, side, sway - 0.2f * haste, 0.16f + 0.25f * effort + 0.5f * sway + haste);
    }
    return body;
}

Skeleton posed(const PersonFrame& person, const Physique& physique, double time) {
    const std::optional<Posture> posture = postureAt(time, person);
    const bool carried = isDown(person) || (posture && posture->seated) || person.activity == Activity::RideEscalator ||
                         person.activity == Activity::RideLift || person.status == Status::Safe;
    const Vec2 velocity = carried ? Vec2(0) : inAxes(person.velocity, directionOf(person.facing)) / physique.stature();
    const float quirk = quirkOf(person.id);
    const float strides = kStrides * (0.94f + 0.12f * quirk);
    const float stoop = physique.style >= GaitStyle::Elderly && !carried ? 0.16f : 0;
    Skeleton body = walking(velocity, time * strides + 17 * quirk, strides, stoop, posture ? posture->stance : 1);
    if (!posture) return body;
    if (posture->seated) {
        placeTrunk(body, kSeatedDrop, 0);
        for (const int side : {0, 1}) {
            body.legs[side] =
                legTo(sided(kLeg.hip, side) - Vec3(0, 0, kSeatedDrop), sided({0.42f, 0.11f, kLeg.ankle.z}, side), 0);
        }
    }
    body.arms = {armThrough(body.arms[0].shoulder, posture->left), armThrough(body.arms[1].shoulder, posture->right)};
    return body;
}

}  // namespace

void Skeleton::shift(Vec3 offset) {
    changePoints(*this, [&](Vec3& point) { point += offset; });
}

bool isDown(const PersonFrame& person) {
    return person.status == Status::Fallen || person.status == Status::SweptAway;
}

Skeleton ragdollSkeleton(const Stage& stage, const PersonFrame& person, const RagdollFrame& ragdoll, double time) {
    const Physique& physique = stage.people.at(person.id).physique;
    const float stature = physique.stature();
    const auto on = [&](int index, Vec3 standing, int side = 0) {
        const LinkPose& pose = ragdoll.links[index];
        return pose.position + pose.rotation * ((sided(standing, side) - stage.figure.links[index].centre) * stature);
    };
    const auto axesOf = [&](int index) { return glm::mat3_cast(ragdoll.links[index].rotation); };
    Skeleton body{on(link::Pelvis, kPelvis), on(link::Trunk, kWaist), on(link::Trunk, kChest), on(link::Head, kHead),
                  axesOf(link::Pelvis),      axesOf(link::Trunk),     axesOf(link::Head)};
    body.stature = stature;
    body.girth = physique.girth();
    for (const int side : {0, 1}) {
        const int arm = side == 0 ? link::LeftUpperArm : link::RightUpperArm;
        const int leg = side == 0 ? link::LeftThigh : link::RightThigh;
        body.arms[side] = {on(arm, kArm.shoulder, side), on(arm + 1, kArm.elbow, side), on(arm + 1, kArm.wrist, side),
                           on(arm + 1, kArm.fingertips, side)};
        body.legs[side] = {on(leg, kLeg.hip, side), on(leg + 1, kLeg.knee, side), on(leg + 1, kLeg.ankle, side),
                           on(leg + 2, kLeg.heel, side), on(leg + 2, kLeg.toes, side)};
    }
    // The gait knows no gestures, so the arms of an errand are only drawn.
    if (const std::optional<Posture> posture = postureAt(time, person)) {
        for (const int side : {0, 1}) {
            const Posture::Arm& arm = side == 0 ? posture->left : posture->right;
            body.arms[side] =
                armThrough(body.arms[side].shoulder, {on(link::Trunk, arm.elbow), on(link::Trunk, arm.hand)});
        }
    }
    return body;
}

Skeleton discSkeleton(const Stage& stage, const PersonFrame& person, double time, float surface) {
    const StagePerson& who = stage.people.at(person.id);
    Skeleton body = posed(person, who.physique, time);
    body.stature = who.physique.stature();
    // Narrow discs pack closely, and figures of full breadth would pass through one another.
    const float breadth = std::clamp(who.radius / kUsualRadius, 0.75f, 1.1f);
    body.girth = std::min(who.physique.girth(), 1.15f * breadth);

    const Vec3 ahead(directionOf(person.facing), 0);
    const Vec3 left(leftOf(ahead), 0);
    const Vec3 up(0, 0, 1);
    const glm::mat3 axes = isDown(person) ? glm::mat3(up, left, -ahead) : glm::mat3(ahead, left, up);
    Vec3 origin = person.position;
    if (isDown(person)) origin += ahead * (kLeg.hip.z * body.stature) + up * std::max(surface - origin.z, kLyingHeight);
    const Vec3 size(body.stature, std::min(body.stature, breadth), body.stature);
    changePoints(body, [&](Vec3& point) { point = origin + axes * (point * size); });
    body.hips = body.skull = axes;
    body.trunk = axes * body.trunk;
    return body;
}

}  // namespace throng
