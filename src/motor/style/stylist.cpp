#include "style/stylist.hpp"

#include "throng/core/parallel.hpp"

namespace throng {
namespace {

/// Ten conversions a second follow an arm's swing, and the walker smooths what lies between.
constexpr int kStepsPerConversion = 3;
constexpr std::size_t kPosesPerBatch = 64;

}  // namespace

void Stylist::adopt(int index, GaitStyle style, std::uint64_t seed) {
    if (index >= std::ssize(manners_)) manners_.resize(index + 1);
    manners_[index] = style == GaitStyle::Neutral ? std::nullopt : std::optional(Manner(style, seed));
}

void Stylist::forget(int index) {
    manners_[index].reset();
}

void Stylist::restyle(Ragdolls& ragdolls) {
    std::vector<int> bodies;
    std::vector<const Manner*> manners;
    for (int index = turn_; index < std::ssize(manners_); index += kStepsPerConversion) {
        const std::optional<Manner>& manner = manners_[index];
        if (!manner) continue;
        bodies.push_back(index);
        manners.push_back(&*manner);
    }
    turn_ = (turn_ + 1) % kStepsPerConversion;
    parallelChunks(bodies.size(), kPosesPerBatch, [&](std::size_t begin, std::size_t end) {
        std::vector<Pose> poses(end - begin);
        for (std::size_t at = begin; at < end; ++at) poses[at - begin] = ragdolls.neutralPose(bodies[at]);
        converter_.convert(std::span(manners).subspan(begin, poses.size()), poses);
        for (std::size_t at = begin; at < end; ++at) ragdolls.restyle(bodies[at], poses[at - begin]);
    });
}

}  // namespace throng
