#include "water_dfsph.hpp"

#include <numeric>
#include <utility>

#include "throng/core/parallel.hpp"
#include "throng/state/water.hpp"

namespace throng::flood {
namespace {

struct Sweep {
    const Neighbourhood& neighbourhood;
    Particles& particles;
    std::span<float> kicks;
    std::span<float> totals;
    float perInrush = 0;
    bool mindsDensity = false;
};

/// One Jacobi step. Returns the sum of the density errors.
THRONG_VECTORISED float findKicks(const Sweep& sweep, std::size_t begin, std::size_t end) {
    constexpr float kDamping = 0.5f;
    constexpr float kSurface = -0.1f;
    float errors = 0;
    for (std::size_t index = begin; index < end; ++index) {
        const Surroundings& own = sweep.neighbourhood[index];
        const float excess = own.fill - kRestFill;
        const float kept = sweep.mindsDensity || excess < kSurface ? excess : 0;
        const float error =
            kept + sweep.neighbourhood.inrushAt(index, sweep.particles.velocity.data()) * sweep.perInrush;
        const float kick = kDamping * error / sweep.perInrush / std::max(own.stiffness, 0.01f);
        sweep.kicks[index] = std::max(kick, -sweep.totals[index]);
        sweep.totals[index] += sweep.kicks[index];
        errors += std::max(error, 0.0f);
    }
    return errors;
}

THRONG_VECTORISED void push(const Sweep& sweep, std::size_t begin, std::size_t end) {
    for (std::size_t index = begin; index < end; ++index) {
        sweep.particles.velocity[index] += sweep.neighbourhood.pushAt(index, sweep.kicks.data());
    }
}

}  // namespace

void Dfsph::solve(Step step, const Neighbourhood& neighbourhood, Particles& particles, std::span<Vec3> travel) {
    constexpr float kWarmStart = 0.5f;
    const float pressurePerKick = kWaterDensity * particles.spacing / step.seconds;
    kicks_.resize(particles.size());
    totals_.assign(particles.size(), 0);
    iterate(Aim::NoDivergence, step.seconds, neighbourhood, particles);

    parallelFor(particles.size(), kChunk, [&](std::size_t index) {
        // The spare member holds what the density solve alone gave.
        kicks_[index] = kWarmStart * particles.parcel[index].compression / pressurePerKick;
        particles.parcel[index].pressure = std::exchange(totals_[index], kicks_[index]) * pressurePerKick;
        particles.velocity[index].z -= kGravity * step.seconds;
    });
    applyKicks(neighbourhood, particles);
    iterate(Aim::RestDensity, step.seconds, neighbourhood, particles);

    parallelFor(particles.size(), kChunk, [&](std::size_t index) {
        Parcel& parcel = particles.parcel[index];
        parcel.compression = totals_[index] * pressurePerKick;
        parcel.pressure += parcel.compression;
        travel[index] = particles.velocity[index] * step.seconds;
    });
}

void Dfsph::iterate(Aim aim, float seconds, const Neighbourhood& neighbourhood, Particles& particles) {
    constexpr int kMostIterations = 100;
    constexpr float kDivergenceTolerance = 0.001f;
    const bool mindsDensity = aim == Aim::RestDensity;
    const Sweep sweep{neighbourhood, particles, kicks_, totals_, seconds / particles.spacing, mindsDensity};
    errors_.resize(chunksFor(particles.size()));
    for (int done = 1; done <= kMostIterations; ++done) {
        parallelChunks(particles.size(), kChunk, [&](std::size_t begin, std::size_t end) {
            errors_[begin / kChunk] = findKicks(sweep, begin, end);
        });
        applyKicks(neighbourhood, particles);
        const float error = std::reduce(errors_.begin(), errors_.end()) / static_cast<float>(particles.size());
        if (mindsDensity ? done >= 2 && error < tolerance_ : error < kDivergenceTolerance) return;
    }
}

void Dfsph::applyKicks(const Neighbourhood& neighbourhood, Particles& particles) {
    const Sweep sweep{neighbourhood, particles, kicks_, totals_};
    parallelChunks(particles.size(), kChunk, [&](std::size_t begin, std::size_t end) { push(sweep, begin, end); });
}

}  // namespace throng::flood
