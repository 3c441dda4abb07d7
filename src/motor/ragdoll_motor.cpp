#include "drops.hpp"
#include "style/stylist.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/parallel.hpp"
#include "throng/motor/gait_weights.hpp"
#include "throng/motor/motor.hpp"
#include "throng/motor/policy.hpp"
#include "throng/motor/ragdolls.hpp"
#include "throng/state/clock.hpp"
#include "throng/state/wading.hpp"

namespace throng {
namespace {

/// Large enough to hide LibTorch's cost per call, small enough to share among threads.
constexpr std::size_t kBodiesPerBatch = 48;

/// Keeps the peak and the mean of what one body's parts feel.
class LoadGauge {
public:
    void add(const PartForces& all, const PartForces& offSoles, const PartForces& water, const RagdollState& state) {
        ++steps_;
        loads_.harm.add(state.chestLoad, state.trodden, kStepSeconds);
        for (int part = 0; part < kPartCount; ++part) {
            sums_[part] += all[part] + water[part];
            loads_.peak[part] = std::max(loads_.peak[part], all[part] + water[part]);
            if (offSoles[part] + water[part] <= loads_.peakOffSoles) continue;
            loads_.peakOffSoles = offSoles[part] + water[part];
            loads_.peakPart = part;
        }
    }

    Loads loads() const {
        Loads loads = loads_;
        for (int part = 0; part < kPartCount; ++part)
            loads.mean[part] = static_cast<float>(sums_[part] / std::max(steps_, 1));
        loads.seconds = static_cast<double>(steps_) / kStepsPerSecond;
        return loads;
    }

    HarmBand harm() const { return loads_.harm.band(); }

private:
    Loads loads_;
    std::array<double, kPartCount> sums_{};
    int steps_ = 0;
};

GaitWeights gaitWeightsOf(const RagdollSettings& settings) {
    return settings.weights.empty() ? readGaitWeights(shippedFile("models/gait.weights"))
                                    : readGaitWeights(settings.weights, settings.weightsSource);
}

std::unique_ptr<Stylist> stylistOf(const RagdollSettings& settings) {
    if (!settings.styles) return nullptr;
    return std::make_unique<Stylist>(settings.styleWeights.empty()
                                         ? readStyleWeights(shippedFile("models/style.weights"))
                                         : readStyleWeights(settings.styleWeights, settings.styleWeightsSource));
}

/// Physical bodies, walked by the policy.
class RagdollMotor : public Motor {
public:
    RagdollMotor(const Stage& stage, const NavMesh& mesh, const RagdollSettings& settings, const GaitWeights& gait,
                 const CasualForce& casual)
        : stage_(stage),
          mesh_(mesh),
          drops_(stage.triangles, mesh),
          casual_(casual),
          policy_(gait.actor),
          stylist_(stylistOf(settings)),
          ragdolls_(stage.triangles, gait.stride),
          assists_{settings.getUpAssist, settings.handrailAssist},
          bodies_(stage.people.size()) {}

    void embody(const People& people, Slot slot) override {
        const PersonId id = people.id[slot];
        if (!bodies_[id]) bodies_[id] = std::make_unique<Body>();
        Physique physique = stage_.people[id].physique;
        if (!stylist_) physique.style = GaitStyle::Neutral;
        bodies_[id]->index = ragdolls_.add({.floor = people.position[slot],
                                            .facing = people.facing[slot],
                                            .velocity = people.velocity[slot],
                                            .physique = physique,
                                            .assists = assists_});
        bodies_[id]->footing = {people.position[slot], people.polygon[slot]};
        if (stylist_) stylist_->adopt(bodies_[id]->index, physique.style, id);
    }

    void release(PersonId id) override {
        if (stylist_) stylist_->forget(bodies_[id]->index);
        ragdolls_.remove(bodies_[id]->index);
    }

    void move(People& people, bool /*decided*/) override {
        slots_.clear();
        for (Slot slot = 0; slot < people.size(); ++slot) {
            if (people.ragdoll[slot] != 0) slots_.push_back(slot);
        }
        if (stylist_) stylist_->restyle(ragdolls_);
        parallelChunks(slots_.size(), kBodiesPerBatch, [&](std::size_t begin, std::size_t end) {
            control(people, std::span(slots_).subspan(begin, end - begin));
        });
        ragdolls_.step();
        ++steps_;
        parallelFor(slots_.size(), kBodiesPerBatch, [&](std::size_t at) { report(people, slots_[at]); });
        for (const Slot slot : slots_) {
            if (bodies_[people.id[slot]]->overboard) bringBack(people, slot);
        }
    }

    void shove(PersonId id, Vec3 force) override { ragdolls_.push(bodies_[id]->index, link::Trunk, force); }

    bool isAtEase(PersonId id) const override { return bodies_[id]->easySteps >= kStepsPerSecond / 2; }

    void capture(PersonId id, RagdollFrame& frame) const override { ragdolls_.capture(bodies_[id]->index, frame); }

    std::optional<Loads> loads(PersonId id) const override {
        if (!bodies_[id]) return {};
        return bodies_[id]->gauge.loads();
    }

    HarmBand harm(PersonId id) const override { return bodies_[id] ? bodies_[id]->gauge.harm() : HarmBand::None; }

