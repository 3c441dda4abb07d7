#include "throng/flood/flood.hpp"

#include "basin.hpp"
#include "survey.hpp"
#include "throng/core/hash.hpp"

namespace throng {

struct Flood::Parts : flood::Basin {
    using Basin::Basin;
};

Flood::Flood(const Scenario& scenario, std::span<const Triangle> solids, glm::dvec2 origin)
    : parts_(std::make_unique<Parts>(scenario, solids, origin)) {}

Flood::~Flood() = default;

void Flood::step(std::span<const Wader> waders) {
    parts_->step(waders);
}

const std::string& Flood::failure() const {
    return parts_->failure();
}

WaterColumn Flood::columnAt(Vec3 floor) const {
    constexpr float kStride = 0.4f;  // m
    return flood::columnAt(parts_->fluid(), floor, kStride);
}

WaterMap Flood::map() const {
    return flood::mapOf(parts_->fluid());
}

void Flood::capture(WaterFrame& frame) const {
    const flood::Particles& particles = parts_->fluid().particles();
    frame.spacing = particles.spacing;
    frame.particles.resize(particles.size());
    for (std::size_t index = 0; index < particles.size(); ++index) {
        const flood::Parcel& parcel = particles.parcel[index];
        frame.particles[index] = {parcel.id, particles.position[index], particles.velocity[index], parcel.pressure};
    }
}

FloodOutcome Flood::outcome() const {
    return parts_->outcome();
}

std::vector<std::string> Flood::warnings() const {
    return parts_->warnings();
}

std::uint64_t Flood::stateHash() const {
    Hash hash;
    for (const Vec3& position : parts_->fluid().particles().position) hash.add<Vec3>({&position, 1});
    return hash.value();
}

}  // namespace throng
