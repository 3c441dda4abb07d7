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
#include "water_codec.hpp"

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

    const std::shared_ptr<const FloodMap>& floodMap() const { return floodMap_; }

    void frameAt(double time, Frame& frame) {
        time = time > 0 ? std::min(time, duration()) : 0;
        try {
            const auto [before, after] = around(frames_, time);
            interpolate(loadPeople(before), loadPeople(after), time, frame);
            if (!water_.empty()) addWater(time, frame);
        } catch (const Damage& damage) {
            refuseAsDamaged(damage);
        }
    }

private:
    struct Block {
        BlockKind kind = BlockKind::Stage;
        double time = 0;
        std::uint64_t start = 0;  ///< Of the compressed contents.
        std::uint32_t size = 0;
    };

    struct Loaded {
        std::optional<std::size_t> index;
        Frame frame;
    };

    static std::pair<std::size_t, std::size_t> around(const std::vector<Block>& track, double time) {
        const auto later = std::partition_point(track.begin(), track.end() - 1,
                                                [time](const Block& block) { return block.time < time; });
        const std::size_t after = later - track.begin();
        return {after == 0 ? 0 : after - 1, after};
    }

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
        return Block{header.kind, header.time, start, header.size};
    }

    std::string contentsOf(const Block& block) { return unpackContents(read(block.start, block.size)); }

    void readIndex() {
        std::optional<Block> block = blockAt(kPreambleBytes);
        if (block) stage_ = decodeStage(contentsOf(*block));
        while (block) {
            block = blockAt(block->start + block->size);
            if (block) enter(*block);
        }
        require(!frames_.empty(), "it ends before its first frame");
        require(water_.empty() || water_.front().kind == BlockKind::WaterKey, "its water has no beginning");
    }

    void enter(const Block& block) {
        require(block.kind != BlockKind::Stage, "it has two stages");
        if (block.kind == BlockKind::FloodMap) {
            FloodMap map = decodeFloodMap(contentsOf(block));
            map.until = block.time;
            floodMap_ = std::make_shared<FloodMap>(std::move(map));
            return;
        }
        std::vector<Block>& track = block.kind == BlockKind::People ? frames_ : water_;
        const bool inOrder = track.empty() ? block.time == 0 : block.time > track.back().time;
        require(inOrder && std::isfinite(block.time), "its frames are out of order");
        track.push_back(block);
    }

    /// Neighbouring frames never share a slot, so playing in either direction decodes each frame once.
    const Frame& loadPeople(std::size_t index) {
        Loaded& slot = loaded_[index % loaded_.size()];
        if (slot.index != index) {
            slot.index.reset();
            decodeFrame(contentsOf(frames_[index]), stage_, slot.frame);
            slot.frame.time = frames_[index].time;
            slot.index = index;
        }
        return slot.frame;
    }

    void addWater(double time, Frame& frame) {
        const auto [before, after] = around(water_, time);
        const Frame& earlier = loadWater(before);  // First, because the later one is decoded from it.
        interpolate(earlier, loadWater(after), time, blended_);
        std::swap(frame.water, blended_.water);
    }

    /// Decodes on from the key frame before it, or from the last one decoded if that is nearer.
    const Frame& loadWater(std::size_t index) {
        Loaded& slot = loadedWater_[index % loadedWater_.size()];
        if (slot.index == index) return slot.frame;
        std::size_t next = index;
        while (water_[next].kind != BlockKind::WaterKey && water_[next - 1].time != decoded_.time) --next;
        for (; next <= index; ++next) {
            const Block& block = water_[next];
            if (block.kind == BlockKind::WaterKey) decoded_ = {.time = -1};
            decoded_ = decodeWater(contentsOf(block), block.time, decoded_);
        }
        restoreWater(decoded_, slot.frame.water);
        slot.frame.time = decoded_.time;
        slot.index = index;
        return slot.frame;
    }

    fs::path path_;
    std::ifstream file_;
    std::uint64_t size_ = 0;
    Stage stage_;
    std::vector<Block> frames_;
    std::array<Loaded, 2> loaded_;

    std::vector<Block> water_;
    std::array<Loaded, 2> loadedWater_;
    RoundedWater decoded_{.time = -1};
    Frame blended_;
    std::shared_ptr<const FloodMap> floodMap_;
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

std::shared_ptr<const FloodMap> Recording::floodMap() const {
    return reader_->floodMap();
}

void Recording::frameAt(double time, Frame& frame) {
    reader_->frameAt(time, frame);
}

}  // namespace throng