    int repairs() const override {
        int repairs = 0;
        for (const auto& body : bodies_) repairs += body ? body->repairs : 0;
        return repairs;
    }

private:
    struct Body {
        int index = -1;
        int repairs = 0;
        int easySteps = 0;       ///< Since it was last down or touched.
        Place footing;           ///< Where it last stood free.
        bool overboard = false;  ///< It has just been repaired where there is no floor.
        int wetSteps = 0;        ///< For this many more, it may be the water that takes it over an edge.
        LoadGauge gauge;
    };

    void control(const People& people, std::span<const Slot> batch) {
        std::array<Observation, kBodiesPerBatch> observations;
        std::array<Action, kBodiesPerBatch> actions;
        const auto indexAt = [&](std::size_t at) { return bodies_[people.id[batch[at]]]->index; };
        for (const Slot slot : batch) immerse(people, slot);
        for (std::size_t at = 0; at < batch.size(); ++at)
            ragdolls_.observe(indexAt(at), people.command[batch[at]], observations[at]);
        policy_.act(std::span(observations).first(batch.size()), actions);
        for (std::size_t at = 0; at < batch.size(); ++at) ragdolls_.act(indexAt(at), actions[at]);
    }

    void immerse(const People& people, Slot slot) {
        constexpr int kLongestDrop = 3 * kStepsPerSecond;
        Body& body = *bodies_[people.id[slot]];
        const WaterColumn& water = people.water[slot];
        if (water.depth >= kFilmDepth) {
            body.wetSteps = kLongestDrop;
            ragdolls_.immerse(body.index, water, mesh_.slopeAt({people.position[slot], people.polygon[slot]}),
                              casual_.at(people.id[slot], static_cast<double>(steps_) / kStepsPerSecond));
        } else if (body.wetSteps > 0) {
            body.wetSteps -= people.down[slot] != 0 && body.wetSteps == 1 ? 0 : 1;  // Or until it is up again.
            ragdolls_.immerse(body.index, {});
        }
    }

    /// Moves `place` to the floor that the water has taken the body to. False once it has left the scene for good.
    bool land(const RagdollState& state, Place& place) const {
        constexpr float kPastSaving = 0.4f;  // Below the last floor, m.
        const std::optional<Place> landing = drops_.landingUnder(state.centre);
        if (!landing) return state.centre.z > place.point.z - kPastSaving;
        const float rise = landing->point.z - place.point.z;
        const bool walkable = landing->polygon != Drops::kNoPolygon;
        if (rise < -Drops::kOneStep || (rise > Drops::kOneStep && state.down && walkable)) place = *landing;
        return true;
    }

    void report(People& people, Slot slot) {
        constexpr float kLightestTouch = 10;  // N
        Body& body = *bodies_[people.id[slot]];
        const RagdollState state = ragdolls_.sense(body.index, people.position[slot]);
        Place place = mesh_.follow({people.position[slot], people.polygon[slot]}, state.centre);
        const bool carriedOff = body.wetSteps > 0 && !land(state, place);
        people.walked[slot] += glm::length(Vec2(place.point - people.position[slot]));
        people.position[slot] = place.point;
        people.polygon[slot] = place.polygon;
        people.velocity[slot] = Vec3(state.velocity, 0);
        people.facing[slot] = state.facing;
        people.down[slot] = state.down || carriedOff ? 1 : 0;
        people.afloat[slot] = carriedOff ? kCarriedOff : static_cast<std::uint8_t>(state.afloat);
        people.immersion[slot] = state.immersion;
        people.sprawl[slot] = state.sprawl;

        const PartForces& touches = ragdolls_.forcesOffSoles(body.index);
        body.repairs += state.justRepaired ? 1 : 0;
        body.easySteps = state.down || std::ranges::max(touches) > kLightestTouch ? 0 : body.easySteps + 1;
        body.gauge.add(ragdolls_.forces(body.index), touches, ragdolls_.waterForces(body.index), state);
        body.overboard = state.justRepaired && !isOnFloor(place.point);
        const bool carried = std::ranges::max(ragdolls_.forces(body.index)) > kLightestTouch;
        if (body.easySteps % kStepsPerSecond == 1 && carried && isOnFloor(place.point)) body.footing = place;
    }

    bool isOnFloor(Vec3 point) const {
        const std::optional<Place> found = mesh_.locate(point);
        return found && std::abs(found->point.z - point.z) < Drops::kOneStep;
    }

    /// Someone who has gone over a parapet would otherwise be stood on thin air, and fall again for ever.
    void bringBack(People& people, Slot slot) {
        const Place footing = bodies_[people.id[slot]]->footing;
        release(people.id[slot]);
        people.position[slot] = footing.point;
        people.polygon[slot] = footing.polygon;
        people.velocity[slot] = Vec3(0);
        embody(people, slot);
    }

    const Stage& stage_;
    const NavMesh& mesh_;
    Drops drops_;
    CasualForce casual_;
    std::int64_t steps_ = 0;
    Policy policy_;
    std::unique_ptr<Stylist> stylist_;  ///< Null when styles are off.
    Ragdolls ragdolls_;
    Assists assists_;
    std::vector<std::unique_ptr<Body>> bodies_;  ///< By person; null for those who have never been a ragdoll.
    std::vector<Slot> slots_;                    ///< Of this step's ragdolls.
};

}  // namespace

std::unique_ptr<Motor> makeRagdollMotor(const Stage& stage, const NavMesh& mesh, const RagdollSettings& settings,
                                        const CasualForce& casual) {
    return std::make_unique<RagdollMotor>(stage, mesh, settings, gaitWeightsOf(settings), casual);
}

}  // namespace throng
