// Prints the tables of docs/wading.md. Name some of them, or none for all: footing, speed, flume, pool.

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "support/currents.hpp"
#include "throng/core/parallel.hpp"
#include "throng/state/wading.hpp"

namespace throng::trial {
namespace {

constexpr int kBodies = 8;
constexpr std::array<float, 3> kDepths = {0.3f, 0.5f, 0.7f};

float medianOf(std::vector<float> values) {
    std::ranges::sort(values);
    return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

/// The median and the range, and how many bodies lie outside their own bounds.
std::string describeFooting(std::span<const Physique> bodies, const std::vector<float>& speeds, float depth) {
    int below = 0;
    int above = 0;
    for (std::size_t index = 0; index < bodies.size(); ++index) {
        below += speeds[index] < 0.8f * topplingSpeed(depth, bodies[index], ToppleCurve::Cautious) ? 1 : 0;
        above += speeds[index] > 1.2f * topplingSpeed(depth, bodies[index], ToppleCurve::Upper) ? 1 : 0;
    }
    const auto [least, most] = std::ranges::minmax(speeds);
    return fmt::format("{:.2f} ({:.2f} to {:.2f}){}{}", medianOf(speeds), least, most,
                       below > 0 ? fmt::format(", **{} below**", below) : "",
                       above > 0 ? fmt::format(", **{} above**", above) : "");
}

void printFooting() {
    const std::vector<Physique> bodies = adults(kBodies);
    fmt::print("\n| Depth, m | 0.3 | 0.5 | 0.7 |\n|---|---|---|---|\n| Bounds for 1.75 m and 75 kg |");
    for (const float depth : kDepths) {
        fmt::print(" {:.2f} to {:.2f} |", 0.8f * topplingSpeed(depth, {1.75f, 75}, ToppleCurve::Cautious),
                   1.2f * topplingSpeed(depth, {1.75f, 75}, ToppleCurve::Upper));
    }
    for (const bool walking : {false, true}) {
        for (const auto& [way, facing] : {std::pair("upstream", kPi), {"across", kPi / 2}, {"downstream", 0.0f}}) {
            fmt::print("\n| {} {} |", walking ? "Walking" : "Standing, facing", way);
            for (const float depth : kDepths)
                fmt::print(" {} |", describeFooting(bodies, footingSpeeds(bodies, depth, {facing, walking}), depth));
        }
    }
    fmt::print("\n");
}

void printSpeed() {
    fmt::print("\n| Depth, m | Published, m/s | Ragdolls | Fell |\n|--:|--:|--:|--:|\n");
    for (const float depth : {0.2f, 0.3f, 0.5f, 0.7f, 0.9f, 1.1f, 1.25f}) {
        std::vector<float> speeds;
        for (const std::optional<float>& speed : wadingSpeeds(adults(kBodies), depth)) {
            if (speed) speeds.push_back(*speed);
        }
        const std::string range =
            speeds.empty() ? "" : fmt::format("{:.2f} to {:.2f}", std::ranges::min(speeds), std::ranges::max(speeds));
        fmt::print("| {} | {:.2f} | {} | {} |\n", depth, publishedWadingSpeed(depth, 0), range,
                   kBodies - speeds.size());
    }
}

/// The fastest inflow found that the body stands in, and the slowest that fells it.
std::pair<float, float> bracketInFlume(float depth, bool sideOn, const std::string& body) {
    constexpr int kHalvings = 4;
    std::pair bracket(0.6f * topplingSpeed(depth, {1.75f, 75}, ToppleCurve::Cautious),
                      1.4f * topplingSpeed(depth, {1.75f, 75}, ToppleCurve::Upper));
    for (int halving = 0; halving < kHalvings; ++halving) {
        const float speed = (bracket.first + bracket.second) / 2;
        const bool fell = countFallen(run(flume(depth, speed, sideOn, {"simulation.body=" + body}))) > 0;
        (fell ? bracket.second : bracket.first) = speed;
    }
    return bracket;
}

void printFlume() {
    fmt::print("\n| Depth, m | Ragdoll, facing upstream | Side-on | Disc |\n|--:|---|---|---|\n");
    for (const float depth : kDepths) {
        fmt::print("| {} |", depth);
        for (const auto& [sideOn, body] : {std::pair(false, "ragdoll"), {true, "ragdoll"}, {false, "disc"}}) {
            const auto [stands, falls] = bracketInFlume(depth, sideOn, body);
            fmt::print(" {:.2f} to {:.2f} |", stands, falls);
        }
        fmt::print("\n");
    }
}

void printPool() {
    fmt::print("\n| Depth, m | Published, m/s | Ragdoll | Disc |\n|--:|--:|--:|--:|\n");
    for (const float depth : {0.2f, 0.3f, 0.5f, 0.7f}) {
        fmt::print("| {} | {:.2f} | {:.2f} | {:.2f} |\n", depth, publishedWadingSpeed(depth, 0),
                   speedAcross(pool(depth)), speedAcross(pool(depth, {"simulation.body=disc"})));
    }
}

}  // namespace
}  // namespace throng::trial

int main(int count, char** words) {
    throng::setThreadCount(1);
    const std::vector<std::string_view> named(words + 1, words + count);
    const auto wants = [&](std::string_view table) { return named.empty() || std::ranges::count(named, table) > 0; };
    if (wants("footing")) throng::trial::printFooting();
    if (wants("speed")) throng::trial::printSpeed();
    if (wants("flume")) throng::trial::printFlume();
    if (wants("pool")) throng::trial::printPool();
}
