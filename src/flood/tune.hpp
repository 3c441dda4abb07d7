#pragma once
#include <cstdlib>
namespace throng::flood {
inline float tuned(const char* name, float fallback) {
    const char* text = std::getenv(name);
    return text ? std::strtof(text, nullptr) : fallback;
}
inline const float kEddyViscosity = tuned("EDDY", 0.02f);
inline const float kCalmViscosity = tuned("CALM", 0.1f);
inline const float kCornerCap = tuned("CORNER", 0.7f);
inline const float kSoundOverFlow = tuned("MACH", 8);
inline const float kSoundCourant = tuned("ACFL", 0.9f);
inline const float kBulkViscosity = tuned("BULK", 0.55f);
inline const float kRelaxation = tuned("BETA", 0.3f);
inline const float kMostRelaxed = tuned("RELAX", 0.01f);
inline const float kStiffest = tuned("STIFF", 0.6f);
inline const float kCourant = tuned("CFL", 0.4f);
inline const float kSettleDamping = tuned("DAMP", 0.98f);
inline const float kSettleSteps = tuned("SETTLE", 200);
inline const float kWallReach = tuned("REACH", 0.9f);
inline const float kEdge = tuned("EDGE", 0.2f);
inline const float kShift = tuned("SHIFT", 0);
inline const float kAlpha = tuned("ALPHA", 0);
inline const float kRestFill = tuned("REST", 0.994f);
inline const float kMean = tuned("MEAN", 0);
inline const float kCreep = tuned("CREEP", 0.05f);
inline const float kJitter = tuned("JITTER", 0.1f);
}  // namespace throng::flood
