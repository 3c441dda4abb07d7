#include "support/gaits.hpp"

#include <fmt/core.h>

#include <utility>

namespace throng::trial {
namespace {

constexpr double kRunUp = 10;  // s

Vec3 pointOf(const LinkPose& pose, Vec3 local) {
    return pose.position + pose.rotation * local;
}

/// The mean movement of those corners of a sole that are on the floor in both frames; none unless the foot is planted.
std::optional<Vec2> slideOf(const Figure& figure, int foot, const RagdollFrame& before, const RagdollFrame& after) {
    constexpr float kTouching = 0.002f;  // m
    constexpr float kBearing = 140;      // N: a fifth of the adult's weight. With less it is only brushing the floor.
    const int toes = foot == link::LeftFoot ? 14 : 23;
    if (after.forces[toes - 1] + after.forces[toes] < kBearing) return {};
    Vec2 sum(0);
    int corners = 0;
    for (const Capsule& capsule : figure.capsules) {
        for (const Vec3 end : {capsule.from, capsule.to}) {
            const Vec3 was = pointOf(before.links[capsule.link], end);
            const Vec3 is = pointOf(after.links[capsule.link], end);
            if (capsule.link != foot || std::max(was.z, is.z) > capsule.radius + kTouching) continue;
            // The point that touches, and not the centre, which moves as the heel rolls.
            const Vec3 touching = glm::conjugate(before.links[foot].rotation) * Vec3(0, 0, -capsule.radius);
            sum += Vec2(pointOf(after.links[foot], end + touching) - was);
            ++corners;
        }
    }
    if (corners == 0) return {};
    return sum / static_cast<float>(corners);
}

class GaitWatch {
public:
    explicit GaitWatch(const Physique& physique) : figure_(scaledFigure(adultFigure(), physique)) {}

    void see(double time, const RagdollFrame& before, const RagdollFrame& after) {
        for (const int side : {0, 1}) {
            const std::optional<Vec2> slide =
                slideOf(figure_, side == 0 ? link::LeftFoot : link::RightFoot, before, after);
            std::optional<Vec2>& sum = slid_[side];
            if (slide) sum = sum.value_or(Vec2(0)) + *slide;
            if (!slide && sum) gait_.slides.push_back(glm::length(*std::exchange(sum, std::nullopt)));
        }
        const auto leftLeads = [](const RagdollFrame& frame) {
            return frame.links[link::LeftFoot].position.x > frame.links[link::RightFoot].position.x;
        };
        if (leftLeads(after) && !leftLeads(before)) passings_.push_back(time);
    }

    Gait gait() const {
        Gait gait = gait_;
        if (passings_.size() > 1) {
            gait.cadence =
                static_cast<float>(static_cast<double>(passings_.size() - 1) / (passings_.back() - passings_.front()));
        }
        return gait;
    }

private:
    Figure figure_;
    Gait gait_;
    std::array<std::optional<Vec2>, 2> slid_;
    std::vector<double> passings_;
};

}  // namespace

Scenario lanes(const std::string& group, int count, const Overrides& overrides) {
    std::string positions;
    for (int lane = 0; lane < count; ++lane) positions += fmt::format("[0, {}], ", 6 * lane);
    const std::string text = fmt::format(R"toml(
        [simulation]
        body = "ragdoll"
        duration = 30
        [scene]
        wkt = "POLYGON ((-3 -3, 130 -3, 130 {0}, -3 {0}, -3 -3))"
        [[exit]]
        area = [129, -3, 130, {0}]
        [[crowd]]
        positions = [{1}]
        group = "{2}"
        )toml",
                                         6 * count, positions, group);
    return parseScenario(text, "lanes.toml", overrides);
}

std::vector<Gait> gaitsOf(const Scenario& scenario) {
    std::vector<GaitWatch> watches;
    const Simulation start(scenario);
    for (const StagePerson& person : start.stage().people) watches.emplace_back(person.physique);
    std::vector<double> distances(watches.size());
    const Outcome outcome = run(scenario, [&](const Frame& before, const Frame& after) {
        for (std::size_t id = 0; before.time >= kRunUp && id < watches.size(); ++id) {
            watches[id].see(after.time, before.ragdolls.at(id), after.ragdolls.at(id));
            distances[id] += after.people[id].position.x - before.people[id].position.x;
        }
    });
    std::vector<Gait> gaits;
    for (std::size_t id = 0; id < watches.size(); ++id) {
        Gait& gait = gaits.emplace_back(watches[id].gait());
        gait.asked = outcome.people[id].desiredSpeed;
        gait.walked = static_cast<float>(distances[id] / (outcome.simulatedSeconds - kRunUp));
        gait.falls = outcome.people[id].falls;
    }
    return gaits;
}

JointGaps jointGapsOf(const Scenario& scenario) {
    const Stage stage = Simulation(scenario).stage();
    const auto& links = stage.figure.links;
    JointGaps gaps;
    double seen = 0;
    run(scenario, [&](const Frame& /*before*/, const Frame& frame) {
        for (const PersonFrame& person : frame.people) {
            const float stature = stage.people[person.id].physique.stature();
            const auto pivotOn = [&](int side, int joint) {
                return pointOf(frame.ragdolls.at(person.ragdoll).links[side],
                               stature * (links[joint].pivot - links[side].centre));
            };
            float widest = 0;
            for (int joint = 1; joint < kLinkCount; ++joint) {
                widest = std::max(widest, glm::distance(pivotOn(joint, joint), pivotOn(links[joint].parent, joint)));
            }
            gaps.widest = std::max(gaps.widest, widest);
            gaps.shareOver2Cm += widest > 0.02f ? 1 : 0;
            ++seen;
        }
    });
    gaps.shareOver2Cm /= seen;
    return gaps;
}

}  // namespace throng::trial
