#pragma once

namespace throng {

/// Everyone senses, decides and moves this often.
constexpr int kStepsPerSecond = 30;
constexpr float kStepSeconds = 1.0f / kStepsPerSecond;

}  // namespace throng
