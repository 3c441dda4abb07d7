#pragma once

namespace throng {

/// Bodies move this often.
constexpr int kStepsPerSecond = 30;
constexpr float kStepSeconds = 1.0f / kStepsPerSecond;

/// People sense and decide in every third step, which is still quicker than anyone reacts.
constexpr int kStepsPerDecision = 3;
constexpr float kDecisionSeconds = kStepsPerDecision * kStepSeconds;

}  // namespace throng
