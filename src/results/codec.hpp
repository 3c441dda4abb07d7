#pragma once

#include <string>
#include <string_view>

#include "throng/results/flood_map.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

/// The contents of a recording's blocks before compression, as docs/results.md lays them out. Decoding throws Damage
/// at anything that would be unsafe to draw.
namespace throng {

std::string encodeStage(const Stage& stage);
Stage decodeStage(std::string_view bytes);

/// These leave out the time, which is in the block's header. A frame's water has blocks of its own.
std::string encodeFrame(const Frame& frame);
void decodeFrame(std::string_view bytes, const Stage& stage, Frame& frame);
std::string encodeFloodMap(const FloodMap& map);
FloodMap decodeFloodMap(std::string_view bytes);

}  // namespace throng
