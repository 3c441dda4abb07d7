#include "ports.hpp"

#include "throng/core/parallel.hpp"

namespace throng::flood {
namespace {

/// Water is held for this many spacings: enough for those in front to feel no void behind.
constexpr float kHeldLength = 2.5f;

int mainAxisOf(Vec3 velocity) {
    const Vec3 size = glm::abs(velocity);
    return size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
}

/// How far a point is from the face by which that velocity enters the box.
float depthIn(const Box& box, Vec3 velocity, Vec3 point) {
    const int axis = mainAxisOf(velocity);
    return velocity[axis] > 0 ? point[axis] - box.min[axis] : box.max[axis] - point[axis];
}

}  // namespace

Ports::Ports(const FloodSettings& settings, const Solids& solids, glm::dvec2 origin)
    : limit_(static_cast<std::size_t>(settings.particleLimit)) {
    const auto spacing = static_cast<float>(settings.spacing);
    scene_ = {solids.bounds().min - 2 * spacing, {Vec2(solids.bounds().max) + 2 * spacing, kInfinity}};
    for (const Inflow& inflow : settings.inflows) inlets_.push_back(inletOf(inflow, solids, origin, spacing));
    for (const Drain& drain : settings.drains)
        outlets_.push_back({boxInScene(drain.box, solids, origin, spacing), drain.velocity});
}

/// The lattice is stretched to fit the face, and the layers come as often as makes the discharge exact.
Ports::Inlet Ports::inletOf(const Inflow& inflow, const Solids& solids, glm::dvec2 origin, float spacing) {
    Inlet inlet{.box = boxInScene(inflow.box, solids, origin, spacing),
                .velocity = inflow.velocity,
                .start = inflow.start,
                .stop = inflow.stop.value_or(kInfinity),
                .axis = mainAxisOf(inflow.velocity)};
    const int across = (inlet.axis + 1) % 3;
    const int up = (inlet.axis + 2) % 3;
    const Vec3 size = inlet.box.max - inlet.box.min;
    const Vec3 count = glm::round(size / spacing);
    Vec3 pitch = size / count;
    pitch[inlet.axis] = spacing * spacing * spacing / (pitch[across] * pitch[up]);
    inlet.layerSeconds = pitch[inlet.axis] / std::abs(inlet.velocity[inlet.axis]);

    const bool forwards = inlet.velocity[inlet.axis] > 0;
    Vec3 point;
    point[inlet.axis] = forwards ? inlet.box.min[inlet.axis] + pitch[inlet.axis] / 2
                                 : inlet.box.max[inlet.axis] - pitch[inlet.axis] / 2;
    for (int column = 0; column < static_cast<int>(count[across]); ++column) {
        for (int row = 0; row < static_cast<int>(count[up]); ++row) {
            point[across] = inlet.box.min[across] + (static_cast<float>(column) + 0.5f) * pitch[across];
            point[up] = inlet.box.min[up] + (static_cast<float>(row) + 0.5f) * pitch[up];
            if (canHoldWater(solids, point)) inlet.layer.push_back(point);
        }
    }
    if (inlet.layer.empty()) {
        throw InputError(
            inflow.box.source,
            "the face by which the water enters is outside the scene or inside a solid; it must be over a floor");
    }
    const float length = std::max(size[inlet.axis], kHeldLength * spacing);
    if (forwards) inlet.box.max[inlet.axis] = inlet.box.min[inlet.axis] + length;
    if (!forwards) inlet.box.min[inlet.axis] = inlet.box.max[inlet.axis] - length;
    return inlet;
}

Box Ports::bounds() const {
    Box bounds{scene_.min, {Vec2(scene_.max), scene_.min.z}};
    for (const Inlet& inlet : inlets_) bounds.include(inlet.box.max);
    return bounds;
}

float Ports::topSpeed(double time, double seconds) const {
    float most = 0;
    for (const Inlet& inlet : inlets_) {
        if (inlet.start < time + seconds && time < inlet.stop) most = std::max(most, glm::length(inlet.velocity));
    }
    return most;
}

bool Ports::exchange(double time, Particles& particles) {
    remove(time, particles);
    for (std::int16_t port = 0; port < std::ssize(inlets_); ++port) {
        if (!pour(time, port, particles)) return false;
    }
    return true;
}

Ports::Fate Ports::fateOf(double time, std::span<const std::size_t> outletsNear, Particles& particles,
                          std::size_t index) const {
    const Vec3 point = particles.position[index];
    std::int16_t& port = particles.parcel[index].port;
    if (port >= std::ssize(inlets_)) {
        const Outlet& outlet = outlets_[port - inlets_.size()];
        // It must be gone before it reaches a wall at the box's far end.
        const Vec3 ahead = point + glm::normalize(Vec3(particles.velocity[index])) * particles.spacing;
        const bool isThrough = depthIn(outlet.box, particles.velocity[index], point) > kHeldLength * particles.spacing;
        return isThrough || !contains(outlet.box, ahead) ? Fate::Drained : Fate::Stays;
    }
    if (port != Parcel::kFree && (time >= inlets_[port].stop || !contains(inlets_[port].box, point)))
        port = Parcel::kFree;
    for (const std::size_t near : outletsNear) {
        const Outlet& outlet = outlets_[near];
        if (!contains(outlet.box, point)) continue;
        if (!outlet.velocity) return Fate::Drained;
        port = static_cast<std::int16_t>(inlets_.size() + near);
        particles.velocity[index] = *outlet.velocity;
    }
    // This also removes whatever is not a number.
    return contains(scene_, point) ? Fate::Stays : Fate::Lost;
}

void Ports::remove(double time, Particles& particles) {
    leavers_.resize(chunksFor(particles.size()));
    parallelChunks(particles.size(), kChunk, [&](std::size_t begin, std::size_t end) {
        Box bounds;
        for (std::size_t index = begin; index < end; ++index) bounds.include(particles.position[index]);
        thread_local std::vector<std::size_t> near;
        near.clear();
        for (std::size_t outlet = 0; outlet < outlets_.size(); ++outlet) {
            if (overlap(outlets_[outlet].box, bounds)) near.push_back(outlet);
        }
        std::vector<Leaver>& leavers = leavers_[begin / kChunk];
        leavers.clear();
        for (std::size_t index = end; index-- > begin;) {
            const Fate fate = fateOf(time, near, particles, index);
            if (fate != Fate::Stays) leavers.push_back({static_cast<std::uint32_t>(index), fate});
        }
    });
    for (std::size_t chunk = leavers_.size(); chunk-- > 0;) {
        for (const auto& [index, fate] : leavers_[chunk]) {
            particles.remove(index);
            ++(fate == Fate::Drained ? drained_ : lost_);
        }
    }
}

bool Ports::pour(double time, std::int16_t port, Particles& particles) {
    Inlet& inlet = inlets_[port];
    if (time < inlet.start) return true;
    if (!inlet.nextLayer) {
        // Water that is already in the box is carried out ahead of the first layer, which must leave it room.
        bool isWet = false;
        for (std::size_t index = 0; index < particles.size(); ++index) {
            if (!contains(inlet.box, particles.position[index])) continue;
            particles.parcel[index].port = port;
            particles.velocity[index] = inlet.velocity;
            isWet = true;
        }
        inlet.nextLayer = inlet.start + inlet.layerSeconds * (isWet ? 1 : 0.5);
    }
    for (double& due = *inlet.nextLayer; due <= std::min(time, inlet.stop); due += inlet.layerSeconds) {
        if (particles.size() + inlet.layer.size() > limit_) return false;
        Vec3 head(0);
        head[inlet.axis] = inlet.velocity[inlet.axis] * static_cast<float>(time - due);
        for (const Vec3 point : inlet.layer) particles.add(point + head, inlet.velocity, port);
        poured_ += inlet.layer.size();
    }
    return true;
}

void Ports::count(const Particles& particles, WaterBalance& balance) const {
    balance.inflow = particles.volumeOf(poured_);
    balance.drained = particles.volumeOf(drained_);
    balance.lost = particles.volumeOf(lost_);
}

}  // namespace throng::flood
