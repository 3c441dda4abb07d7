#include "blocks.hpp"

#include <zstd.h>

#include <memory>

#include "bytes.hpp"

namespace throng {
namespace {

/// Holds a million ragdolls, or 29 million triangles.
constexpr std::size_t kMostContentBytes = std::size_t{1} << 30;
/// The fastest. Rounded poses hold too little repetition for a higher level to find.
constexpr int kCompressionLevel = 1;

/// 32-bit FNV-1a.
std::uint32_t checksumOf(std::string_view bytes) {
    std::uint32_t hash = 2166136261;
    for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619;
    return hash;
}

std::string compress(std::string_view contents) {
    if (contents.size() > kMostContentBytes) {
        throw std::runtime_error("the scene is too large to record; set simulation.output_rate to 0");
    }
    const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
    if (!context) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, kCompressionLevel);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    std::string packed(ZSTD_compressBound(contents.size()), '\0');
    const std::size_t size =
        ZSTD_compress2(context.get(), packed.data(), packed.size(), contents.data(), contents.size());
    if (ZSTD_isError(size) != 0) throw std::runtime_error(std::string("cannot compress: ") + ZSTD_getErrorName(size));
    packed.resize(size);
    return packed;
}

}  // namespace

std::string recordingPreamble() {
    std::string bytes(kRecordingSignature);
    put(bytes, kRecordingVersion);
    return bytes;
}

std::string packBlock(BlockKind kind, double time, std::string_view contents) {
    const std::string compressed = compress(contents);
    std::string bytes;
    put(bytes, static_cast<std::uint8_t>(kind));
    put(bytes, time);
    put(bytes, static_cast<std::uint32_t>(compressed.size()));
    put(bytes, checksumOf(bytes));
    return bytes + compressed;
}

BlockHeader unpackHeader(std::string_view header) {
    ByteReader reader(header);
    const BlockHeader block{static_cast<BlockKind>(reader.get<std::uint8_t>()), reader.get<double>(),
                            reader.get<std::uint32_t>()};
    const std::string_view covered = header.substr(0, kBlockHeaderBytes - sizeof(std::uint32_t));
    require(reader.get<std::uint32_t>() == checksumOf(covered), "a block's header fails its checksum");
    require(block.kind <= BlockKind::FloodMap, "a block is of no known kind");
    return block;
}

std::string unpackContents(std::string_view compressed) {
    // The codes for a missing or a broken size are huge numbers too.
    const unsigned long long size = ZSTD_getFrameContentSize(compressed.data(), compressed.size());
    require(size <= kMostContentBytes, "a block has no valid size");
    std::string contents(size, '\0');
    const std::size_t unpacked = ZSTD_decompress(contents.data(), size, compressed.data(), compressed.size());
    require(unpacked == size, "a block fails its checksum");
    return contents;
}

}  // namespace throng
