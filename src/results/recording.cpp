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
#include "throng/core/log.hpp"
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
    Reader(fs::path path, Flaws flaws) : path_(std::move(path)), file_(path_, std::ios::binary) {
        flaws_ = flaws;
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
    double duration() const { return std::min(frames_.back().time, waterEnds_); }
    const std::string& flaw() const { return flaw_; }
    const std::shared_ptr<const FloodMap>& floodMap() const { return floodMap_; }

    void frameAt(double time, Frame& frame) {
        const double whole = duration();
        std::string cause;
        // Each failure takes a frame off the end, and the first frame's is final.
        while (true) {
            try {
                blend(time > 0 ? std::min(time, duration()) : 0, frame);
                break;
            } catch (const Damage& damage) {
                if (reading_ == 0) refuseAsDamaged(damage);
                cause = damage.what();
                endBefore(reading_);
            }
        }
        if (duration() < whole) warnOfEnd(fmt::format("is damaged ({})", cause));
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

    std::string contentsOf(const Block& block) {
        reading_ = block.time;
        return unpackContents(read(block.start, block.size));
    }

    void warn(std::string flaw) {
        flaw_ = std::move(flaw);
        if (flaws_ == Flaws::Logged) logWarning(fmt::format("{}: {}", path_.string(), flaw_));
    }

    void warnOfEnd(std::string_view state) {
        warn(fmt::format("The recording {}, and plays only as far as {:.1f} s.", state, duration()));
    }

    void endBefore(double time) {
        for (std::vector<Block>* track : {&frames_, &water_}) {
            std::erase_if(*track, [time](const Block& block) { return block.time >= time; });
        }
        if (!water_.empty()) waterEnds_ = water_.back().time;
    }

    void readIndex() {
        std::optional<Block> block = blockAt(kPreambleBytes);
        if (block) stage_ = decodeStage(contentsOf(*block));
        std::string state = holdsUnfinishedRun(path_.parent_path()) ? "is of a run that did not finish" : "";
        try {
            while (block && block->start + block->size < size_) {
                block = blockAt(block->start + block->size);
                if (block) enter(*block);
            }
            if (!block) state = "is cut short";
        } catch (const Damage& damage) {
            if (frames_.empty()) throw;
            state = fmt::format("is damaged ({})", damage.what());
        }
        require(!frames_.empty(), "it ends before its first frame");
        require(water_.empty() || water_.front().kind == BlockKind::WaterKey, "its water has no beginning");
        if (!state.empty()) warnOfEnd(state);
    }

    void readFloodMap(const Block& block) try {
        FloodMap map = decodeFloodMap(contentsOf(block));
        map.until = block.time;
        floodMap_ = std::make_shared<FloodMap>(std::move(map));
    } catch (const Damage& damage) {
        warn(fmt::format("The recording's flood maps are damaged ({}), and are left out.", damage.what()));
    }

    void enter(const Block& block) {
        require(block.kind != BlockKind::Stage, "it has two stages");
        if (block.kind == BlockKind::FloodMap) return readFloodMap(block);
        std::vector<Block>& track = block.kind == BlockKind::People ? frames_ : water_;
        const bool inOrder = track.empty() ? block.time == 0 : block.time > track.back().time;
        require(inOrder && std::isfinite(block.time), "its frames are out of order");
        track.push_back(block);
    }

    void blend(double time, Frame& frame) {
        const auto [before, after] = around(frames_, time);
        const Frame& earlier = loadPeople(before);  // First, so that the earlier damage is the one found.
        interpolate(earlier, loadPeople(after), time, frame);
        if (!water_.empty()) addWater(time, frame);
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
    double reading_ = 0;  ///< The time of the block that was unpacked last.
    std::string flaw_;
    Flaws flaws_ = Flaws::Logged;

    std::vector<Block> water_;
    double waterEnds_ = std::numeric_limits<double>::infinity();  ///< Where damage has ended it.
    std::array<Loaded, 2> loadedWater_;
    RoundedWater decoded_{.time = -1};
    Frame blended_;
    std::shared_ptr<const FloodMap> floodMap_;
};

Recording::Recording(const fs::path& path, Flaws flaws)
    : reader_(std::make_unique<Reader>(recordingFileOf(path), flaws)) {}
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

const std::string& Recording::flaw() const {
    return reader_->flaw();
}

void Recording::frameAt(double time, Frame& frame) {
    reader_->frameAt(time, frame);
}

}  // namespace throng
