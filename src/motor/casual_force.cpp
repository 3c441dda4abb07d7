#include "throng/motor/casual_force.hpp"

#include "throng/core/random.hpp"

namespace throng {

// With this interval, the autocorrelation of the blend below has the correlation time as its integral.
CasualForce::CasualForce(const WadingSettings& settings, std::uint64_t seed)
    : strength_(settings.casualForce), interval_(settings.casualTime * kPi * kPi / 8), seed_(seed) {}

Vec2 CasualForce::at(PersonId id, double time) const {
    constexpr std::uint64_t kPurpose = 0xca5a1;  // Apart from the streams that make the people.
    const double draws = time / interval_ + Random({seed_, kPurpose, id}).uniform();
    const auto last = static_cast<std::uint64_t>(draws);
    const auto draw = [&](std::uint64_t index) {
        Random random({seed_, kPurpose, id, index});
        return Vec2{random.normal(), random.normal()};
    };
    // A cosine and a sine keep the variance between two draws.
    const Vec2 weights = directionOf(static_cast<float>(draws - static_cast<double>(last)) * kPi / 2);
    return strength_ * (weights.x * draw(last) + weights.y * draw(last + 1));
}

}  // namespace throng
