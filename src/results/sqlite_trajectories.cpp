#include "sqlite_trajectories.hpp"

#include <fmt/core.h>
#include <sqlite3.h>

#include <stdexcept>

namespace throng {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kOnlyFloorFile = "trajectories.sqlite";
constexpr std::string_view kFloorFilePrefix = "trajectories_floor_";
constexpr std::string_view kSqliteSuffix = ".sqlite";
constexpr std::string_view kJournalSuffix = "-journal";

constexpr const char* kSchema = R"sql(
CREATE TABLE trajectory_data (frame INTEGER NOT NULL, id INTEGER NOT NULL, pos_x REAL NOT NULL, pos_y REAL NOT NULL,
                              ori_x REAL NOT NULL, ori_y REAL NOT NULL);
CREATE INDEX frame_id_idx ON trajectory_data (frame, id);
CREATE TABLE metadata (key TEXT NOT NULL UNIQUE PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE geometry (hash INTEGER NOT NULL, wkt TEXT NOT NULL);
CREATE UNIQUE INDEX geometry_hash ON geometry (hash);
CREATE TABLE frame_data (frame INTEGER NOT NULL, geometry_hash INTEGER NOT NULL);
)sql";

struct SqliteRow {
    std::int64_t frame;
    std::uint32_t id;
    std::array<double, 4> placeAndFacing;
};

/// As in trajectories.txt, so that the two agree.
double toFourDecimals(double number) {
    return std::rint(number * 1e4) / 1e4;
}

}  // namespace

/// Rows wait in memory and go in by whole transactions, so the file is nearly always at rest and always recoverable.
class SqliteTrajectories::FloorFile {
public:
    FloorFile(const fs::path& path, std::string metadata, std::string wkt)
        : path_(fs::absolute(path)), metadata_(std::move(metadata)), wkt_(std::move(wkt)) {}

    void add(const SqliteRow& row) { rows_.push_back(row); }

    void create() {
        sqlite3* opened = nullptr;
        const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
        const int status = sqlite3_open_v2(path_.c_str(), &opened, flags, nullptr);
        database_.reset(opened);
        check(status);
        execute(fmt::format("PRAGMA synchronous = OFF; BEGIN; {} INSERT INTO metadata VALUES {}", kSchema, metadata_));
        const Statement geometry = prepare("INSERT INTO geometry VALUES (1, ?)");
        check(sqlite3_bind_text(geometry.get(), 1, wkt_.c_str(), -1, nullptr));
        run(geometry);
        execute("COMMIT");
    }

    /// If another program is reading the file, the rows keep until the next time. The last time, it is waited for.
    void flush(std::int64_t frames, bool last) {
        constexpr int kPatienceMilliseconds = 60'000;
        if (!database_ && rows_.empty()) return;
        if (!database_) create();
        sqlite3_busy_timeout(database_.get(), last ? kPatienceMilliseconds : 0);
        const int status = sqlite3_exec(database_.get(), "BEGIN EXCLUSIVE", nullptr, nullptr, nullptr);
        if (status == SQLITE_BUSY && !last) return;
        check(status);

        const Statement person = prepare("INSERT INTO trajectory_data VALUES (?, ?, ?, ?, ?, ?)");
        for (const SqliteRow& row : rows_) {
            sqlite3_bind_int64(person.get(), 1, row.frame);
            sqlite3_bind_int64(person.get(), 2, row.id);
            int column = 2;
            for (const double number : row.placeAndFacing) sqlite3_bind_double(person.get(), ++column, number);
            run(person);
        }
        const Statement frame = prepare("INSERT INTO frame_data VALUES (?, 1)");
        for (; frames_ < frames; ++frames_) {
            sqlite3_bind_int64(frame.get(), 1, frames_);
            run(frame);
        }
        execute("COMMIT");
        rows_.clear();
    }

private:
    using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

    void check(int status) const {
        if (status == SQLITE_OK || status == SQLITE_DONE) return;
        throw std::runtime_error(fmt::format("cannot write {}: {}", path_.string(), sqlite3_errstr(status)));
    }

