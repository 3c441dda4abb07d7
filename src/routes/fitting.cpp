#include "fitting.hpp"

#include <map>
#include <utility>

namespace throng::routes {
namespace {

/// One simulation, to hold rehearsals against. Nobody keeps their place in a real queue, so the times are compared by
/// their rank among those who end alike.
class Comparison {
public:
    Comparison(const Evidence& evidence, float duration) : duration_(duration) {
        // By the last two corners that they turn, by the last one, and by their end.
        constexpr std::array<float, 3> kWeights{0.3f, 1, 1};
        std::map<std::array<ChokeId, 3>, Group> groups;
        for (std::size_t person = 0; person < evidence.walks.size(); ++person) {
            const Walk& walk = evidence.walks[person];
            walks_.push_back(&walk);
            const ChokeId end = walk.legs.empty() ? 0 : walk.legs.back().choke;
            std::array<ChokeId, 2> corners{end, 0};
            for (const Walk::Leg& leg : walk.legs) {
                if (leg.turn > 0) corners = {leg.choke, corners[0]};
            }
            const float time = std::min(evidence.times[person], duration);
            for (const std::array<ChokeId, 3>& key :
                 {std::array<ChokeId, 3>{0, corners[0], corners[1]}, {1, corners[0], 0}, {2, end, 0}}) {
                Group& group = groups[key];
                group.people.push_back(person);
                group.times.push_back(time);
            }
        }
        for (auto& [key, group] : groups) {
            std::ranges::sort(group.times);
            for (const float time : group.times) {
                // The later somebody is, the more they count; most of all those who are their end's last.
                const float amongLast = key[0] == 2 ? 4 * std::pow(time / std::max(group.times.back(), 1.0f), 6.0f) : 0;
                group.weights.push_back((kWeights[key[0]] + amongLast) * time);
                scale_ += group.weights.back() * time * time;
            }
            groups_.push_back(std::move(group));
        }
    }

    /// The squares of the errors, over those of the times.
    float misfit(Rehearsal& rehearsal, const Capacities& capacities) const {
        rehearsal.run(walks_, capacities);
        std::vector<float> own;
        float sum = 0;
        for (const Group& group : groups_) {
            own.clear();
            for (const std::size_t person : group.people) own.push_back(std::min(rehearsal.times()[person], duration_));
            std::ranges::sort(own);
            for (std::size_t rank = 0; rank < own.size(); ++rank) {
                const float error = own[rank] - group.times[rank];
                sum += group.weights[rank] * error * error;
            }
        }
        return sum / scale_;
    }

    /// Adds the share of all the time that is spent at each choke.
    void addWaits(Rehearsal& rehearsal, const Capacities& capacities, std::vector<float>& shares) const {
        rehearsal.run(walks_, capacities);
        float total = 1;
        for (const float time : rehearsal.times()) total += time;
        for (std::size_t person = 0; person < walks_.size(); ++person) {
            const std::span<const float> waits = rehearsal.waitsOf(person);
            for (std::size_t leg = 0; leg < waits.size(); ++leg)
                shares[walks_[person]->legs[leg].choke] += waits[leg] / total;
        }
    }

private:
    struct Group {
        std::vector<std::size_t> people;
        std::vector<float> times;
        std::vector<float> weights;
    };

    float duration_;
    float scale_ = 1;
    std::vector<const Walk*> walks_;
    std::vector<Group> groups_;
};

class Fitter {
public:
    Fitter(Rehearsal& rehearsal, std::span<const Evidence> evidence, float duration, Capacities& capacities)
        : rehearsal_(rehearsal), capacities_(capacities) {
        for (const Evidence& one : evidence) comparisons_.emplace_back(one, duration);
        misfit_ = misfit();
    }

    /// Moves one figure by steps of that share, for as long as the fit gains more than `doubt` times the square of the
    /// logarithm of how far it is from what was expected.
    void adjust(float& figure, float step, float expected, float doubt, float most = kInfinity) {
        const auto costOf = [&](float value) { return doubt * std::pow(std::log(value / expected), 2.0f); };
        for (const float ratio : {1 + step, 1 / (1 + step)}) {
            const float first = figure;
            while (figure * ratio <= most) {
                const float before = std::exchange(figure, figure * ratio);
                const float now = misfit();
                if (now + costOf(figure) >= misfit_ + costOf(before)) {
                    figure = before;
                    break;
                }
                misfit_ = now;
            }
            if (figure != first) return;
        }
    }

    /// The longest first.
    std::vector<ChokeId> chokesWithQueues() const {
        constexpr float kLeastShare = 0.001f;
        constexpr std::size_t kMost = 40;
        std::vector<float> shares(capacities_.factors.size());
        for (const Comparison& one : comparisons_) one.addWaits(rehearsal_, capacities_, shares);
        std::vector<ChokeId> chokes;
        for (ChokeId choke = 0; choke < shares.size(); ++choke) {
            if (shares[choke] > kLeastShare) chokes.push_back(choke);
        }
        std::ranges::stable_sort(chokes, std::greater<>(), [&](ChokeId choke) { return shares[choke]; });
        chokes.resize(std::min(chokes.size(), kMost));
        return chokes;
    }

private:
    float misfit() const {
        float sum = 0;
        constexpr float kFading = 0.6f;  // The next plan will be most like the last.
        for (const Comparison& one : comparisons_) sum = kFading * sum + one.misfit(rehearsal_, capacities_);
        return sum;
    }

    Rehearsal& rehearsal_;
    Capacities& capacities_;
    std::vector<Comparison> comparisons_;
    float misfit_ = 0;
};

}  // namespace

void fit(Rehearsal& rehearsal, std::span<const Evidence> evidence, float duration, const Capacities& expected,
         Capacities& capacities) {
    constexpr float kDoubt = 0.002f;
    constexpr float kDoubtOfPace = 0.05f;
    Fitter fitter(rehearsal, evidence, duration, capacities);
    const auto adjustTypical = [&](float step) {
        fitter.adjust(capacities.corner, step, expected.corner, kDoubt);
        fitter.adjust(capacities.straight, step, expected.straight, kDoubt);
        fitter.adjust(capacities.grazing, step, expected.grazing, kDoubt, 1);
        fitter.adjust(capacities.pace, step / 2, expected.pace, kDoubtOfPace);
    };
    adjustTypical(0.2f);
    for (const float step : {0.12f, 0.04f}) {
        adjustTypical(step / 2);
        for (const ChokeId choke : fitter.chokesWithQueues()) fitter.adjust(capacities.factors[choke], step, 1, kDoubt);
    }
}

}  // namespace throng::routes
