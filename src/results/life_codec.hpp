#pragma once

#include "bytes.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

namespace throng {

void putStageLife(std::string& bytes, const StageLife& life);
StageLife getStageLife(ByteReader& reader);
void putFrameLife(std::string& bytes, const Frame& frame);
/// Into a frame that has its people.
void getFrameLife(ByteReader& reader, const StageLife& life, Frame& frame);

/// Rows of `rowBytes` each, stored by columns.
void putTable(std::string& bytes, std::string_view rows, std::size_t rowBytes);
std::string getTable(ByteReader& reader, std::size_t rowBytes);

}  // namespace throng
