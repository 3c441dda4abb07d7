// Checksums would stop nearly every change to a recording. So an input that is not itself one is a list of changes
// to the unpacked blocks of a good one.
#include "throng/results/recording.hpp"
#include "../../src/results/blocks.hpp"
#include "../../src/results/bytes.hpp"
#include "harness.hpp"
#include "throng/core/text_file.hpp"

namespace throng::fuzz {
namespace {

/// Each four bytes say which block, where in it, and what to put there.
std::string spoiled(std::string_view whole, std::string_view changes) {
    std::string bytes(whole.substr(0, kPreambleBytes));
    whole.remove_prefix(kPreambleBytes);
    for (unsigned char index = 0; !whole.empty(); ++index) {
        const BlockHeader header = unpackHeader(whole.substr(0, kBlockHeaderBytes));
        std::string contents = unpackContents(whole.substr(kBlockHeaderBytes, header.size));
        whole.remove_prefix(kBlockHeaderBytes + header.size);
        for (std::size_t at = 0; at + 4 <= changes.size() && !contents.empty(); at += 4) {
            ByteReader reader(changes.substr(at));
            const auto block = reader.get<std::uint8_t>();
            const auto place = reader.get<std::uint16_t>();
            const auto value = reader.get<char>();
            if (block % 16 == index) contents[place % contents.size()] = value;
        }
        bytes += packBlock(header.kind, header.time, contents);
    }
    return bytes;
}

}  // namespace

void read(std::string_view bytes) {
    static const std::string kWhole = readFileBytes("whole.throng", {}, 1);
    Recording recording(
        fileWith(bytes.starts_with(kRecordingSignature) ? std::string(bytes) : spoiled(kWhole, bytes), "a.throng"));
    Frame frame;
    for (const double share : {0.0, 0.3, 1.0, 0.6}) recording.frameAt(share * recording.duration(), frame);
}

}  // namespace throng::fuzz
