#include "figures.hpp"

namespace throng {
namespace {

using namespace part;

constexpr Vec3 kEyeColor = rgb(0x23252b);
constexpr float kLoadBlend = 0.35f;

/// Lays solids on a skeleton. Radii are an adult's, m.
class Tailor {
public:
    Tailor(const Skeleton& body, const Dress& dress, std::vector<Solid>& solids)
        : body_(body), dress_(dress), solids_(solids) {}

    void addOutline() {
        const Vec3 feet = (body_.legs[0].ankle + body_.legs[1].ankle) / 2.0f;
        const Vec3 legs = dress_.of({Thigh, Shin, onSide(Thigh, 1), onSide(Shin, 1), Pelvis});
        const Vec3 trunk = dress_.of({Chest, LowerChest, Abdomen, Collar, UpperArm, Forearm, onSide(Collar, 1),
                                      onSide(UpperArm, 1), onSide(Forearm, 1)});
        flesh(feet, 0.085f, body_.chest, 0.135f, legs).widen(body_.trunk[1], 1.65f).band(0.68f, trunk);
        bone(body_.head, 0.105f, body_.head, 0.105f, dress_.loads ? dress_.of({Head, Neck}) : dress_.hair);
    }

    void addLimbs() {
        flesh(body_.pelvis, 0.105f, body_.chest, 0.12f, dress_.parts[Pelvis])
            .widen(body_.trunk[1], 1.55f)
            .band(0.15f, dress_.of({Abdomen, LowerChest}), 0.75f, dress_.of({Chest, Collar, onSide(Collar, 1)}));
        addSkull(dress_.of({Head, Neck}), 1.08f);
        for (const int side : {0, 1}) {
            const Skeleton::Arm& arm = body_.arms[side];
            const Skeleton::Leg& leg = body_.legs[side];
            addUpperLimbs(side);
            flesh(arm.elbow, 0.04f, arm.fingertips, 0.028f, at(Forearm, side))
                .band(0.68f, dress_.of({onSide(Hand, side), onSide(Fingers, side)}));
            flesh(leg.knee, 0.056f, glm::mix(leg.heel, leg.toes, 0.25f), 0.05f, at(Shin, side))
                .band(0.88f, dress_.of({onSide(Foot, side), onSide(Toes, side)}));
        }
    }

    void addFull() {
        flesh(body_.pelvis, 0.106f, body_.waist, 0.101f, dress_.parts[Pelvis])
            .widen(body_.hips[1], 1.5f)
            .band(0.45f, dress_.parts[Abdomen]);
        flesh(body_.waist, 0.101f, body_.chest, 0.116f, dress_.parts[Abdomen])
            .widen(body_.trunk[1], 1.5f)
            .band(0.3f, dress_.parts[LowerChest], 0.75f, dress_.parts[Chest])
            .blend = kLoadBlend;
        addHead();
        for (const int side : {0, 1}) {
            const Skeleton::Arm& arm = body_.arms[side];
            const Skeleton::Leg& leg = body_.legs[side];
            flesh(onTrunk({-0.008f, side == 0 ? 0.04f : -0.04f, 0.08f}), 0.056f, arm.shoulder, 0.053f,
                  at(Collar, side));
            addUpperLimbs(side);
            flesh(arm.elbow, 0.041f, arm.wrist, 0.029f, at(Forearm, side));
            bone(glm::mix(arm.wrist, arm.fingertips, 0.3f), 0.025f, arm.fingertips, 0.018f, at(Hand, side))
                .widen(unitAcross(arm.fingertips - arm.wrist, body_.trunk[1]), 1.6f)
                .band(0.5f, at(Fingers, side));
            flesh(leg.knee, 0.057f, leg.ankle, 0.04f, at(Shin, side));
            bone(leg.heel, 0.046f, leg.toes, 0.033f, at(Foot, side))
                .widen(body_.hips[1], 1.15f)
                .band(0.75f, at(Toes, side));
        }
    }

private:
    static Vec3 unitAcross(Vec3 one, Vec3 other) {
        const Vec3 across = glm::cross(one, other);
        return across / (glm::length(across) + 1e-6f);
    }

    Vec3 at(int left, int side) const { return dress_.parts[onSide(left, side)]; }
    Vec3 onTrunk(Vec3 offset) const { return body_.chest + body_.trunk * offset * body_.stature; }
    Vec3 onHead(Vec3 offset) const { return body_.head + body_.skull * offset * body_.stature; }

    Solid& flesh(Vec3 from, float fromRadius, Vec3 to, float toRadius, Vec3 color) {
        return solids_.emplace_back(from, fromRadius * body_.girth, to, toRadius * body_.girth, color);
    }

    Solid& bone(Vec3 from, float fromRadius, Vec3 to, float toRadius, Vec3 color) {
        return solids_.emplace_back(from, fromRadius * body_.stature, to, toRadius * body_.stature, color);
    }

