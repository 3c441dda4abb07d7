#include "throng/state/figure.hpp"

#include <cassert>

namespace throng {
namespace {

/// Lays out a figure in its standing pose. Limbs are given for the left side and mirrored for the right.
class FigureBuilder {
public:
    void setSide(std::string_view prefix, float sign) {
        prefix_ = prefix;
        mirror_ = {1, sign, 1};
    }

    void addLink(int index, int parent, Vec3 centre, Vec3 pivot) {
        figure_.links[index] = {parent, centre * mirror_, pivot * mirror_};
        link_ = index;
    }

    void addCapsule(std::string_view name, Vec3 from, Vec3 to, float radius) {
        const auto* part = std::ranges::find_if(kPartNames, [&](std::string_view candidate) {
            return candidate.starts_with(prefix_) && candidate.substr(prefix_.size()) == name;
        });
        assert(part != kPartNames.end());
        const Vec3 centre = figure_.links[link_].centre;
        figure_.capsules.at(capsules_++) = {link_, static_cast<int>(part - kPartNames.begin()), from * mirror_ - centre,
                                            to * mirror_ - centre, radius};
    }

    Figure finish() const {
        assert(capsules_ == kCapsuleCount);
        return figure_;
    }

private:
    Figure figure_;
    std::string_view prefix_;
    Vec3 mirror_{1};
    int link_ = 0;
    int capsules_ = 0;
};

void addTrunkAndHead(FigureBuilder& body) {
    body.addLink(link::Pelvis, -1, {0, 0, 0.97f}, {0, 0, 0.97f});
    body.addCapsule("pelvis", {0, 0.06f, 0.96f}, {0, -0.06f, 0.96f}, 0.108f);

    body.addLink(link::Trunk, link::Pelvis, {0, 0, 1.27f}, {0, 0, 1.05f});
    body.addCapsule("abdomen", {0.005f, 0.04f, 1.09f}, {0.005f, -0.04f, 1.09f}, 0.102f);
    body.addCapsule("lower_chest", {0.005f, 0.04f, 1.21f}, {0.005f, -0.04f, 1.21f}, 0.11f);
    body.addCapsule("chest", {0.005f, 0.045f, 1.33f}, {0.005f, -0.045f, 1.33f}, 0.118f);
    body.addCapsule("left_collar", {-0.005f, 0.04f, 1.425f}, {0, 0.165f, 1.405f}, 0.052f);
    body.addCapsule("right_collar", {-0.005f, -0.04f, 1.425f}, {0, -0.165f, 1.405f}, 0.052f);

    body.addLink(link::Head, link::Trunk, {0.01f, 0, 1.6f}, {0, 0, 1.48f});
    body.addCapsule("neck", {-0.005f, 0, 1.47f}, {0, 0, 1.54f}, 0.047f);
    body.addCapsule("head", {0.022f, 0, 1.595f}, {0.008f, 0, 1.635f}, 0.087f);
}

void addArm(FigureBuilder& body, int upperArm) {
    body.addLink(upperArm, link::Trunk, {0, 0.18f, 1.27f}, {0, 0.18f, 1.4f});
    body.addCapsule("upper_arm", {0, 0.18f, 1.38f}, {0, 0.18f, 1.13f}, 0.044f);

    body.addLink(upperArm + 1, upperArm, {0, 0.18f, 0.94f}, {0, 0.18f, 1.11f});
    body.addCapsule("forearm", {0, 0.18f, 1.1f}, {0, 0.18f, 0.89f}, 0.036f);
    body.addCapsule("hand", {0, 0.18f, 0.85f}, {0, 0.18f, 0.81f}, 0.034f);
    body.addCapsule("fingers", {0, 0.178f, 0.78f}, {0, 0.17f, 0.745f}, 0.026f);
}

void addLeg(FigureBuilder& body, int thigh) {
    body.addLink(thigh, link::Pelvis, {0, 0.09f, 0.73f}, {0, 0.09f, 0.91f});
    body.addCapsule("thigh", {0, 0.09f, 0.87f}, {0, 0.09f, 0.53f}, 0.07f);

    body.addLink(thigh + 1, thigh, {0, 0.09f, 0.31f}, {0, 0.09f, 0.49f});
    body.addCapsule("shin", {0, 0.09f, 0.47f}, {0, 0.09f, 0.13f}, 0.05f);

    // Heel and toes lie across the foot, so their four ends are the corners of the sole.
    body.addLink(thigh + 2, thigh + 1, {0.04f, 0.09f, 0.04f}, {0, 0.09f, 0.07f});
    body.addCapsule("foot", {-0.055f, 0.065f, 0.025f}, {-0.055f, 0.115f, 0.025f}, 0.025f);
    body.addCapsule("foot", {-0.025f, 0.09f, 0.062f}, {0.11f, 0.09f, 0.05f}, 0.04f);
    body.addCapsule("toes", {0.15f, 0.06f, 0.025f}, {0.15f, 0.12f, 0.025f}, 0.025f);
}

/// 1.72 m tall, 0.45 m across the shoulders and 0.24 m through the chest.
Figure buildAdult() {
    FigureBuilder body;
    addTrunkAndHead(body);
    body.setSide("left_", 1);
    addArm(body, link::LeftUpperArm);
    body.setSide("right_", -1);
    addArm(body, link::RightUpperArm);
    body.setSide("left_", 1);
    addLeg(body, link::LeftThigh);
    body.setSide("right_", -1);
    addLeg(body, link::RightThigh);
    return body.finish();
}

}  // namespace

const Figure& adultFigure() {
    static const Figure figure = buildAdult();
    return figure;
}

Figure scaledFigure(const Figure& adult, const Physique& physique) {
    Figure figure = adult;
    const float stature = physique.stature();
    for (FigureLink& scaled : figure.links) {
        scaled.centre *= stature;
        scaled.pivot *= stature;
    }
    for (Capsule& capsule : figure.capsules) {
        const bool bony =
            capsule.link == link::Head || capsule.link == link::LeftFoot || capsule.link == link::RightFoot;
        capsule.from *= stature;
        capsule.to *= stature;
        capsule.radius *= bony ? stature : physique.girth();
    }
    return figure;
}

}  // namespace throng
