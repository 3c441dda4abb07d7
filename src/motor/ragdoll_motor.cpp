#include <numeric>

#include "throng/core/parallel.hpp"
#include "throng/motor/motor.hpp"
#include "throng/motor/policy.hpp"
#include "throng/motor/ragdolls.hpp"

namespace throng {
namespace {

/// Large enough to hide LibTorch's cost per call, small enough to share among threads.
constexpr std::size_t kBodiesPerBatch = 48;

/// Keeps the peak and the mean of what one body's parts feel.
class LoadGauge {
public:
    void add(const PartForces& all, const PartForces& offSoles) {
        ++steps_;
        for (int part = 0; part < kPartCount; ++part) {
            sums_[part] += all[part];
            loads_.peak[part] = std::max(loads_.peak[part], all[part]);
            if (offSoles[part] <= loads_.peakOffSoles) continue;
            loads_.peakOffSoles = offSoles[part];
            loads_.peakPart = part;
        }
    }

    Loads loads() const {
        Loads loads = loads_;
        for (int part = 0; part < kPartCount; ++part)
            loads.mean[part] = static_cast<float>(sums_[part] / std::max(steps_, 1));
        return loads;
    }

private:
    Loads loads_;
    std::array<double, kPartCount> sums_{};
    int steps_ = 0;
};

/// Physical bodies, walked by the policy. A body's index is its person's id.
class RagdollMotor : public Motor {
public:
    RagdollMotor(const People& people, const Scene& scene, const NavMesh& mesh, const Network& actor, float getUpAssist)
        : mesh_(mesh),
          policy_(actor),
          ragdolls_(scene.triangles, getUpAssist),
          gauges_(people.size()),
          repairs_(people.size()) {
        for (std::size_t id = 0; id < people.size(); ++id) ragdolls_.add(people.position[id], people.facing[id]);
    }

    void move(std::span<const Command> commands, People& people) override {
        const std::span<const PersonId> inside = people.inside;
        parallelChunks(inside.size(), kBodiesPerBatch, [&](std::size_t begin, std::size_t end) {
            control(inside.subspan(begin, end - begin), commands);
        });
        ragdolls_.step();
        parallelFor(inside.size(), kBodiesPerBatch, [&](std::size_t at) { report(inside[at], people); });
    }

    void shove(PersonId id, Vec3 force) override { ragdolls_.push(indexOf(id), link::Trunk, force); }
    void release(PersonId id) override { ragdolls_.remove(indexOf(id)); }

    bool capture(PersonId id, RagdollFrame& frame) const override {
        ragdolls_.capture(indexOf(id), frame);
        return true;
    }

    std::optional<Loads> loads(PersonId id) const override { return gauges_[id].loads(); }
    int repairs() const override { return std::accumulate(repairs_.begin(), repairs_.end(), 0); }

private:
    static int indexOf(PersonId id) { return static_cast<int>(id); }

    void control(std::span<const PersonId> batch, std::span<const Command> commands) {
        std::array<Observation, kBodiesPerBatch> observations;
        std::array<Action, kBodiesPerBatch> actions;
        for (std::size_t at = 0; at < batch.size(); ++at)
            ragdolls_.observe(indexOf(batch[at]), commands[batch[at]], observations[at]);
        policy_.act(std::span(observations).first(batch.size()), actions);
        for (std::size_t at = 0; at < batch.size(); ++at) ragdolls_.act(indexOf(batch[at]), actions[at]);
    }

    void report(PersonId id, People& people) {
        const RagdollState state = ragdolls_.sense(indexOf(id), people.position[id]);
        const Place place = mesh_.follow({people.position[id], people.polygon[id]}, state.centre);
        people.position[id] = place.point;
        people.polygon[id] = place.polygon;
        people.velocity[id] = state.velocity;
        people.facing[id] = state.facing;
        people.down[id] = state.down ? 1 : 0;
        people.sprawl[id] = state.sprawl;
        repairs_[id] += state.justRepaired ? 1 : 0;
        gauges_[id].add(ragdolls_.forces(indexOf(id)), ragdolls_.forcesOffSoles(indexOf(id)));
    }

    const NavMesh& mesh_;
    Policy policy_;
    Ragdolls ragdolls_;
    std::vector<LoadGauge> gauges_;
    std::vector<int> repairs_;
};

}  // namespace

std::unique_ptr<Motor> makeRagdollMotor(const People& people, const Scene& scene, const NavMesh& mesh,
                                        const Network& actor, float getUpAssist) {
    return std::make_unique<RagdollMotor>(people, scene, mesh, actor, getUpAssist);
}

}  // namespace throng
