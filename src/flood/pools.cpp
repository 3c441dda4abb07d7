#include "pools.hpp"

#include <fmt/core.h>

#include "fluid.hpp"
#include "throng/core/log.hpp"
#include "throng/core/progress.hpp"
#include "throng/core/random.hpp"

namespace throng::flood {
namespace {

constexpr std::uint64_t kWaterStream = 1000;
/// In spacings. A perfect lattice would stand for a while, and then buckle.
constexpr float kJitter = 0.1f;

/// The bottom and the sides of a box.
void addTub(const Box& box, std::vector<Triangle>& triangles) {
    const auto corner = [&](int bits) { return glm::mix(box.min, box.max, glm::bvec3(bits & 1, bits & 2, bits & 4)); };
    for (const auto [a, b, c, d] : {std::array{0, 1, 3, 2}, {0, 1, 5, 4}, {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}}) {
        triangles.push_back({{corner(a), corner(b), corner(c)}});
        triangles.push_back({{corner(a), corner(c), corner(d)}});
    }
}

/// A lattice does not fit walls that are not its own, and water packs a little under its weight. Left to the run, both
/// would set it moving.
Particles settled(Particles particles, const Solids& solids) {
    // Damped any harder, the particles would stop short of their places, and shift later.
    constexpr int kSettleSteps = 200;
    constexpr float kSettleDamping = 0.98f;
    constexpr std::size_t kSlowToSettle = 50'000;
    if (particles.size() > kSlowToSettle) logInfo(fmt::format("Settling {} particles of water", particles.size()));
    Fluid fluid(solids, solids.bounds(), std::move(particles), 0);
    for (int step = 0; step < kSettleSteps; ++step) {
        reportProgress("settling the water", static_cast<double>(step) / kSettleSteps);
        fluid.step(fluid.longestStep());
        for (Vec3& velocity : fluid.particles().velocity) velocity *= kSettleDamping;
        fluid.index();
    }
    return std::move(fluid.particles());
}

}  // namespace

Pools::Pools(const FloodSettings& settings, const Solids& solids, glm::dvec2 origin)
    : solids_(solids), spacing_(static_cast<float>(settings.spacing)) {
    // The most find a volume to about 0.1 % of its box's. The fewest are enough to show that it is all open.
    constexpr int kMostSamples = 65536;
    constexpr int kFewestSamples = 8192;
    constexpr double kWorthAWord = 0.1;
    for (const Pool& pool : settings.pools) {
        const Box box = boxInScene(pool.box, solids, origin, spacing_);
        int inScene = 0;
        int open = 0;
        int samples = 0;
        for (; samples < (open == samples ? kFewestSamples : kMostSamples); ++samples) {
            const Vec3 point = sampleOf(box, samples);
            const bool isOwn = isOpen(pools_.size(), point);
            open += isOwn ? 1 : 0;
            inScene += isOwn || canHoldWater(solids, point) ? 1 : 0;
        }
        if (inScene == 0) refuseAsOutside(pool.box, solids, origin);
        const auto volumeOf = [](glm::dvec3 size) { return size.x * size.y * size.z; };
        const double perSample = volumeOf(box.max - box.min) / samples;
        const double missing = 1 - inScene * perSample / volumeOf(pool.box.max - pool.box.min);
        if (missing > kWorthAWord) {
            warnings_.push_back(fmt::format("{:.0f} % of {} is outside the scene or inside solids, and holds no water",
                                            100 * missing, pool.box.source.key));
        }
        pools_.push_back({box, pool.velocity, open * perSample});
    }
}

double Pools::volume() const {
    double total = 0;
    for (const Measured& pool : pools_) total += pool.volume;
    return total;
}

Box Pools::bounds() const {
    Box bounds = solids_.bounds();
    for (const Measured& pool : pools_) bounds.include(pool.box.max);
    return bounds;
}

bool Pools::isOpen(std::size_t pool, Vec3 point) const {
    const auto holdsIt = [&](const Measured& other) { return contains(other.box, point); };
    return std::ranges::none_of(std::span(pools_).first(pool), holdsIt) && canHoldWater(solids_, point);
}

Particles Pools::fill(std::span<const Triangle> triangles, std::uint64_t seed) const {
    Particles particles{.spacing = spacing_};
    if (pools_.empty()) return particles;
    std::vector<Triangle> confined(triangles.begin(), triangles.end());
    std::vector<std::uint32_t> lastIds;
    for (std::size_t pool = 0; pool < pools_.size(); ++pool) {
        layLattice(pool, seed, particles);
        lastIds.push_back(particles.everAdded);
        addTub({pools_[pool].box.min, pools_[pool].box.max + Vec3(0, 0, 2 * spacing_)}, confined);
    }
    particles = settled(std::move(particles), Solids(confined));
    for (std::size_t index = 0; index < particles.size(); ++index) {
        particles.velocity[index] =
            pools_[std::ranges::upper_bound(lastIds, particles.parcel[index].id) - lastIds.begin()].velocity;
    }
    return particles;
}

/// Layer upon layer until the volume is reached. The lattice is stretched to fit the box's sides.
void Pools::layLattice(std::size_t pool, std::uint64_t seed, Particles& particles) const {
    const Box& box = pools_[pool].box;
    const Vec2 size(box.max - box.min);
    const glm::ivec2 count(glm::round(size / spacing_));
    const Vec2 pitch = size / Vec2(count);
    const float layerPitch = spacing_ * spacing_ * spacing_ / (pitch.x * pitch.y);
    const int mostLayers = static_cast<int>((box.max.z - box.min.z) / layerPitch) + 2;
    auto left = static_cast<std::size_t>(std::llround(pools_[pool].volume / particles.volumeOf(1)));
    Random random({seed, kWaterStream, pool});
    const auto jitter = [&] { return random.uniform(-kJitter, kJitter); };

    std::vector<Vec3> points;
    for (int layer = 0; layer < mostLayers && left > 0; ++layer) {
        points.clear();
        for (int x = 0; x < count.x; ++x) {
            for (int y = 0; y < count.y; ++y) {
                const Vec3 site = Vec3(x, y, layer) + 0.5f + Vec3{jitter(), jitter(), jitter()};
                const Vec3 point = box.min + site * Vec3(pitch, layerPitch);
                if (isOpen(pool, point)) points.push_back(point);
            }
        }
        // Of the top layer an even share is kept.
        const double share = std::min(static_cast<double>(left) / static_cast<double>(points.size()), 1.0);
        double owed = 0.5;
        for (const Vec3 point : points) {
            if ((owed += share) < 1) continue;
            particles.add(point, Vec3(0));
            --owed;
            --left;
        }
    }
}

}  // namespace throng::flood
