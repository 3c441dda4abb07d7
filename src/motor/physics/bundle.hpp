#pragma once

#include <span>
#include <vector>

#include "physics/body.hpp"
#include "physics/contact_rows.hpp"
#include "physics/joint_rows.hpp"

namespace throng::physics {

/// Each substep starts from this share of the last one's impulses. All of them would let errors ring.
constexpr float kWarmStart = 0.9f;

/// Up to eight bodies, one to a lane, with their joints and their contacts with the scene.
class Bundle {
public:
    /// Reads the bodies and applies the warm start.
    void load(std::span<Body* const> bodies);
    /// One Gauss-Seidel pass, towards the pelvis or away from it.
    void solve(bool inwards);
    /// Once, when the spins are roughly known: keeps links that turn fast from flying out of their sockets.
    void allowForSpin();
    /// A last pass over the joints alone, outwards. What error is left then lies in the contacts, where flesh gives
    /// way.
    void tighten();
    /// Hands the velocities and the impulses back.
    void store(std::span<Body* const> bodies) const;

    Motion<float> motion(int index, int lane) const {
        return {tripleOf<float>(laneOf(motions_[index].linear, lane)),
                tripleOf<float>(laneOf(motions_[index].angular, lane))};
    }
    Mobility<float> mobility(int index, int lane) const {
        const auto column = [lane](const Triple<Lanes>& all) { return tripleOf<float>(laneOf(all, lane)); };
        const auto& [inverseMass, inverse] = mobility_[index];
        return {inverseMass.raw[lane], {column(inverse.x), column(inverse.y), column(inverse.z)}};
    }
    void setMotion(int index, int lane, const Motion<float>& motion) {
        setLane(motions_[index].linear, lane, vectorOf(motion.linear));
        setLane(motions_[index].angular, lane, vectorOf(motion.angular));
    }

private:
    struct Pose {
        Triple<Lanes> position;
        Triple<Lanes> axis;  ///< With `scalar`, a quaternion.
        Lanes scalar;
        Matrix<Lanes> basis;
    };
    /// See Scale.
    struct Scales {
        Lanes length, mass, inertia, stiffness, strength;
    };
    using Poses = std::array<Pose, kLinkCount>;
    using Lineup = std::array<const Body*, kLanes>;

    /// The same link's contact in each body that has one.
    struct SceneContact {
        ContactRows<Lanes, 1> rows;
        int link;
        std::array<int, kLanes> source;  ///< Index into each body's contacts, or -1.
    };

    void loadScales(const Lineup& bodies);
    void loadLinks(const Lineup& bodies, Poses& poses);
    void loadJoint(const Lineup& bodies, const Poses& poses, int index);
    void loadContacts(const Lineup& bodies);
    void loadContact(const Lineup& bodies, SceneContact& contact);
    JointRows::Side side(int index) { return {motions_[index], mobility_[index]}; }

    Scales scales_;
    std::array<Motion<Lanes>, kLinkCount> motions_;
    std::array<Mobility<Lanes>, kLinkCount> mobility_;
    std::array<JointRows, kLinkCount> joints_;
    std::array<int, kLinkCount> parents_;
    std::vector<SceneContact> contacts_;
};

}  // namespace throng::physics
