#pragma once
#include <cstdlib>
namespace throng::flood {
inline float tuned(const char* name, float fallback) {
    const char* text = std::getenv(name);
    return text ? std::strtof(text, nullptr) : fallback;
}
inline const float kEddyViscosity = tuned("EDDY", 0.05f);
inline const float kCalmViscosity = tuned("CALM", 0.01f);
inline const float kCornerCap = tuned("CORNER", 0.3f);
inline const float kSoundOverFlow = tuned("MACH", 8);
inline const float kSoundCourant = tuned("ACFL", 1.0f);
inline const float kBulkViscosity = tuned("BULK", 0.4f);
inline const float kRelaxation = tuned("BETA", 0.3f);
inline const float kMostRelaxed = tuned("RELAX", 0.01f);
inline const float kStiffest = tuned("STIFF", 0.6f);
inline const float kCourant = tuned("CFL", 0.4f);
inline const float kSettleDamping = tuned("DAMP", 0.9f);
inline const float kSettleSteps = tuned("SETTLE", 100);
inline const float kJitter = tuned("JITTER", 0.02f);
}  // namespace throng::flood
