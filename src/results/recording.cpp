#include "throng/results/recording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <optional>

#include "blocks.hpp"
#include "bytes.hpp"
#include "codec.hpp"
#include "run_folder.hpp"
#include "throng/core/error.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

fs::path recordingFileOf(const fs::path& path) {
    std::error_code error;
    fs::path file = fs::is_directory(path, error) ? path / kRecordingFile : path;
    if (fs::is_regular_file(file, error)) return file;
    const bool isRun = fs::exists(path / kSummaryFile, error);
    throw InputError({file.string()}, isRun ? "no such file; run again with simulation.output_rate above 0"
                                            : "no such file; give a folder made by `throng run --out`");
}

}  // namespace

class Recording::Reader {
public:
    explicit Reader(fs::path path) : path_(std::move(path)), file_(path_, std::ios::binary) {
        if (!file_) refuse(std::string("cannot read it: ") + std::strerror(errno));
        size_ = fs::file_size(path_);
        try {
            checkPreamble();
            readIndex();
        } catch (const Damage& damage) {
            refuseAsDamaged(damage);
        }
    }

    const Stage& stage() const { return stage_; }
    double duration() const { return frames_.back().time; }

    void frameAt(double time, Frame& frame) {
        time = time > 0 ? std::min(time, duration()) : 0;
        const auto later = std::partition_point(frames_.begin(), frames_.end() - 1,
                                                [time](const Block& block) { return block.time < time; });
        const std::size_t after = later - frames_.begin();
        try {
            interpolate(load(after == 0 ? 0 : after - 1), load(after), time, frame);
        } catch (const Damage& damage) {
            refuseAsDamaged(damage);
        }
    }

private:
    struct Block {
        double time = 0;
        std::uint64_t start = 0;  ///< Of the compressed contents.
        std::uint32_t size = 0;
    };

    struct Loaded {
        std::optional<std::size_t> index;
        Frame frame;
    };

    [[noreturn]] void refuse(const std::string& problem) const { throw InputError({path_.string()}, problem); }

    [[noreturn]] void refuseAsDamaged(const Damage& damage) const {
        refuse(fmt::format("the recording is damaged ({}); run its scenario.toml again", damage.what()));
    }

    std::string read(std::uint64_t start, std::size_t size) {
        std::string bytes(size, '\0');
        file_.clear();
        file_.seekg(static_cast<std::streamoff>(start));
        require(file_.read(bytes.data(), std::ssize(bytes)).good(), "it cannot be read to its end");
        return bytes;
    }

    void checkPreamble() {
        const std::string preamble = size_ < kPreambleBytes ? "" : read(0, kPreambleBytes);
        if (!preamble.starts_with(kRecordingSignature))
            refuse("not a recording; give a folder made by `throng run --out`");
        const auto version = ByteReader(preamble.substr(kRecordingSignature.size())).get<std::uint32_t>();
        if (version > kRecordingVersion) {
            refuse(fmt::format("a recording of version {} needs a newer throng; this one reads version {}", version,
                               kRecordingVersion));
        }
        require(version > 0, "it has no version");
    }

    /// Nothing where the file ends before the block does.
    std::optional<Block> blockAt(std::uint64_t offset) {
        const std::uint64_t start = offset + kBlockHeaderBytes;
        if (start > size_) return std::nullopt;
        const BlockHeader header = unpackHeader(read(offset, kBlockHeaderBytes));
        if (start + header.size > size_) return std::nullopt;
        return Block{header.time, start, header.size};
    }

    std::string contentsOf(const Block& block) { return unpackContents(read(block.start, block.size)); }

    void readIndex() {
        std::optional<Block> block = blockAt(kPreambleBytes);
        if (block) stage_ = decodeStage(contentsOf(*block));
        while (block) {
            block = blockAt(block->start + block->size);
            if (!block) break;
            const bool inOrder = frames_.empty() ? block->time == 0 : block->time > frames_.back().time;
            require(inOrder && std::isfinite(block->time), "its frames are out of order");
            frames_.push_back(*block);
        }
        require(!frames_.empty(), "it ends before its first frame");
    }

    /// Neighbouring frames never share a slot, so playing in either direction decodes each frame once.
    const Frame& load(std::size_t index) {
        Loaded& slot = loaded_[index % loaded_.size()];
        if (slot.index != index) {
            slot.index.reset();
            decodeFrame(contentsOf(frames_[index]), stage_, slot.frame);
            slot.frame.time = frames_[index].time;
            slot.index = index;
        }
        return slot.frame;
    }

    fs::path path_;
    std::ifstream file_;
    std::uint64_t size_ = 0;
    Stage stage_;
    std::vector<Block> frames_;
    std::array<Loaded, 2> loaded_;
};

Recording::Recording(const fs::path& path) : reader_(std::make_unique<Reader>(recordingFileOf(path))) {}
Recording::~Recording() = default;
Recording::Recording(Recording&&) noexcept = default;
Recording& Recording::operator=(Recording&&) noexcept = default;

const Stage& Recording::stage() const {
    return reader_->stage();
}

double Recording::duration() const {
    return reader_->duration();
}

void Recording::frameAt(double time, Frame& frame) {
    reader_->frameAt(time, frame);
}

}  // namespace throng
