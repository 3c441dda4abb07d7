#include "instruments.hpp"

#include <utility>

#include "placement.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

/// Under half of any storey, m.
constexpr float kSameFloor = 1;
/// Neighbours in memory are neighbours in the building, so few instruments are near any batch of this many.
constexpr Slot kPeoplePerBatch = 256;

/// Of the floor or the stair under the line that is nearest to its z.
float heightUnder(const Line& line, const Segment& segment, const NavMesh& mesh) {
    constexpr float kSpacing = 0.1f;
    constexpr float kMostSamples = 20'000;
    const float samples = std::min(std::ceil(glm::distance(segment.from, segment.to) / kSpacing), kMostSamples);
    const auto z = static_cast<float>(line.z);
    float height = kInfinity;
    for (int sample = 0; sample < static_cast<int>(samples); ++sample) {
        const Vec2 point = glm::mix(segment.from, segment.to, (static_cast<float>(sample) + 0.5f) / samples);
        const std::optional<Place> place = mesh.locate({point, z});
        if (place && std::abs(place->point.z - z) < std::abs(height - z)) height = place->point.z;
    }
    if (height == kInfinity) {
        throw InputError(line.source, "the line is off the floor; some of it must lie where people can walk");
    }
    return height;
}

}  // namespace

Instruments::Instruments(const Scenario& scenario, const Site& site, std::size_t everybody)
    : site_(site), lastSeen_(scenario.lines.empty() ? 0 : everybody) {
    counters_.reserve(scenario.lines.size());
    for (const Line& line : scenario.lines) {
        const Segment segment{line.from - site.scene.origin, line.to - site.scene.origin};
        const float height = heightUnder(line, segment, site.mesh);
        Box bounds;
        bounds.include({segment.from, height - kSameFloor});
        bounds.include({segment.to, height + kSameFloor});
        counters_.push_back(
            {segment, bounds, std::vector<bool>(everybody), {line.name, glm::distance(line.from, line.to)}});
    }
    meters_.reserve(scenario.probes.size());
    for (const Probe& probe : scenario.probes) {
        const Patch patch = site.patchOf(probe.area);
        const std::vector<Triangle> floor = patch.triangles();
        const Box bounds = boundsOfFloor(floor);
        meters_.push_back(
            {patch, {bounds.min - kSameFloor, bounds.max + kSameFloor}, {probe.name, sizeOfFloor(floor)}});
    }
}

void Instruments::read(double time, const People& people) {
    if (!counters_.empty()) countCrossings(time, people);
    if (!meters_.empty() && std::llround(time * kStepsPerSecond) % kStepsPerDecision == 0) sampleProbes(time, people);
    lastTime_ = time;
}

void Instruments::countCrossings(double time, const People& people) {
    std::array<Vec3, kPeoplePerBatch> before{};
    for (Slot first = 0; first < people.size(); first += kPeoplePerBatch) {
        const Slot end = std::min(first + kPeoplePerBatch, static_cast<Slot>(people.size()));
        Box swept;
        for (Slot slot = first; slot < end; ++slot) {
            const Vec3 now = people.position[slot];
            before[slot - first] = std::exchange(lastSeen_[people.id[slot]], now).value_or(now);
            swept.include(before[slot - first]);
            swept.include(now);
        }
        for (Counter& counter : counters_) {
            if (!overlap(counter.bounds, swept)) continue;
            for (Slot slot = first; slot < end; ++slot) {
                countAt(counter, time, people.id[slot], before[slot - first], people.position[slot]);
            }
        }
    }
}

void Instruments::countAt(Counter& counter, double time, PersonId id, Vec3 from, Vec3 to) const {
    const Vec2 along = counter.segment.to - counter.segment.from;
    const float leftBefore = cross(along, Vec2(from) - counter.segment.from);
    const float leftNow = cross(along, Vec2(to) - counter.segment.from);
    if (leftBefore * leftNow > 0 || leftBefore == leftNow || counter.counted[id]) return;

    const float share = leftBefore / (leftBefore - leftNow);
    const Vec3 point = glm::mix(from, to, share);
    const float reached = glm::dot(Vec2(point) - counter.segment.from, along) / glm::dot(along, along);
    if (reached < 0 || reached > 1 || point.z < counter.bounds.min.z || point.z > counter.bounds.max.z) return;
    counter.counted[id] = true;
    counter.record.crossings.push_back({id, lastTime_ + share * (time - lastTime_), leftBefore > leftNow ? 1 : -1});
}

void Instruments::sampleProbes(double time, const People& people) {
    for (Meter& meter : meters_) meter.record.samples.push_back({time});
    for (Slot first = 0; first < people.size(); first += kPeoplePerBatch) {
        const Slot end = std::min(first + kPeoplePerBatch, static_cast<Slot>(people.size()));
        Box batch;
        for (Slot slot = first; slot < end; ++slot) batch.include(people.position[slot]);
        for (Meter& meter : meters_) {
            if (!overlap(meter.bounds, batch)) continue;
            ProbeSample& sample = meter.record.samples.back();
            for (Slot slot = first; slot < end; ++slot) {
                if (!meter.patch.contains(people.position[slot])) continue;
                ++sample.count;
                sample.speed +=
                    (glm::length(Vec2(people.velocity[slot])) - sample.speed) / static_cast<float>(sample.count);
                sample.density = static_cast<float>(sample.count / meter.record.area);
            }
        }
    }
}

void Instruments::report(Outcome& outcome) const {
    for (const Counter& counter : counters_) {
        std::vector<Crossing>& crossings = outcome.lines.emplace_back(counter.record).crossings;
        std::sort(crossings.begin(), crossings.end(), [](const Crossing& a, const Crossing& b) {
            return std::pair(a.time, a.id) < std::pair(b.time, b.id);
        });
    }
    for (const Meter& meter : meters_) outcome.probes.push_back(meter.record);
    for (const Scene::Level& level : site_.scene.levels) outcome.floors.push_back({level.z, level.wkt});
}

}  // namespace throng
