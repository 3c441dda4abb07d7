#include "people_layer.hpp"

#include <cstddef>

#include "cutaway.hpp"
#include "water_level.hpp"

namespace throng {
namespace {

// A sphere that holds a person in any pose, and their shadow.
constexpr Vec3 kMiddle{0, 0, 0.8f};
constexpr float kReach = 1.7f;

constexpr float kThinnestShadow = 0.035f;  // A radius, m: hands and toes add cost and nothing to see.
constexpr float kLyingHeight = 0.15f;      // Of a body's axis over the floor.
constexpr float kHiddenOpacity = 0.3f;
constexpr Vec3 kVisorColor = rgb(0x14181f);
constexpr Vec3 kSelectedColor = rgb(0xff3fa4);
/// By Prop::Kind.
constexpr std::array kPropColors = {rgb(0xb06ad0), rgb(0xe8c547), rgb(0x20252c), rgb(0x3f74b8),
                                    rgb(0x2f8fb0), rgb(0xc8483c), rgb(0x8a6238)};

bool isDown(const PersonFrame& person) {
    return person.status == Status::Fallen || person.status == Status::SweptAway;
}

/// Each moves to a beat of their own.
std::optional<Posture> postureAt(double time, const PersonFrame& person) {
    return isDown(person) ? std::nullopt : postureOf(person.activity, time + 0.37 * person.id);
}

bool isArm(const Capsule& capsule) {
    return capsule.link >= link::LeftUpperArm && capsule.link <= link::RightForearm;
}

}  // namespace

PeopleLayer::PeopleLayer(const Stage& stage, const GroupColors& groups) : stage_(stage), groups_(groups) {
    buffer_.bind();
    VertexBuffer::describe(0, 4, sizeof(Instance), offsetof(Instance, from), 1);
    VertexBuffer::describe(1, 4, sizeof(Instance), offsetof(Instance, to), 1);
    VertexBuffer::describe(2, 3, sizeof(Instance), offsetof(Instance, color), 1);
}

void PeopleLayer::draw(const Frame& frame, const Projection& projection, Coloring coloring, float cutHeight,
                       std::optional<std::uint32_t> selected) {
    capsules_.clear();
    time_ = frame.time;
    addProps(frame, projection, cutHeight);
    std::optional<WaterLevel> level;
    for (const PersonFrame& person : frame.people) {
        if (person.position.z > cutHeight || !projection.sees(person.position + kMiddle, kReach)) continue;
        if (person.id == selected) {
            // A pin over their head, which stays large enough to find from far off.
            const float size =
                std::max(0.09f, 4 * glm::distance(projection.eye, person.position) / projection.focalLength);
            const Vec3 tip = person.position + Vec3(0, 0, 2.1f + size);
            capsules_.push_back({tip, size, tip + Vec3(0, 0, 4 * size), person.position.z, kSelectedColor});
        }
        if (person.ragdoll >= 0) {
            addRagdoll(person, frame.ragdolls.at(person.ragdoll), coloring);
        } else if (isDown(person)) {
            if (!level) level.emplace(frame.water);
            addDisc(person, coloring, level->over(person.position));
        } else {
            addDisc(person, coloring, person.position.z);
        }
    }
    sortFarToNear(projection);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    drawShadows(projection);
    drawBodies(projection, cutHeight);
}

Vec3 PeopleLayer::colorOf(const PersonFrame& person, Coloring coloring) const {
    if (coloring == Coloring::Speed) return speedScale().colorOf(glm::length(person.velocity));
    if (coloring == Coloring::Activity) return activityColor(person);
    if (coloring == Coloring::Status) return statusColor(person.status);
    if (coloring == Coloring::Harm && (person.ragdoll >= 0 || person.harm != HarmBand::None)) {
        return kHarmColors.at(static_cast<std::size_t>(person.harm));
    }
    if (coloring == Coloring::Group) return groups_.ofPerson(person.id);
    return person.status == Status::Safe ? statusColor(Status::Safe) : kUnmeasuredColor;
}

void PeopleLayer::addRagdoll(const PersonFrame& person, const RagdollFrame& ragdoll, Coloring coloring) {
    const Vec3 color = colorOf(person, coloring);
    const Figure figure = scaledFigure(stage_.figure, stage_.people.at(person.id).physique);
    // The gait knows no gestures, so the arms of an errand are only drawn.
    const std::optional<Posture> posture = postureAt(time_, person);
    if (posture) addArms(person, *posture, coloring == Coloring::Force ? kUnmeasuredColor : color);
    for (const Capsule& capsule : figure.capsules) {
        if (posture && isArm(capsule)) continue;
        const LinkPose& pose = ragdoll.links.at(capsule.link);
        capsules_.push_back(
            {pose.position + pose.rotation * capsule.from, capsule.radius, pose.position + pose.rotation * capsule.to,
             person.position.z,
             coloring == Coloring::Force ? forceScale().colorOf(ragdoll.forces.at(capsule.part)) : color});
    }
}

/// A stiff figure as tall as the person and as wide at the shoulders as the disc, with a visor to show which way it
/// faces. One who is down lies on their back, on the floor or afloat.
void PeopleLayer::addDisc(const PersonFrame& person, Coloring coloring, float waterLevel) {
    const Vec2 ahead = directionOf(person.facing);
    const float stature = stage_.people.at(person.id).physique.stature();
    const float lyingAt = std::max(waterLevel - person.position.z, kLyingHeight);
    const auto place = [&](Vec3 point) {
        point.z *= stature;
        if (isDown(person)) point = {kMiddle.z - point.z, point.y, lyingAt + point.x};
        return person.position + Vec3(fromAxes(point, ahead), point.z);
    };
    const auto add = [&](Vec3 from, Vec3 to, float radius, Vec3 color) {
        capsules_.push_back({place(from), radius, place(to), person.position.z, color});
    };
    const Vec3 color = colorOf(person, coloring);
    const float radius = stage_.people.at(person.id).radius;
    const float half = radius / 2;
    const float leg = 0.38f * radius;
    const std::optional<Posture> posture = postureAt(time_, person);
    const bool seated = posture && posture->seated;
    const float drop = seated ? kSeatedDrop : 0;
    for (const float side : {leg, -leg}) {
        const Vec3 knee(0.38f, 1.3f * side, 0.5f);
        if (seated) add({knee.x, knee.y, leg}, knee, leg, color);
        add(seated ? knee : Vec3(0, side * (posture ? posture->stance : 1), leg), {0, side, 0.85f - 0.9f * drop}, leg,
            color);
    }
    add({0, 0, 0.92f - drop}, {0, 0, 1.25f - drop}, 2 * leg, color);
    add({0, -half, 1.33f - drop}, {0, half, 1.33f - drop}, half, color);
    add({0, 0, 1.58f - drop}, {0, 0, 1.61f - drop}, 0.11f, color);
    add({0.085f, -0.035f, 1.62f - drop}, {0.085f, 0.035f, 1.62f - drop}, 0.055f, kVisorColor);
    if (posture) addArms(person, *posture, color);
}

void PeopleLayer::addArms(const PersonFrame& person, const Posture& posture, Vec3 color) {
    constexpr float kArmRadius = 0.042f;
    const Vec2 ahead = directionOf(person.facing);
    const float stature = stage_.people.at(person.id).physique.stature();
    const auto place = [&](Vec3 point) { return person.position + Vec3(fromAxes(point, ahead), point.z * stature); };
    for (const auto& [arm, side] : {std::pair(posture.left, 1.0f), std::pair(posture.right, -1.0f)}) {
        const Vec3 shoulder(0, 0.17f * side, 1.36f - (posture.seated ? kSeatedDrop : 0));
        capsules_.push_back({place(shoulder), kArmRadius, place(arm.elbow), person.position.z, color});
        capsules_.push_back({place(arm.elbow), kArmRadius, place(arm.hand), person.position.z, color});
    }
}

/// No train comes after an alarm, and none leaves.
void PeopleLayer::addProps(const Frame& frame, const Projection& projection, float cutHeight) {
    constexpr float kLongestPiece = 8;  // m; a long prop may be partly behind the eye.
    const double time = frame.alarm.value_or(frame.time);
    for (const Prop& prop : stage_.life.props) {
        if (prop.floor > cutHeight || time < prop.appears || time >= prop.vanishes) continue;
        const float length = glm::distance(prop.from, prop.to);
        const int pieces = 1 + static_cast<int>(std::min(length / kLongestPiece, 200.0f));
        const Vec3 step = (prop.to - prop.from) / static_cast<float>(pieces);
        for (int piece = 0; piece < pieces; ++piece) {
            const Vec3 from = prop.from + step * static_cast<float>(piece);
            if (!projection.sees(from + step / 2.0f, glm::length(step) / 2 + prop.radius)) continue;
            capsules_.push_back(
                {from, prop.radius, from + step, prop.floor, kPropColors.at(static_cast<std::size_t>(prop.kind))});
        }
    }
}

/// Edges are smoothed by blending, so what lies behind them must be drawn first.
void PeopleLayer::sortFarToNear(const Projection& projection) {
    order_.clear();
    for (std::size_t index = 0; index < capsules_.size(); ++index) {
        const Instance& capsule = capsules_[index];
        const float distance = glm::distance((capsule.from + capsule.to) / 2.0f, projection.eye);
        if (std::isfinite(distance)) order_.emplace_back(-distance, index);
    }
    std::sort(order_.begin(), order_.end());
    chosen_.clear();
    for (const auto& [key, index] : order_) chosen_.push_back(capsules_[index]);
    capsules_.swap(chosen_);
}

void PeopleLayer::drawShadows(const Projection& projection) {
    chosen_.clear();
    std::copy_if(capsules_.begin(), capsules_.end(), std::back_inserter(chosen_),
                 [](const Instance& capsule) { return capsule.radius > kThinnestShadow; });
    shadowProgram_.use();
    shadowProgram_.set("worldToClip", projection.worldToClip);
    shadowProgram_.set("toSun", kToSun);
    shadowProgram_.set("focalLength", projection.focalLength);
    shadowProgram_.set("floorColor", kFloorColor);
    shadowProgram_.set("skyLight", kSkyLight);
    glDepthMask(GL_FALSE);
    glBlendEquation(GL_MIN);
    submit(chosen_);
    glBlendEquation(GL_FUNC_ADD);
    glDepthMask(GL_TRUE);
}

void PeopleLayer::drawBodies(const Projection& projection, float cutHeight) {
    bodyProgram_.use();
    bodyProgram_.set("worldToEye", projection.worldToEye);
    bodyProgram_.set("halfPicture", projection.size / 2.0f);
    bodyProgram_.set("focalLength", projection.focalLength);
    bodyProgram_.set("depthOfDistance", Vec2(1, -projection.nearest));
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);

    // People on lower storeys show faintly through whatever hides them.
    chosen_.clear();
    std::copy_if(capsules_.begin(), capsules_.end(), std::back_inserter(chosen_),
                 [&](const Instance& capsule) { return capsule.floor < cutHeight - kStoreyHeight; });
    bodyProgram_.set("opacity", kHiddenOpacity);
    glDepthMask(GL_FALSE);
    glDepthFunc(GL_GREATER);
    submit(chosen_);
    glDepthFunc(GL_LESS);
    glDepthMask(GL_TRUE);

    bodyProgram_.set("opacity", 1.0f);
    submit(capsules_);
}

void PeopleLayer::submit(const std::vector<Instance>& instances) const {
    if (instances.empty()) return;
    const auto count = static_cast<GLsizei>(instances.size());
    buffer_.bind();
    glBufferData(GL_ARRAY_BUFFER, count * GLsizeiptr{sizeof(Instance)}, instances.data(), GL_STREAM_DRAW);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
}

}  // namespace throng
