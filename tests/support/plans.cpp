#include "support/plans.hpp"

#include <fmt/core.h>

#include <vector>

namespace throng::trial {
namespace {

constexpr float kNarrowestDoor = 0.65f;  // m
constexpr float kPastPillar = 0.9f;      // m from the middle of a partition, which leaves a door's width.

class PlanWriter {
public:
    explicit PlanWriter(std::uint64_t seed)
        : random_({seed}), drawing_(random_), xs_(gridLines()), ys_(gridLines()), seed_(seed) {}

    std::string write() {
        text_ = fmt::format("[simulation]\nbody = 'disc'\nduration = 600\nseed = {}\n[scene]\nwkt = '{}'\n", seed_,
                            drawing_.box(0, 0, xs_.back(), ys_.back()));
        for (std::size_t column = 0; column + 1 < xs_.size(); ++column) {
            for (std::size_t row = 0; row + 1 < ys_.size(); ++row) addRoom(column, row);
        }
        addExit(xs_.back() - random_.uniform(0.3f, 0.6f), xs_.back(), ys_[ys_.size() - 2], ys_.back());
        if (random_.uniform() < 0.3f) addExit(xs_.back() - 0.5f, xs_.back(), 0, ys_[1]);
        addCrowd(drawing_.box(0, 0, xs_.back(), ys_.back()), 0, random_.uniform(24, 60));
        if (seed_ % 3 == 0) addLoft();
        return text_;
    }

private:
    std::vector<float> gridLines() {
        std::vector<float> lines(random_.uniform() < 0.5f ? 3 : 4);
        for (std::size_t index = 1; index < lines.size(); ++index) {
            lines[index] = lines[index - 1] + random_.uniform(3, 5.5f);
        }
        return lines;
    }

    void addBlock(Vec2 min, Vec2 max) {
        text_ += fmt::format("[[obstacle]]\narea = '{}'\nheight = 2\n", drawing_.box(min.x, min.y, max.x, max.y));
    }

    /// Along Y at `place` on the X axis, or the other way round.
    void addPartition(bool alongY, float place, float from, float to, bool hasDoor) {
        const float half = random_.uniform() < 0.5f ? 0.01f : random_.uniform(0.02f, 0.15f);
        const auto addPart = [&](float start, float end) {
            if (alongY) return addBlock({place - half, start}, {place + half, end});
            addBlock({start, place - half}, {end, place + half});
        };
        if (!hasDoor) return addPart(from - 0.01f, to + 0.01f);
        const float width = random_.uniform() < 0.5f ? kNarrowestDoor : random_.uniform(kNarrowestDoor, 1.4f);
        const float door = random_.uniform(from + 0.15f, to - 0.15f - width);
        addPart(from - 0.01f, door);
        addPart(door + width, to + 0.01f);
    }

    /// Each room but the first has a door to the one before it in its row or its column, so all are joined.
    void addRoom(std::size_t column, std::size_t row) {
        const Vec2 min(xs_[column], ys_[row]);
        const Vec2 max(xs_[column + 1], ys_[row + 1]);
        const float doors = random_.uniform();
        if (column > 0) addPartition(true, min.x, min.y, max.y, row == 0 || doors < 0.65f);
        if (row > 0) addPartition(false, min.y, min.x, max.x, column == 0 || doors > 0.35f);
        if (random_.uniform() < 0.5f) return;
        const float side = random_.uniform(0.1f, 1);
        const Vec2 corner{random_.uniform(min.x + kPastPillar, max.x - kPastPillar - side),
                          random_.uniform(min.y + kPastPillar, max.y - kPastPillar - side)};
        addBlock(corner, corner + side);
    }

    void addExit(float xmin, float xmax, float from, float to) {
        const float start = random_.uniform(from + 0.2f, to - 1.4f);
        text_ += fmt::format("[[exit]]\narea = '{}'\n", drawing_.box(xmin, start, xmax, start + 1.2f));
    }

    void addCrowd(const std::string& area, float z, float count) {
        text_ +=
            fmt::format("[[crowd]]\ncount = {:.0f}\narea = '{}'\nz = {}\nurgency = {}\n", count, area, z, seed_ % 2);
    }

    /// A floor over the first rooms, reached by a switchback outside the building.
    void addLoft() {
        const float width = random_.uniform(0.8f, 1.3f);
        const float run = random_.uniform(2, 3.5f);
        const float eye = random_.uniform() < 0.5f ? 0 : 0.2f;
        const std::string loft = drawing_.box(0, 0, 6, 5);
        text_ += fmt::format("[[floor]]\nwkt = '{}'\nz = 3\n[[floor]]\nwkt = '{}'\nz = 1.5\n", loft,
                             drawing_.box(-run - width, 0, -run, 2 * width + eye));
        const auto addFlight = [&](Vec3 from, Vec3 to) {
            text_ += fmt::format("[[stair]]\nfrom = [{}, {}, {}]\nto = [{}, {}, {}]\nwidth = {}\n", from.x, from.y,
                                 from.z, to.x, to.y, to.z, width);
        };
        addFlight(drawing_.at(0, width / 2), drawing_.at(-run, width / 2, 1.5f));
        addFlight(drawing_.at(-run, 1.5f * width + eye, 1.5f), drawing_.at(0, 1.5f * width + eye, 3));
        addCrowd(loft, 3, random_.uniform(10, 25));
    }

    Random random_;
    Drawing drawing_;
    std::vector<float> xs_;
    std::vector<float> ys_;
    std::uint64_t seed_;
    std::string text_;
};

}  // namespace

std::string generatedPlan(std::uint64_t seed) {
    return PlanWriter(seed).write();
}

}  // namespace throng::trial
