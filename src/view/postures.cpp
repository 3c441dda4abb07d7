#include "postures.hpp"

namespace throng {
namespace {

using Arm = Posture::Arm;

Arm mirrored(Arm arm) {
    arm.elbow.y = -arm.elbow.y;
    arm.hand.y = -arm.hand.y;
    return arm;
}

Posture both(const Arm& left) {
    return {left, mirrored(left)};
}

}  // namespace

std::optional<Posture> postureOf(Activity activity, double seconds) {
    constexpr Arm kHanging{{0, 0.22f, 1.1f}, {0.04f, 0.22f, 0.82f}};
    const auto swing = [&](double perSecond) { return static_cast<float>(std::sin(2 * kPi * perSecond * seconds)); };
    switch (activity) {
        case Activity::Sit:  // Hands on the knees.
            return Posture{
                {{0.05f, 0.2f, 0.72f}, {0.32f, 0.12f, 0.62f}}, {{0.05f, -0.2f, 0.72f}, {0.32f, -0.12f, 0.62f}}, true};
        case Activity::Queue:  // Arms folded.
            return both({{0.1f, 0.22f, 1.13f}, {0.2f, -0.1f, 1.17f}});
        case Activity::BuyTicket:  // Both hands on the desk.
            return both({{0.25f, 0.2f, 1.16f}, {0.55f, 0.12f, 1.12f}});
        case Activity::BuyDrink:  // One hand up at the buttons.
            return Posture{kHanging, {{0.25f, -0.2f, 1.35f}, {0.45f, -0.15f, 1.6f}}};
        case Activity::Chat:  // A hand on the hip, and the other talking.
            return Posture{{{-0.05f, 0.38f, 1.14f}, {0.02f, 0.16f, 0.98f}},
                           {{0.1f, -0.24f, 1.1f}, {0.36f, -0.28f, 1.25f + 0.12f * swing(0.8)}}};
        case Activity::Watch:  // Clapping.
            return both({{0.18f, 0.24f, 1.2f}, {0.36f, 0.1f + 0.07f * swing(2), 1.45f}});
        case Activity::Perform:  // Arms waving overhead.
            return Posture{{{0, 0.36f, 1.58f}, {0, 0.45f + 0.2f * swing(1), 1.88f}},
                           {{0, -0.36f, 1.58f}, {0, -0.45f + 0.2f * swing(1), 1.88f}},
                           false,
                           4 + swing(1)};
        case Activity::Guard: {  // Arms akimbo, feet apart.
            Posture posture = both({{-0.05f, 0.4f, 1.14f}, {0.02f, 0.16f, 0.98f}});
            posture.stance = 3.5f;
            return posture;
        }
        case Activity::RideEscalator:  // A hand on the rail.
            return Posture{kHanging, {{0.08f, -0.26f, 1.14f}, {0.3f, -0.32f, 1.2f}}};
        default:
            return {};
    }
}

}  // namespace throng
