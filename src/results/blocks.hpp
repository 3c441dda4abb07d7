#pragma once

#include <cstdint>
#include <string>
#include <string_view>

/// A recording is its signature, its version, and then blocks: the stage, and then the others in order of time.
namespace throng {

constexpr std::string_view kRecordingSignature = "THRONGRC";
constexpr std::uint32_t kRecordingVersion = 1;
constexpr std::size_t kPreambleBytes = 12;
constexpr std::size_t kBlockHeaderBytes = 17;

enum class BlockKind : std::uint8_t { Stage, People, WaterKey, WaterChange, FloodMap };

struct BlockHeader {
    BlockKind kind = BlockKind::Stage;
    double time = 0;
    std::uint32_t size = 0;  ///< Of the compressed contents that follow.
};

std::string recordingPreamble();

/// The header and the compressed contents.
std::string packBlock(BlockKind kind, double time, std::string_view contents);

/// These throw Damage. The header has a checksum of its own, which tells a damaged size from a file cut short.
BlockHeader unpackHeader(std::string_view header);
std::string unpackContents(std::string_view compressed);

}  // namespace throng
