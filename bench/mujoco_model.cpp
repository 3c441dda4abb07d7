#include "mujoco_model.hpp"

#include <fmt/core.h>

#include "physics/skeleton.hpp"

namespace throng::bench {
namespace {

std::string wordsOf(Vec3 vector) {
    return fmt::format("{} {} {}", vector.x, vector.y, vector.z);
}

void addLink(int index, std::string& bodies, std::string& muscles) {
    const auto& links = adultFigure().links;
    const FigureLink& own = links[index];
    const physics::Bone& bone = physics::adultSkeleton()[index];
    bodies += fmt::format(R"(<body pos="{}"><inertial pos="0 0 0" mass="{}" diaginertia="{}"/>)",
                          wordsOf(own.parent < 0 ? own.centre : own.centre - links[own.parent].centre), bone.mass,
                          wordsOf(bone.inertia));
    if (own.parent < 0) bodies += "<freejoint/>";
    for (int axis = 0; axis < 3; ++axis) {
        if (bone.strength[axis] == 0) continue;
        Vec3 direction(0);
        direction[axis] = 1;
        bodies += fmt::format(R"(<joint name="{}-{}" pos="{}" axis="{}" range="{} {}" damping="{}"/>)", index, axis,
                              wordsOf(own.pivot - own.centre), wordsOf(direction), bone.lowest[axis],
                              bone.highest[axis], bone.stiffness * physics::kMuscleLag);
        muscles += fmt::format(R"(<position joint="{}-{}" kp="{}" forcerange="{} {}"/>)", index, axis, bone.stiffness,
                               -bone.strength[axis], bone.strength[axis]);
    }
    for (const Capsule& capsule : adultFigure().capsules) {
        if (capsule.link != index) continue;
        bodies += fmt::format(R"(<geom type="capsule" size="{}" fromto="{} {}" conaffinity="0"/>)", capsule.radius,
                              wordsOf(capsule.from), wordsOf(capsule.to));
    }
    for (int child = index + 1; child < kLinkCount; ++child) {
        if (links[child].parent == index) addLink(child, bodies, muscles);
    }
    bodies += "</body>";
}

}  // namespace

std::string mujocoModel() {
    std::string bodies;
    std::string muscles;
    addLink(link::Pelvis, bodies, muscles);
    return fmt::format(R"(<mujoco><compiler angle="radian" balanceinertia="true"/><option integrator="implicitfast"/>)"
                       R"(<worldbody><geom type="plane" size="0 0 1"/>{}</worldbody><actuator>{}</actuator></mujoco>)",
                       bodies, muscles);
}

}  // namespace throng::bench
