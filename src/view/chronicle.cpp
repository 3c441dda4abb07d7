#include "chronicle.hpp"

#include "selection.hpp"

#include <algorithm>

namespace throng {
namespace {

constexpr std::size_t kMostSamples = 2000;
constexpr double kSameInstant = 1e-4;
constexpr float kFlowSeconds = 2;

bool isInside(const PersonFrame& person) {
    return person.status != Status::Out && person.status != Status::Safe;
}

float peakDensity(const Frame& frame) {
    constexpr float kSide = 2;
    std::vector<std::array<int, 3>> squares;
    for (const PersonFrame& person : frame.people) {
        const glm::ivec3 square = glm::floor((person.position + Vec3(0, 0, 0.5f)) / kSide);
        if (isInside(person)) squares.push_back({square.x, square.y, square.z});
    }
    std::ranges::sort(squares);
    int most = 0;
    int count = 0;
    for (std::size_t index = 0; index < squares.size(); ++index) {
        count = index > 0 && squares[index] == squares[index - 1] ? count + 1 : 1;
        most = std::max(most, count);
    }
    return static_cast<float>(most) / (kSide * kSide);
}

/// The feet carry the body's weight, which would hide all else.
float peakForce(const Frame& frame) {
    float peak = 0;
    for (int part = 0; part < kPartCount; ++part) {
        if (kPartNames[part].ends_with("foot") || kPartNames[part].ends_with("toes")) continue;
        for (const RagdollFrame& ragdoll : frame.ragdolls) peak = std::max(peak, ragdoll.forces[part]);
    }
    return peak;
}

}  // namespace

bool Chronicle::add(const Frame& frame, bool last) {
    force_ = std::max(force_, peakForce(frame));
    if (frame.fallen > (falls_.empty() ? 0 : falls_.back().total)) falls_.push_back({frame.time, frame.fallen});
    alarm_ = frame.alarm;
    hasForces_ |= !frame.ragdolls.empty();
    const double due = samples_.empty() ? 0 : samples_.back().time + interval_;
    if (!last && frame.time < due - kSameInstant * std::max(due, 1.0)) return false;

    Sample sample{.time = static_cast<float>(frame.time),
                  .remaining = remainingIn(frame),
                  .out = static_cast<float>(frame.evacuated),
                  .density = peakDensity(frame),
                  .force = force_};
    if (!samples_.empty() && sample.time > samples_.front().time) {
        const auto later = std::ranges::upper_bound(samples_, sample.time - kFlowSeconds + 0.01f, {}, &Sample::time);
        const Sample& before = later == samples_.begin() ? *later : later[-1];
        sample.flow = (sample.out - before.out) / (sample.time - before.time);
    }
    samples_.push_back(sample);
    force_ = 0;
    if (samples_.size() > kMostSamples) thin();
    return true;
}

/// Keeps every other sample, with the peaks of both.
void Chronicle::thin() {
    std::size_t kept = 1;
    for (std::size_t index = 2; index < samples_.size(); index += 2) {
        const Sample dropped = samples_[index - 1];
        Sample& sample = samples_[kept++] = samples_[index];
        sample.density = std::max(sample.density, dropped.density);
        sample.force = std::max(sample.force, dropped.force);
    }
    samples_.resize(kept);
    interval_ *= 2;
}

void Chronicle::truncate(double time) {
    const auto isLater = [time](const auto& entry) { return entry.time > time + kSameInstant; };
    std::erase_if(samples_, isLater);
    std::erase_if(falls_, isLater);
    if (alarm_ && *alarm_ > time) alarm_.reset();
    force_ = 0;
}

void Track::add(const Frame& frame) {
    const PersonFrame* person = personIn(frame, id);
    if (person == nullptr) return;
    Point& point = points.emplace_back(Point{frame.time, person->position});
    if (person->ragdoll >= 0) point.forces = frame.ragdolls.at(person->ragdoll).forces;
}

float remainingIn(const Frame& frame) {
    return static_cast<float>(std::ranges::count_if(frame.people, isInside));
}

}  // namespace throng
