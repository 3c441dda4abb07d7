#include "throng/state/harm.hpp"

#include <algorithm>
#include <cmath>

namespace throng {
namespace {

// Both through Lee and Hughes (2006).
constexpr float kTolerableLoad = 623;  // N on a man's chest: Evans and Hayden (1971).
struct Exposure {
    double newtons;
    double seconds;
};
constexpr Exposure kSlowCrush{1112, 240};  // Estimated to kill: Hopkins (1993).
constexpr Exposure kQuickCrush{6227, 15};

// Assumptions.
constexpr double kHeldSeconds = 1;  // Anything shorter is a knock.
constexpr float kTreadLoad = 100;   // N; anything lighter is a brush.
constexpr double kOneTreadSeconds = 0.2;
constexpr double kTrampledSeconds = 2;

/// The power law through the two exposures, which is an assumption too.
double secondsBorne(double newtons) {
    const double power =
        std::log(kSlowCrush.seconds / kQuickCrush.seconds) / std::log(kQuickCrush.newtons / kSlowCrush.newtons);
    return kSlowCrush.seconds * std::pow(kSlowCrush.newtons / std::min(newtons, kQuickCrush.newtons), power);
}

}  // namespace

void Harm::add(float chestLoad, float trodden, double seconds) {
    peakChestLoad = std::max(peakChestLoad, chestLoad);
    peakTrodden = std::max(peakTrodden, trodden);
    if (trodden >= kTreadLoad) troddenSeconds += seconds;
    if (chestLoad >= kTolerableLoad) pressedSeconds += seconds;
    if (chestLoad >= kSlowCrush.newtons) {
        crushedSeconds += seconds;
        dose += seconds / secondsBorne(chestLoad);
    }
}

bool Harm::wasTrodden() const {
    return troddenSeconds >= kOneTreadSeconds;
}

HarmBand Harm::band() const {
    if (dose >= 1) return HarmBand::Critical;
    if (crushedSeconds >= kHeldSeconds || troddenSeconds >= kTrampledSeconds) return HarmBand::Danger;
    return pressedSeconds >= kHeldSeconds || wasTrodden() ? HarmBand::Caution : HarmBand::None;
}

}  // namespace throng
