#include "water_track.hpp"

#include <tuple>

#include "blocks.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr double kMostWaterRate = 15;
/// A jump in a replay decodes up to this many frames.
constexpr int kFramesPerKey = 16;

}  // namespace

double stepsPerWaterFrame(double outputRate) {
    return std::ceil(kStepsPerSecond / std::min(outputRate, kMostWaterRate));
}

WaterFrame thinned(const WaterFrame& water, std::size_t most, const RoundedWater& before) {
    const std::size_t count = water.particles.size();
    const std::size_t share = (count + most - 1) / most;
    WaterFrame few{water.spacing * std::cbrt(static_cast<float>(share))};

    // One of each run up a column keeps the column's depth, which a choice at random would roughen.
    std::vector<std::tuple<float, float, float, std::uint32_t>> order;
    order.reserve(count);
    for (std::uint32_t index = 0; index < count; ++index) {
        const Vec3 place = water.particles[index].position / few.spacing;
        if (std::isfinite(place.x + place.y + place.z)) {
            order.emplace_back(std::floor(place.x), std::floor(place.y), place.z, index);
        }
    }
    std::ranges::sort(order);
    const auto particleOf = [&](const auto& entry) -> const WaterParticle& {
        return water.particles[std::get<std::uint32_t>(entry)];
    };
    const auto wasKept = [&](const auto& entry) {
        return std::ranges::binary_search(before.particles, particleOf(entry).id, {}, &RoundedWater::Particle::id);
    };
    for (std::size_t first = 0; first + share <= order.size(); first += share) {
        const auto run = std::span(order).subspan(first, share);
        const auto kept = std::ranges::find_if(run, wasKept);
        // An even run has two middles, and taking the same one each time would shift the water.
        few.particles.push_back(particleOf(kept != run.end() ? *kept : run[(share - first / share % 2) / 2]));
    }
    return few;
}

std::string WaterTrack::add(const Frame& frame) {
    if (frame.water.spacing == 0) return {};
    if (--stepsToWait_ > 0) {
        skipped_ = frame.water;
        skippedAt_ = frame.time;
        return {};
    }
    stepsToWait_ = stride_;
    return pack(frame.time, frame.water);
}

std::string WaterTrack::finish() {
    return skippedAt_ > recorded_.time ? pack(skippedAt_, skipped_) : std::string();
}

std::string WaterTrack::pack(double time, const WaterFrame& water) {
    RoundedWater rounded = water.particles.size() > kMostRecordedParticles
                               ? roundWater(time, thinned(water, kMostRecordedParticles, recorded_))
                               : roundWater(time, water);
    const bool key = rounded.spacing != recorded_.spacing || ++sinceKey_ == kFramesPerKey;
    if (key) {
        sinceKey_ = 0;
        recorded_ = {};
    }
    const std::string contents = encodeWater(rounded, recorded_);
    recorded_ = std::move(rounded);
    return packBlock(key ? BlockKind::WaterKey : BlockKind::WaterChange, time, contents);
}

}  // namespace throng
