#include "physics/bundle.hpp"

namespace throng::physics {
namespace {

/// A muscle aims no further past its stop, rad. At full strength against it, the joint would rattle.
constexpr float kBeyondStop = 0.1f;

/// The quaternion need not have unit length.
Matrix<Lanes> basisOf(const Triple<Lanes>& axis, const Lanes& scalar) {
    const Lanes scale = Lanes(2) / (dot(axis, axis) + scalar * scalar);
    const Triple<Lanes> outer = axis * scale;
    const Triple<Lanes> skew = outer * scalar;
    const Lanes diagonal = scalar * scalar * scale - 1;
    return {outer * axis.x + Triple<Lanes>{diagonal, skew.z, -skew.y},
            outer * axis.y + Triple<Lanes>{-skew.z, diagonal, skew.x},
            outer * axis.z + Triple<Lanes>{skew.y, -skew.x, diagonal}};
}

Matrix<Lanes> inverseInertiaOf(const Matrix<Lanes>& basis, const Triple<Lanes>& inertia) {
    const Matrix<Lanes> scaled{basis.x * (1 / inertia.x), basis.y * (1 / inertia.y), basis.z * (1 / inertia.z)};
    return {scaled * Triple<Lanes>{basis.x.x, basis.y.x, basis.z.x},
            scaled * Triple<Lanes>{basis.x.y, basis.y.y, basis.z.y},
            scaled * Triple<Lanes>{basis.x.z, basis.y.z, basis.z.z}};
}

/// The velocity that closes a socket's gap: gently, or a standing body would bounce, but firmly beyond a little slack.
Triple<Lanes> closingOf(const Triple<Lanes>& gap) {
    constexpr float kGently = 0.2f;  // Shares that are closed in each substep.
    constexpr float kFirmly = 0.7f;
    constexpr float kSlack = 0.005f;  // m
    const Lanes beyondSlack = max(1 - Lanes(kSlack) / sqrt(dot(gap, gap) + 1e-12f), 0);
    return gap * ((kGently + beyondSlack * (kFirmly - kGently)) * (-1 / kSubstepSeconds));
}

/// The end of a spinning arm moves on an arc. This is what that adds to its mean velocity over a substep.
Triple<Lanes> swerveOf(const Triple<Lanes>& arm, const Triple<Lanes>& spin) {
    return cross(spin, cross(spin, arm)) * (kSubstepSeconds / 2);
}

}  // namespace

inline void Bundle::loadScales(const Lineup& bodies) {
    for (int lane = 0; lane < kLanes; ++lane) {
        const Body& body = *bodies[lane];
        setLane(scales_.length, lane, body.scale.length);
        setLane(scales_.mass, lane, body.scale.mass);
        setLane(scales_.inertia, lane, body.scale.inertia);
        setLane(scales_.stiffness, lane, body.tone * body.scale.stiffness);
        setLane(scales_.strength, lane, body.tone * body.scale.strength);
    }
}

inline void Bundle::loadLinks(const Lineup& bodies, Poses& poses) {
    for (int index = 0; index < kLinkCount; ++index) {
        Pose& pose = poses[index];
        Lanes moreMass;
        Lanes moreInertia;
        for (int lane = 0; lane < kLanes; ++lane) {
            const Body& body = *bodies[lane];
            const glm::quat& rotation = body.rotation(index);
            setLane(pose.position, lane, body.position(index));
            setLane(pose.axis, lane, {rotation.x, rotation.y, rotation.z});
            setLane(pose.scalar, lane, rotation.w);
            setLane(motions_[index].linear, lane, body.velocity(index));
            setLane(motions_[index].angular, lane, body.spin(index));
            setLane(moreMass, lane, body.resistance[index].mass);
            setLane(moreInertia, lane, body.resistance[index].inertia);
        }
        const Bone& bone = bodies[0]->skeleton[index];
        pose.basis = basisOf(pose.axis, pose.scalar);
        const Triple<Lanes> inertia =
            tripleOf<Lanes>(bone.inertia) * scales_.inertia + Triple<Lanes>{moreInertia, moreInertia, moreInertia};
        mobility_[index] = {1 / (bone.mass * scales_.mass + moreMass), inverseInertiaOf(pose.basis, inertia)};
        parents_[index] = bodies[0]->figure.links[index].parent;
    }
}

inline void Bundle::loadJoint(const Lineup& bodies, const Poses& poses, int index) {
    JointRows& joint = joints_[index];
    Triple<Lanes> angle;
    Triple<Lanes> target;
    Triple<Lanes> muscle;
    Triple<Lanes> limit;

    for (int lane = 0; lane < kLanes; ++lane) {
        const Body& body = *bodies[lane];
        setLane(angle, lane, body.angles()[index]);
        setLane(target, lane, body.targets[index]);

        setLane(joint.socket, lane, body.impulses[index].socket);
        setLane(muscle, lane, body.impulses[index].muscle);
        setLane(limit, lane, body.impulses[index].limit);
    }
    const auto& links = bodies[0]->figure.links;
    const int parent = parents_[index];
    joint.parentArm = poses[parent].basis * tripleOf<Lanes>(links[index].pivot - links[parent].centre) * scales_.length;
    joint.childArm = poses[index].basis * tripleOf<Lanes>(links[index].pivot - links[index].centre) * scales_.length;
    const Triple<Lanes> gap = poses[index].position - poses[parent].position + joint.childArm - joint.parentArm;
    joint.closing = closingOf(gap);
    // Halfway between the two links, a spin about each axis changes the matching component of the rotation vector.
    joint.axes = basisOf(poses[parent].axis + poses[index].axis, poses[parent].scalar + poses[index].scalar);
    joint.prepare(mobility_[parent], mobility_[index]);

    joint.socket = joint.socket * kWarmStart;
    const auto prepareAxis = [&](AxisRows& rows, Lanes Triple<Lanes>::*component, int axis) {
        rows.muscle = muscle.*component * kWarmStart;
        rows.limit = limit.*component * kWarmStart;
        const Bone& bone = bodies[0]->skeleton[index];
        const Lanes aim =
            min(max(target.*component, bone.lowest[axis] - kBeyondStop), bone.highest[axis] + kBeyondStop);
        rows.prepareMuscle(rows.response.*component, aim - angle.*component, bone.stiffness * scales_.stiffness,
                           bone.strength[axis] * scales_.strength);
        rows.prepareStops(angle.*component, bone.lowest[axis], bone.highest[axis]);
    };
    prepareAxis(joint.x, &Triple<Lanes>::x, 0);
    prepareAxis(joint.y, &Triple<Lanes>::y, 1);
    prepareAxis(joint.z, &Triple<Lanes>::z, 2);
    joint.warmStart(side(parent), side(index));
}

inline void Bundle::loadContact(const Lineup& bodies, SceneContact& contact) {
    // A lane without a contact gets one that is too far away to act.
    Triple<Lanes> normal{0, 0, 1};
    Triple<Lanes> across{1, 0, 0};
    Triple<Lanes> impulse{0, 0, 0};
    Triple<Lanes> arm{0, 0, 0};
    contact.rows.parting = -1e6f;
    contact.rows.softness = contact.rows.friction = 0;
    for (int lane = 0; lane < kLanes; ++lane) {
        if (contact.source[lane] < 0) continue;
        const Contact& found = bodies[lane]->sceneContacts[contact.source[lane]];
        const ContactLaw law = lawOf(found, isTrunk(contact.link));
        setLane(normal, lane, found.normal);
        setLane(across, lane, anyDirectionAcross(found.normal));
        setLane(impulse, lane, found.impulse * kWarmStart);
        setLane(arm, lane, found.point - bodies[lane]->position(contact.link));
        setLane(contact.rows.parting, lane, law.parting);
        setLane(contact.rows.softness, lane, law.softness);
        setLane(contact.rows.friction, lane, law.friction);
    }
    contact.rows.prepare(normal, across, impulse, {arm}, {&mobility_[contact.link]});
    contact.rows.warmStart({&motions_[contact.link]});
}

inline void Bundle::loadContacts(const Lineup& bodies) {
    contacts_.clear();
    std::array<std::size_t, kLanes> next{};
    for (int index = 0; index < kLinkCount;) {
        std::array<int, kLanes> source{};
        bool any = false;
        for (int lane = 0; lane < kLanes; ++lane) {
            const Body& body = *bodies[lane];
            const bool has = next[lane] < body.sceneContacts.size() &&
                             body.figure.capsules[body.sceneContacts[next[lane]].capsule].link == index;
            source[lane] = has ? static_cast<int>(next[lane]++) : -1;
            any = any || has;
        }
        if (any) {
            contacts_.push_back({.link = index, .source = source});
            loadContact(bodies, contacts_.back());
        } else {
            ++index;
        }
    }
}

THRONG_VECTORISED void Bundle::load(std::span<Body* const> bodies) {
    // Spare lanes repeat the last body, and their results are dropped.
    Lineup lineup;
    for (std::size_t lane = 0; lane < kLanes; ++lane) lineup[lane] = bodies[std::min(lane, bodies.size() - 1)];
    Poses poses;
    loadScales(lineup);
    loadLinks(lineup, poses);
    for (int index = 1; index < kLinkCount; ++index) loadJoint(lineup, poses, index);
    loadContacts(lineup);
}

THRONG_VECTORISED void Bundle::solve(bool inwards) {
    for (int turn = 1; turn < kLinkCount; ++turn) {
        const int index = inwards ? kLinkCount - turn : turn;
        joints_[index].solve(side(parents_[index]), side(index));
    }
    for (SceneContact& contact : contacts_) contact.rows.solve({&motions_[contact.link]});
    // The whole weight lands on a light foot, which is where the error lingers.
    for (int again = 0; again < 2; ++again) {
        for (const int foot : {link::LeftFoot, link::RightFoot}) joints_[foot].solve(side(parents_[foot]), side(foot));
        for (SceneContact& contact : contacts_) {
            if (isFoot(contact.link)) contact.rows.solve({&motions_[contact.link]});
        }
    }
}

THRONG_VECTORISED void Bundle::allowForSpin() {
    for (int index = 1; index < kLinkCount; ++index) {
        JointRows& joint = joints_[index];
        joint.closing = joint.closing - swerveOf(joint.childArm, motions_[index].angular) +
                        swerveOf(joint.parentArm, motions_[parents_[index]].angular);
    }
}

THRONG_VECTORISED void Bundle::tighten() {
    for (int index = 1; index < kLinkCount; ++index) joints_[index].solve(side(parents_[index]), side(index));
}

void Bundle::store(std::span<Body* const> bodies) const {
    for (int lane = 0; lane < static_cast<int>(bodies.size()); ++lane) {
        Body& body = *bodies[lane];
        for (int index = 0; index < kLinkCount; ++index) {
            body.setMotion(index, laneOf(motions_[index].linear, lane), laneOf(motions_[index].angular, lane));
            if (index == link::Pelvis) continue;
            const JointRows& joint = joints_[index];
            body.impulses[index] = {laneOf(joint.socket, lane),
                                    {joint.x.muscle.raw[lane], joint.y.muscle.raw[lane], joint.z.muscle.raw[lane]},
                                    {joint.x.limit.raw[lane], joint.y.limit.raw[lane], joint.z.limit.raw[lane]}};
        }
    }
    for (const SceneContact& contact : contacts_) {
        const Triple<Lanes> impulse = contact.rows.impulse();
        for (int lane = 0; lane < static_cast<int>(bodies.size()); ++lane) {
            if (contact.source[lane] >= 0)
                bodies[lane]->sceneContacts[contact.source[lane]].impulse = laneOf(impulse, lane);
        }
    }
}

}  // namespace throng::physics
