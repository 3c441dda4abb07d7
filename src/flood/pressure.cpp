#include "pressure.hpp"

#include "throng/core/parallel.hpp"
#include "throng/state/water.hpp"

namespace throng::flood {
namespace {

/// The speed of sound over Step::flowSpeed. It keeps the density within about 1 %.
constexpr float kSoundOverFlow = 8;
/// Spacings that sound crosses in a substep. Above 1, deep water rings.
constexpr float kSoundCourant = 0.9f;
/// The share of a particle's inrush that a substep takes back. It damps the ringing of sound.
constexpr float kBulkViscosity = 0.55f;
/// Surroundings::stiffness on a wall. Within the water it is 0.43.
constexpr float kStiffest = 0.6f;

struct Substep {
    const Neighbourhood& neighbourhood;
    Particles& particles;
    std::span<float> kicks;
    std::span<Vec3> travel;
    float seconds;
    float soundSpeed;
    int count;
    bool isFirst = true;

    /// Positions are kept this far ahead of the sound, so that the neighbours are those of the middle of a step. Those
    /// of its start would feed every vibration.
    float lead() const { return seconds * static_cast<float>(count - 1) / 2; }
};

/// The compression that was carried along the last step drifts from the one that the neighbours now give. Closing the
/// gap at once would strike the water like a hammer.
float relaxed(float carried, float found) {
    constexpr float kRelaxation = 0.3f;
    constexpr float kMostRelaxed = 0.01f;
    const float from = carried > 0 ? carried : std::min(found, 0.0f);
    return from + std::min((found - from) * kRelaxation, kMostRelaxed);
}

THRONG_VECTORISED void compress(const Substep& substep, std::size_t begin, std::size_t end) {
    const float spacing = substep.particles.spacing;
    const float courant = substep.soundSpeed * substep.seconds / spacing;
    const float perInrush = substep.seconds / spacing;
    const float pressurePerKick = kWaterDensity / perInrush / static_cast<float>(substep.count);
    for (std::size_t index = begin; index < end; ++index) {
        const Surroundings& own = substep.neighbourhood[index];
        Parcel& parcel = substep.particles.parcel[index];
        const float inrush = substep.neighbourhood.inrushAt(index, substep.particles.velocity.data());
        parcel.compression += inrush * perInrush;
        if (substep.isFirst) {
            const float found = own.fill - kRestFill - inrush * substep.lead() / spacing;
            // A held particle cannot ease a lattice that is too tight, and would be shot out when let go.
            const float most = parcel.port == Parcel::kFree ? found : std::max(parcel.compression, 0.0f);
            parcel.compression = relaxed(parcel.compression, std::min(found, most));
            parcel.pressure = 0;
        }
        // A particle that is pinched would ring faster than the substeps can follow, so it is made softer.
        const float firmness = kStiffest / std::max(own.stiffness, kStiffest);
        const float squeeze = parcel.compression * substep.soundSpeed * courant + kBulkViscosity * inrush;
        const float kick = std::max(squeeze, 0.0f) * firmness;
        substep.kicks[index] = kick;
        parcel.pressure += kick * pressurePerKick * (1 - own.displaced);
    }
}

THRONG_VECTORISED void accelerate(const Substep& substep, std::size_t begin, std::size_t end) {
    const Vec3 fall(0, 0, -kGravity * substep.seconds);
    for (std::size_t index = begin; index < end; ++index) {
        Vec3& velocity = substep.particles.velocity[index];
        const bool isFree = substep.particles.parcel[index].port == Parcel::kFree;
        const Vec3 change = isFree ? fall + substep.neighbourhood.pushAt(index, substep.kicks.data()) : Vec3(0);
        velocity += change;
        Vec3& travel = substep.travel[index];
        travel = (substep.isFirst ? Vec3(0) : travel) + velocity * substep.seconds + change * substep.lead();
    }
}

}  // namespace

void Acoustics::solve(Step step, const Neighbourhood& neighbourhood, Particles& particles, std::span<Vec3> travel) {
    // A sudden change in the speed of sound would make the water ring.
    constexpr float kFastestRise = 1.02f;
    constexpr float kFastestFall = 0.998f;
    const float wanted = kSoundOverFlow * step.flowSpeed;
    soundSpeed_ =
        soundSpeed_ == 0 ? wanted : std::clamp(wanted, soundSpeed_ * kFastestFall, soundSpeed_ * kFastestRise);

    const float count = std::ceil(soundSpeed_ * step.seconds / (kSoundCourant * particles.spacing));
    kicks_.resize(particles.size());
    Substep substep{neighbourhood,          particles, kicks_, travel, step.seconds / count, soundSpeed_,
                    static_cast<int>(count)};
    for (int done = 0; done < substep.count; ++done, substep.isFirst = false) {
        parallelChunks(particles.size(), kChunk,
                       [&](std::size_t begin, std::size_t end) { compress(substep, begin, end); });
        parallelChunks(particles.size(), kChunk,
                       [&](std::size_t begin, std::size_t end) { accelerate(substep, begin, end); });
    }
}

}  // namespace throng::flood
