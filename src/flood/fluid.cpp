#include "fluid.hpp"

#include "throng/core/parallel.hpp"

namespace throng::flood {
namespace {

/// The wall's stress over the density and the squared speed, by the logarithmic law at half a spacing from it.
float frictionCoefficient(float speed, float spacing, float roughness) {
    constexpr float kKarman = 0.41f;
    constexpr float kViscosity = 1e-6f;       // m²/s
    constexpr float kShearOverSpeed = 0.05f;  // Near enough, for it stands within the logarithm.
    constexpr float kMost = 0.1f;
    const float zeroHeight = roughness / 30 + kViscosity / (9 * kShearOverSpeed * speed);
    const float root = kKarman / std::log(1 + spacing / 2 / zeroHeight);
    return std::min(root * root, kMost);
}

/// Only the layer of particles that lies on a solid rubs on it.
float layerShare(float distance) {
    constexpr float kWhole = 0.6f;
    return std::min((Contacts::kReach - distance) / (Contacts::kReach - kWhole), 1.0f);
}

std::uint32_t tallestColumn(const Cells& cells) {
    const std::span<const Cells::Cell> all = cells.all();
    std::uint32_t most = 0;
    for (std::size_t bottom = 0, cell = 1; cell < all.size(); ++cell) {
        if (all[cell].key == all[cell - 1].key + 1) continue;
        most = std::max(most, all[cell].first - all[bottom].first);
        bottom = cell;
    }
    return most;
}

}  // namespace

Fluid::Fluid(const Solids& solids, const Box& bounds, Particles particles, float roughness,
             std::unique_ptr<PressureSolver> solver)
    : solids_(solids),
      roughness_(roughness),
      particles_(std::move(particles)),
      cells_(bounds, particles_.spacing),
      solver_(std::move(solver)) {
    index();
}

float Fluid::longestStep(float speed) const {
    constexpr float kCourant = 0.4f;  // Spacings that the fastest particle may travel.
    return kCourant * particles_.spacing / std::max({speed, topSpeed_, depthSpeed_ / 2});
}

void Fluid::step(float seconds, std::span<const Wader> waders, std::span<const Spring> springs) {
    contacts_.find(solids_, cells_, particles_);
    neighbourhood_.find(cells_, contacts_, particles_);
    for (const Wader& wader : waders) displace(wader, solids_, cells_, particles_, neighbourhood_);
    for (const Spring& spring : springs) displace(spring, cells_, particles_, neighbourhood_);
    rub(seconds);
    travel_.resize(particles_.size());
    solver_->solve({seconds, std::max(std::min(topSpeed_, fastestFlow_), depthSpeed_)}, neighbourhood_, particles_,
                   travel_);
    move();
}

void Fluid::rub(float seconds) {
    constexpr float kAtRest = 1e-4f;
    const float spacing = particles_.spacing;
    parallelFor(particles_.size(), kChunk, [&](std::size_t index) {
        if (particles_.parcel[index].port != Parcel::kFree) return;
        Vec3& velocity = particles_.velocity[index];
        velocity += neighbourhood_[index].shear * seconds;
        for (const Contact& contact : contacts_.of(index)) {
            const Vec3 sliding = velocity - contact.normal * glm::dot(velocity, contact.normal);
            const float speed = std::max(glm::length(sliding), kAtRest);
            const float loss = frictionCoefficient(speed, spacing, roughness_) * speed * seconds / spacing *
                               layerShare(contact.distance) * contact.share;
            velocity -= sliding * (loss / (1 + loss));
        }
    });
}

void Fluid::move() {
    parallelFor(particles_.size(), kChunk, [&](std::size_t index) {
        const std::span<const Contact> contacts = contacts_.of(index);
        const float nearest = contacts.empty() ? Contacts::kReach : contacts.front().distance;
        particles_.parcel[index].inCorner = contacts.size() > 1 && contacts[1].share > 0.5f;
        const Vec3 allowed =
            travelAllowed(solids_, particles_.position[index], travel_[index], nearest, particles_.spacing);
        particles_.position[index] += allowed;
        const Vec3 denied = travel_[index] - allowed;
        if (glm::dot(denied, denied) < std::numeric_limits<float>::min()) return;
        // It has struck a solid, and does not bounce.
        const Vec3 into = glm::normalize(denied);
        Vec3& velocity = particles_.velocity[index];
        velocity -= into * std::max(glm::dot(velocity, into), 0.0f);
        particles_.parcel[index].port = Parcel::kFree;
    });
}

void Fluid::index() {
    const auto greater = [](float a, float b) { return std::isnan(a) || a > b ? a : b; };
    chunkSpeeds_.resize(chunksFor(particles_.size()));
    parallelChunks(particles_.size(), kChunk, [&](std::size_t begin, std::size_t end) {
        float most = 0;
        for (std::size_t index = begin; index < end; ++index) {
            const Vec3 velocity = particles_.velocity[index];
            most = greater(most, glm::dot(velocity, velocity));
        }
        chunkSpeeds_[begin / kChunk] = std::sqrt(most);
    });
    topSpeed_ = 0;
    for (const float speed : chunkSpeeds_) topSpeed_ = greater(topSpeed_, speed);

    cells_.sort(particles_);
    const float depth = static_cast<float>(tallestColumn(cells_)) * particles_.spacing / (kSupport * kSupport);
    depthSpeed_ = std::sqrt(2 * kGravity * std::max(depth, 2 * particles_.spacing));
}

float Fluid::densityError() const {
    double excess = 0;
    for (std::size_t index = 0; index < travel_.size(); ++index)
        excess += std::max(neighbourhood_[index].fill - kRestFill, 0.0f);
    return static_cast<float>(excess / static_cast<double>(std::max<std::size_t>(travel_.size(), 1)));
}

}  // namespace throng::flood