    void addUpperLimbs(int side) {
        const Skeleton::Arm& arm = body_.arms[side];
        const Skeleton::Leg& leg = body_.legs[side];
        Solid& sleeve = flesh(arm.shoulder, 0.053f, arm.elbow, 0.041f, at(UpperArm, side));
        if (dress_.shortSleeves) sleeve.band(0.55f, at(Forearm, side));
        Solid& thigh = flesh(leg.hip, 0.082f, leg.knee, 0.057f, dress_.coat ? dress_.parts[Pelvis] : at(Thigh, side));
        if (dress_.coat) thigh.band(0.35f, at(Thigh, side));
    }

    /// The hairline is a plane that slopes from the brow to the nape.
    void addSkull(Vec3 face, float size) {
        constexpr Vec3 kToHair{-0.66f, 0, 0.75f};
        Solid& skull = bone(onHead({0.02f, 0, -0.052f}), 0.068f * size, body_.head, 0.088f * size, face);
        skull.paints[1] = skull.paints[2] = paintOf(dress_.hair);
        skull.grain = body_.skull * kToHair;
        skull.offset = glm::dot(skull.grain, skull.from - body_.head) + 0.018f * body_.stature;
    }

    void addHead() {
        const Vec3 face = dress_.parts[Head];
        bone(onTrunk({-0.008f, 0, 0.12f}), 0.047f, onHead({-0.008f, 0, -0.08f}), 0.043f, dress_.parts[Neck]);
        addSkull(face, 1);
        bone(onHead({0.084f, 0, -0.018f}), 0.008f, onHead({0.092f, 0, -0.04f}), 0.013f, face);
        for (const float side : {0.032f, -0.032f}) {
            const Vec3 eye = onHead({0.076f, side, -0.008f});
            bone(eye, 0.0105f, eye, 0.0105f, kEyeColor);
        }
        if (dress_.longHair) {
            bone(onHead({-0.03f, 0, 0}), 0.068f, onHead({-0.055f, 0, -0.12f}), 0.052f, dress_.hair)
                .widen(body_.skull[1], 1.4f);
        }
        if (dress_.cap) {
            bone(onHead({0.06f, 0, 0.042f}), 0.017f, onHead({0.125f, 0, 0.034f}), 0.014f, dress_.hair)
                .widen(body_.skull[1], 4);
        }
    }

    const Skeleton& body_;
    const Dress& dress_;
    std::vector<Solid>& solids_;
};

}  // namespace

Paint paintOf(Vec3 color) {
    const auto byteOf = [](float share) {
        return static_cast<std::uint8_t>(share > 0 ? std::min(share, 1.0f) * 255 + 0.4f : 0);
    };
    return {byteOf(color.r), byteOf(color.g), byteOf(color.b), 0};
}

Solid::Solid(Vec3 start, float startRadius, Vec3 end, float endRadius, Vec3 color)
    : from(start), fromRadius(startRadius), to(end), toRadius(endRadius) {
    paints.fill(paintOf(color));
}

Solid& Solid::widen(Vec3 side, float factor) {
    stretch = side * std::sqrt(factor - 1);
    return *this;
}

Solid& Solid::band(float first, Vec3 secondColor, float second, Vec3 thirdColor) {
    const Vec3 axis = to - from;
    grain = axis / ((glm::dot(axis, axis) + 1e-9f) * (second - first));
    offset = -first / (second - first);
    paints[1] = paintOf(secondColor);
    paints[2] = paintOf(thirdColor);
    return *this;
}

void addFigure(const Skeleton& body, const Dress& dress, Detail detail, std::vector<Solid>& solids) {
    Tailor tailor(body, dress, solids);
    if (detail == Detail::Full) return tailor.addFull();
    if (detail == Detail::Limbs) return tailor.addLimbs();
    tailor.addOutline();
}

void addShadow(const Skeleton& body, float floor, bool limbs, std::vector<Shade>& shades) {
    const auto cast = [&](Vec3 from, Vec3 to, float radius) {
        const auto onFloor = [&](Vec3 point) { return Vec2(point - kToSun * ((point.z - floor) / kToSun.z)); };
        // The farther from the floor, the softer.
        const float blur = 0.025f + 0.045f * std::max((from.z + to.z) / 2 - floor, 0.0f);
        shades.push_back({onFloor(from), onFloor(to), floor, radius * body.girth, blur, kSkyLight});
    };
    if (!limbs) return cast((body.legs[0].knee + body.legs[1].knee) / 2.0f, body.chest, 0.17f);
    cast(body.pelvis, body.chest, 0.165f);
    cast(body.chest, body.head, 0.1f);
    for (const int side : {0, 1}) {
        cast(body.legs[side].hip, body.legs[side].ankle, 0.07f);
        cast(body.arms[side].shoulder, body.arms[side].wrist, 0.05f);
    }
}

void addOcclusion(const Skeleton& body, float floor, std::vector<Shade>& shades) {
    const Vec3 feet = (body.legs[0].ankle + body.legs[1].ankle) / 2.0f;
    shades.push_back({feet, body.chest, floor, 0.14f, 0.28f, 0.55f});
}

}  // namespace throng