    void execute(const std::string& sql) {
        check(sqlite3_exec(database_.get(), sql.c_str(), nullptr, nullptr, nullptr));
    }

    Statement prepare(const char* sql) {
        sqlite3_stmt* statement = nullptr;
        check(sqlite3_prepare_v2(database_.get(), sql, -1, &statement, nullptr));
        return {statement, &sqlite3_finalize};
    }

    void run(const Statement& statement) {
        check(sqlite3_step(statement.get()));
        sqlite3_reset(statement.get());
    }

    fs::path path_;
    std::string metadata_;  ///< Rows, as SQL.
    std::string wkt_;
    std::unique_ptr<sqlite3, decltype(&sqlite3_close)> database_{nullptr, &sqlite3_close};
    std::vector<SqliteRow> rows_;
    std::int64_t frames_ = 0;
};

bool isSqliteTrajectories(std::string_view name) {
    if (name.ends_with(kJournalSuffix)) name.remove_suffix(kJournalSuffix.size());
    if (!name.starts_with(kFloorFilePrefix)) return name == kOnlyFloorFile;
    name.remove_prefix(kFloorFilePrefix.size());
    const std::size_t digits = name.find_first_not_of("0123456789");
    return digits > 0 && digits != std::string_view::npos && name.substr(digits) == kSqliteSuffix;
}

SqliteTrajectories::SqliteTrajectories(const RunFolder& folder, const Stage& stage,
                                       std::span<const FloorOutline> floors, double rate)
    : origin_(stage.origin), rate_(rate) {
    Box bounds;
    for (const Triangle& triangle : stage.triangles) {
        for (const Vec3 corner : triangle.corners) bounds.include(corner);
    }
    const glm::dvec2 min = origin_ + glm::dvec2(bounds.min);
    const glm::dvec2 max = origin_ + glm::dvec2(bounds.max);
    for (std::size_t index = 0; index < floors.size(); ++index) {
        const std::string name = floors.size() == 1 ? std::string(kOnlyFloorFile)
                                                    : fmt::format("{}{}{}", kFloorFilePrefix, index, kSqliteSuffix);
        const std::string metadata = fmt::format(
            "('version', '2'), ('fps', '{}'), ('xmin', '{:.4f}'), ('xmax', '{:.4f}'), ('ymin', '{:.4f}'), "
            "('ymax', '{:.4f}'), ('z', '{:.4f}')",
            rate, min.x, max.x, min.y, max.y, floors[index].z);
        files_.push_back(std::make_unique<FloorFile>(folder / name, metadata, floors[index].wkt));
        if (index > 0) tops_.push_back((floors[index - 1].z + floors[index].z) / 2);
    }
    if (files_.size() == 1) files_[0]->create();
}

SqliteTrajectories::~SqliteTrajectories() = default;

void SqliteTrajectories::add(const Frame& frame, std::int64_t number) {
    if (files_.empty()) return;
    for (const PersonFrame& person : frame.people) {
        const auto floor = std::lower_bound(tops_.begin(), tops_.end(), person.position.z) - tops_.begin();
        const Vec2 facing = directionOf(person.facing);
        files_[floor]->add(
            {number,
             person.id + 1,
             {toFourDecimals(origin_.x + person.position.x), toFourDecimals(origin_.y + person.position.y),
              toFourDecimals(facing.x), toFourDecimals(facing.y)}});
    }
    frames_ = number + 1;
    // By simulated time and by size, never by the clock: the file counts its transactions, and must not differ by run.
    constexpr double kMostRowsWaiting = 50'000;
    const auto waiting = static_cast<double>(frames_ - flushedFrames_);
    if (number == 0 || waiting >= rate_ || waiting * static_cast<double>(frame.people.size()) >= kMostRowsWaiting)
        flush(false);
}

void SqliteTrajectories::finish() {
    flush(true);
}

void SqliteTrajectories::flush(bool last) {
    for (const std::unique_ptr<FloorFile>& file : files_) file->flush(frames_, last);
    flushedFrames_ = frames_;
}

}  // namespace throng
