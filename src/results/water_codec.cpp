#include "water_codec.hpp"

#include "bytes.hpp"

namespace throng {
namespace {

using Particle = RoundedWater::Particle;

constexpr std::size_t kVelocity = 0;
constexpr std::size_t kPosition = 3;
constexpr std::size_t kPressure = 6;
constexpr std::size_t kValues = 7;

/// The step to which each kind of number is rounded: too fine to see.
struct Steps {
    explicit Steps(double spacing) : length(spacing / 32), pressure(kWaterDensity * kGravity * spacing / 8) {}

    double length;
    double pressure;
    double speed = 0.02;
};

std::int32_t whole(double number) {
    constexpr double kMost = std::numeric_limits<std::int32_t>::max();
    return std::isnan(number) ? 0 : static_cast<std::int32_t>(std::lround(std::clamp(number, -kMost, kMost)));
}

/// Seven bits to a byte, the lowest first. The top bit says that more follow.
void putUnsigned(std::string& bytes, std::uint32_t number) {
    for (; number >= 0x80; number >>= 7U) bytes += static_cast<char>(number | 0x80U);
    bytes += static_cast<char>(number);
}

std::uint32_t getUnsigned(ByteReader& reader) {
    std::uint32_t number = 0;
    for (unsigned shift = 0; shift < 32; shift += 7) {
        const auto byte = reader.get<std::uint8_t>();
        number |= (byte & 0x7fU) << shift;
        if (byte < 0x80) return number;
    }
    throw Damage("a number has no end");
}

/// 0, -1, 1, -2 and so on become 0, 1, 2, 3. The arithmetic wraps, so every difference fits.
void putDifference(std::string& bytes, std::int32_t value, std::int32_t guess) {
    const std::uint32_t difference = static_cast<std::uint32_t>(value) - static_cast<std::uint32_t>(guess);
    putUnsigned(bytes, (difference << 1U) ^ (0U - (difference >> 31U)));
}

std::int32_t getDifference(ByteReader& reader, std::int32_t guess) {
    const std::uint32_t folded = getUnsigned(reader);
    return static_cast<std::int32_t>(static_cast<std::uint32_t>(guess) + ((folded >> 1U) ^ (0U - (folded & 1U))));
}

/// Guesses each value from those stored before it. It needs the ids of `water` at once, and its values in order.
class Guesser {
public:
    Guesser(const RoundedWater& water, const RoundedWater& before) : particles_(water.particles) {
        const Steps steps(water.spacing);
        travel_ = (water.time - before.time) * steps.speed / steps.length;
        earlier_.reserve(particles_.size());
        auto earlier = before.particles.begin();
        for (const Particle& particle : particles_) {
            while (earlier != before.particles.end() && earlier->id < particle.id) ++earlier;
            earlier_.push_back(earlier != before.particles.end() && earlier->id == particle.id ? &*earlier : nullptr);
        }
    }

    std::int32_t guess(std::size_t row, std::size_t value) const {
        // Particles are numbered as they are made, so a new one is like the one before it.
        if (earlier_[row] == nullptr) return row == 0 ? 0 : particles_[row - 1].values[value];
        const auto& earlier = earlier_[row]->values;
        if (value < kPosition || value == kPressure) return earlier[value];
        const std::size_t speed = value - kPosition + kVelocity;
        const double meanSpeed = (static_cast<double>(earlier[speed]) + particles_[row].values[speed]) / 2;
        return whole(earlier[value] + meanSpeed * travel_);
    }

private:
    const std::vector<Particle>& particles_;
    std::vector<const Particle*> earlier_;
    double travel_;  ///< Steps of length between the frames, at one step of speed.
};

}  // namespace

RoundedWater roundWater(double time, const WaterFrame& water) {
    const Steps steps(water.spacing);
    RoundedWater rounded{time, water.spacing};
    rounded.particles.reserve(water.particles.size());
    for (const WaterParticle& particle : water.particles) {
        auto& values = rounded.particles.emplace_back(Particle{particle.id}).values;
        for (int axis = 0; axis < 3; ++axis) {
            values[kVelocity + axis] = whole(particle.velocity[axis] / steps.speed);
            values[kPosition + axis] = whole(particle.position[axis] / steps.length);
        }
        values[kPressure] = whole(particle.pressure / steps.pressure);
    }
    std::ranges::sort(rounded.particles, {}, &Particle::id);
    return rounded;
}

void restoreWater(const RoundedWater& rounded, WaterFrame& water) {
    const Steps steps(rounded.spacing);
    water.spacing = rounded.spacing;
    water.particles.clear();
    for (const auto& [id, values] : rounded.particles) {
        WaterParticle& particle = water.particles.emplace_back(WaterParticle{id});
        for (int axis = 0; axis < 3; ++axis) {
            particle.velocity[axis] = static_cast<float>(values[kVelocity + axis] * steps.speed);
            particle.position[axis] = static_cast<float>(values[kPosition + axis] * steps.length);
        }
        particle.pressure = static_cast<float>(values[kPressure] * steps.pressure);
    }
}

std::string encodeWater(const RoundedWater& water, const RoundedWater& before) {
    std::string bytes;
    put(bytes, water.spacing);
    put(bytes, static_cast<std::uint32_t>(water.particles.size()));
    std::uint32_t leastId = 0;
    for (const Particle& particle : water.particles) {
        putUnsigned(bytes, particle.id - leastId);
        leastId = particle.id + 1;
    }
    const Guesser guesser(water, before);
    for (std::size_t value = 0; value < kValues; ++value) {
        for (std::size_t row = 0; row < water.particles.size(); ++row) {
            putDifference(bytes, water.particles[row].values[value], guesser.guess(row, value));
        }
    }
    return bytes;
}

RoundedWater decodeWater(std::string_view bytes, double time, const RoundedWater& before) {
    ByteReader reader(bytes);
    RoundedWater water{time, reader.get<float>()};
    require(std::isnormal(water.spacing) && water.spacing > 0, "its water has no spacing");
    water.particles.resize(reader.count(1 + kValues));
    std::uint32_t leastId = 0;
    for (Particle& particle : water.particles) {
        particle.id = leastId + getUnsigned(reader);
        leastId = particle.id + 1;
    }
    const Guesser guesser(water, before);
    for (std::size_t value = 0; value < kValues; ++value) {
        for (std::size_t row = 0; row < water.particles.size(); ++row) {
            water.particles[row].values[value] = getDifference(reader, guesser.guess(row, value));
        }
    }
    return water;
}

}  // namespace throng
