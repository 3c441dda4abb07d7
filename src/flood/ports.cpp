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

/// The nozzles stand in rows across the face. Any closer than the spacing, and their water would burst apart when let
/// go; so the last row may stand a little beyond the box, and works as seldom as makes the discharge exact.
Ports::Inlet Ports::inletOf(const Inflow& inflow, const Solids& solids, glm::dvec2 origin, float spacing) {
    constexpr float kMostStretch = 1.125f;
    constexpr float kRounding = 1e-3f;
    Inlet inlet{.box = boxInScene(inflow.box, solids, origin, spacing),
                .velocity = inflow.velocity,
                .start = inflow.start,
                .stop = inflow.stop.value_or(kInfinity)};
    const int along = mainAxisOf(inlet.velocity);
    const int across = along == 0 ? 1 : 0;
    const int up = 3 - along - across;
    const Vec3 size = (inlet.box.max - inlet.box.min) / spacing;
    const float columns = std::floor(size[across] + 0.25f);
    const float rows = size[across] * size[up] / columns;
    Vec3 pitch(spacing);
    pitch[across] *= size[across] / columns;
    pitch[up] /= std::min(size[across] / columns, kMostStretch);

    // It is as long as the water must be held.
    const float length = std::max(size[along], kHeldLength) * spacing;
    const bool forwards = inlet.velocity[along] > 0;
    if (forwards) inlet.box.max[along] = inlet.box.min[along] + length;
    if (!forwards) inlet.box.min[along] = inlet.box.max[along] - length;
    inlet.box.max[up] = std::max(inlet.box.max[up], inlet.box.min[up] + std::ceil(rows - kRounding) * pitch[up]);

    Vec3 site(0);
    site[along] = forwards ? 0 : length / spacing - 1;
    for (int row = 0; static_cast<float>(row) < rows - kRounding; ++row) {
        site[up] = static_cast<float>(row);
        const double period = spacing / std::abs(inlet.velocity[along]) / std::min(rows - site[up], 1.0f);
        for (int column = 0; static_cast<float>(column) < columns; ++column) {
            site[across] = static_cast<float>(column);
            const Vec3 point = inlet.box.min + (site + 0.5f) * pitch;
            if (canHoldWater(solids, point)) inlet.nozzles.push_back({point, period});
        }
    }
    if (inlet.nozzles.empty()) {
        throw InputError(
            inflow.box.source,
            "the face by which the water enters is outside the scene or inside a solid; it must be over a floor");
    }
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
    springs_.clear();
    for (std::size_t port = 0; port < inlets_.size(); ++port) {
        if (!pour(time, static_cast<std::int16_t>(port), particles)) return false;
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

/// Water that is already in the box is carried out ahead of the first layer, which must leave it room.
void Ports::open(std::int16_t port, Particles& particles) {
    Inlet& inlet = inlets_[port];
    bool isWet = false;
    for (std::size_t index = 0; index < particles.size(); ++index) {
        if (!contains(inlet.box, particles.position[index])) continue;
        particles.parcel[index].port = port;
        particles.velocity[index] = inlet.velocity;
        isWet = true;
    }
    for (Nozzle& nozzle : inlet.nozzles) nozzle.due = inlet.start + nozzle.period * (isWet ? 1 : 0.5);
    inlet.hasOpened = true;
}

bool Ports::pour(double time, std::int16_t port, Particles& particles) {
    Inlet& inlet = inlets_[port];
    if (time < inlet.start) return true;
    if (!inlet.hasOpened) open(port, particles);
    const int along = mainAxisOf(inlet.velocity);
    for (Nozzle& nozzle : inlet.nozzles) {
        for (; nozzle.due <= std::min(time, inlet.stop); nozzle.due += nozzle.period, ++poured_) {
            if (particles.size() >= limit_) return false;
            Vec3 point = nozzle.point;
            point[along] += inlet.velocity[along] * static_cast<float>(time - nozzle.due);
            particles.add(point, inlet.velocity, port);
        }
        const auto rate = static_cast<float>(1 / nozzle.period);
        if (time < inlet.stop)
            springs_.push_back({nozzle.point, 1 - static_cast<float>(nozzle.due - time) * rate, rate});
    }
    return true;
}

void Ports::count(const Particles& particles, WaterBalance& balance) const {
    balance.inflow = particles.volumeOf(poured_);
    balance.drained = particles.volumeOf(drained_);
    balance.lost = particles.volumeOf(lost_);
}

}  // namespace throng::flood
