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

/// Physical bodies, walked by the policy.
class RagdollMotor : public Motor {
public:
    RagdollMotor(const Scene& scene, const NavMesh& mesh, const Network& actor, float getUpAssist)
        : mesh_(mesh), policy_(actor), ragdolls_(scene.triangles, getUpAssist) {}

    void embody(const People& people, Slot slot) override {
        const PersonId id = people.id[slot];
        if (id >= bodies_.size()) bodies_.resize(id + 1);
        bodies_[id].index = ragdolls_.add({people.position[slot], people.facing[slot]});
        most_ = std::max(most_, ++present_);
    }

    void release(PersonId id) override {
        ragdolls_.remove(bodies_[id].index);
        --present_;
    }

    void move(People& people, bool /*decided*/) override {
        parallelChunks(people.size(), kBodiesPerBatch,
                       [&](std::size_t begin, std::size_t end) { control(people, begin, end - begin); });
        ragdolls_.step();
        parallelFor(people.size(), kBodiesPerBatch, [&](std::size_t slot) { report(people, slot); });
    }

    void shove(PersonId id, Vec3 force) override { ragdolls_.push(bodies_[id].index, link::Trunk, force); }

    bool capture(PersonId id, RagdollFrame& frame) const override {
        ragdolls_.capture(bodies_[id].index, frame);
        return true;
    }

    std::optional<Loads> loads(PersonId id) const override {
        if (id >= bodies_.size() || bodies_[id].index < 0) return {};
        return bodies_[id].gauge.loads();
    }

    int repairs() const override {
        int repairs = 0;
        for (const Body& body : bodies_) repairs += body.repairs;
        return repairs;
    }

    int mostRagdolls() const override { return most_; }

private:
    struct Body {
        int index = -1;
        int repairs = 0;
        LoadGauge gauge;
    };

    void control(const People& people, std::size_t first, std::size_t count) {
        std::array<Observation, kBodiesPerBatch> observations;
        std::array<Action, kBodiesPerBatch> actions;
        const auto indexAt = [&](std::size_t at) { return bodies_[people.id[first + at]].index; };
        for (std::size_t at = 0; at < count; ++at)
            ragdolls_.observe(indexAt(at), people.command[first + at], observations[at]);
        policy_.act(std::span(observations).first(count), actions);
        for (std::size_t at = 0; at < count; ++at) ragdolls_.act(indexAt(at), actions[at]);
    }

    void report(People& people, std::size_t slot) {
        Body& body = bodies_[people.id[slot]];
        const RagdollState state = ragdolls_.sense(body.index, people.position[slot]);
        const Place place = mesh_.follow({people.position[slot], people.polygon[slot]}, state.centre);
        people.walked[slot] += glm::length(Vec2(place.point - people.position[slot]));
        people.position[slot] = place.point;
        people.polygon[slot] = place.polygon;
        people.velocity[slot] = Vec3(state.velocity, 0);
        people.facing[slot] = state.facing;
        people.down[slot] = state.down ? 1 : 0;
        people.sprawl[slot] = state.sprawl;
        body.repairs += state.justRepaired ? 1 : 0;
        body.gauge.add(ragdolls_.forces(body.index), ragdolls_.forcesOffSoles(body.index));
    }

    const NavMesh& mesh_;
    Policy policy_;
    Ragdolls ragdolls_;
    std::vector<Body> bodies_;  ///< By person.
    int present_ = 0;
    int most_ = 0;
};

}  // namespace

std::unique_ptr<Motor> makeRagdollMotor(const Scene& scene, const NavMesh& mesh, const Network& actor,
                                        float getUpAssist) {
    return std::make_unique<RagdollMotor>(scene, mesh, actor, getUpAssist);
}

}  // namespace throng
