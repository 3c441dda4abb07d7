#pragma once

#include <string>
#include <string_view>

#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

/// The contents of a recording's blocks before compression, as docs/results.md lays them out. Decoding throws Damage
/// at anything that would be unsafe to draw.
namespace throng {

std::string encodeStage(const Stage& stage);
Stage decodeStage(std::string_view bytes);

/// All but the time, which is in the block's header.
std::string encodeFrame(const Frame& frame);
void decodeFrame(std::string_view bytes, const Stage& stage, Frame& frame);

}  // namespace throng
