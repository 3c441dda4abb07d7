#pragma once

#include <span>
#include <vector>

#include "detours.hpp"
#include "drift.hpp"
#include "gate.hpp"
#include "lookout.hpp"
#include "queues.hpp"
#include "signposts.hpp"
#include "site.hpp"

namespace throng {

/// Decides which exit or refuge each person is bound for.
class ExitChooser {
public:
    ExitChooser(const Site& site, std::span<const Gate> gates, const Lookout& lookout, const Detours& detours,
                const Drift& drift, const Signposts& signposts, ExitChoice rule, std::size_t everybody);

    /// For someone who has just appeared. Safe from any thread.
    std::int32_t firstChoice(double time, const People& people, Slot slot) const;
    /// Call at every decision. Each person thinks again every few seconds, and at once when an exit opens or shuts.
    void reconsider(std::int64_t decision, People& people, std::span<const std::uint32_t> outBy);

private:
    struct Option {
        std::int32_t exit = kNoExit;
        float distance = 0;
        float cost = kInfinity;  ///< s
    };
    struct Change {
        Slot slot;
        Option to;
    };

    float costOf(double time, std::int32_t exit, float distance, float effort, const People& people, Slot slot) const;
    float costWithDetours(double time, std::int32_t exit, float distance, const People& people, Slot slot) const;
    Option bestOption(double time, const People& people, Slot slot, float toBeat,
                      std::int32_t followed = kNoExit) const;
    bool isThinking(std::int64_t decision, const People& people, Slot slot) const;
    float costOfNotSeeing(const People& people, Slot slot, std::int32_t exit, std::int32_t followed) const;
    bool onlyLengthens(const Waypoint& way, const Place& here, std::int32_t current) const;
    float costToBeat(double time, const People& people, Slot slot) const;
    bool gatesChanged(double time);

    const Site& site_;
    std::span<const Gate> gates_;
    const Lookout& lookout_;
    const Detours& detours_;
    const Drift& drift_;
    const Signposts& signposts_;
    ExitChoice rule_;
    Queues queues_;
    std::vector<std::uint8_t> changesOfMind_;   ///< By id.
    std::vector<std::uint8_t> inService_;       ///< By exit.
    std::vector<std::vector<Change>> changes_;  ///< By task.
};

}  // namespace throng
