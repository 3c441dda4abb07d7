#include "exit_choice.hpp"

#include "throng/core/parallel.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr std::int64_t kDecisionsPerSecond = kStepsPerSecond / kStepsPerDecision;
constexpr std::int64_t kDecisionsPerThought = 4 * kDecisionsPerSecond;
constexpr std::size_t kPeoplePerTask = 1024;

// Another exit must save this share of the time, again for each earlier change of mind, and these seconds besides.
constexpr float kShareToSave = 0.1f;
constexpr float kSecondsToSave = 2;
/// Corners this near count as one, as the jambs of a door do, m.
constexpr float kSameCorner = 1.5f;

// Longer than any run, s: so that any open exit beats a closed one, and any closed one beats none.
constexpr float kNotYetOpen = 1e5f;
constexpr float kShutForGood = 3e5f;
/// Someone who knows the place remembers a refuge that is out of sight only if it saves this much, s.
constexpr float kOutOfSight = 30;

}  // namespace

ExitChooser::ExitChooser(const Site& site, std::span<const Gate> gates, const Lookout& lookout, const Detours& detours,
                         const Drift& drift, const Signposts& signposts, ExitChoice rule, std::size_t everybody)
    : site_(site),
      gates_(gates),
      lookout_(lookout),
      detours_(detours),
      drift_(drift),
      signposts_(signposts),
      rule_(rule),
      queues_(gates.size()),
      changesOfMind_(everybody),
      inService_(gates.size()) {
    gatesChanged(0);
}

std::int32_t ExitChooser::firstChoice(double time, const People& people, Slot slot) const {
    if (signposts_.leads(people.id[slot])) return people.exit[slot];
    const std::int32_t assigned = people.traits[slot].assignedExit;
    const Place here{people.position[slot], people.polygon[slot]};
    if (assigned != kNoExit) return site_.fields[assigned].at(here) ? assigned : kNoExit;
    const std::int32_t best = bestOption(time, people, slot, kInfinity).exit;
    if (best != kNoExit || people.traits[slot].knowsExits) return best;
    const bool hasWay =
        std::ranges::any_of(site_.fields, [&](const Field& field) { return field.at(here).has_value(); });
    return hasWay ? kSeeking : kNoExit;
}

/// The walk or the wait, whichever is longer: from when its first member arrives, a queue goes down while one walks to
/// it. The walk takes as long as `effort` metres of free floor.
float ExitChooser::costOf(double time, std::int32_t exit, float distance, float effort, const People& people,
                          Slot slot) const {
    const float walk = effort / people.traits[slot].speed;
    if (gates_[exit].isShutForGood(time)) return kShutForGood + walk;
    if (rule_ == ExitChoice::Nearest) return walk + (inService_[exit] != 0 ? 0 : kNotYetOpen);

    // An exit that has had no queue yet is taken to be as good as one's own.
    std::optional<float> capacity = queues_.capacity(exit);
    if (!capacity && people.exit[slot] >= 0) capacity = queues_.capacity(people.exit[slot]);
    const float ahead = queues_.ahead(exit, distance);
    const float clearing =
        capacity ? std::min(queues_.front(exit), distance) / people.traits[slot].speed + ahead / *capacity : 0;
    const float wait = std::max(static_cast<float>(gates_[exit].waitFor(time, ahead)), clearing);
    constexpr float kTieBreak = 0.01f;  // Of two exits that open together, the nearer.
    return std::max(walk, wait + kTieBreak * walk);
}

float ExitChooser::costWithDetours(double time, std::int32_t exit, float distance, const People& people,
                                   Slot slot) const {
    const Place here{people.position[slot], people.polygon[slot]};
    const float effort = rule_ == ExitChoice::Quickest ? detours_.costOf(here, exit, distance) : distance;
    return costOf(time, exit, distance, effort, people, slot);
}

ExitChooser::Option ExitChooser::bestOption(double time, const People& people, Slot slot, float toBeat,
                                            std::int32_t followed) const {
    const Place here{people.position[slot], people.polygon[slot]};
    const std::int32_t current = people.exit[slot];
    // A stranger would rather look further than go to one that is shut.
    Option best{.cost = people.traits[slot].knowsExits ? toBeat : std::min(toBeat, kShutForGood)};
    for (std::int32_t exit = 0; exit < std::ssize(gates_); ++exit) {
        // No way is shorter than the straight line, and that rules out most exits without a look at their fields.
        const Box& bounds = site_.exitBounds[exit];
        const float straight = glm::distance(here.point, glm::clamp(here.point, bounds.min, bounds.max));
        if (exit == current || straight >= best.cost * people.traits[slot].speed) continue;
        if (costOf(time, exit, straight, straight, people, slot) >= best.cost) continue;

        const std::optional<Waypoint> way = site_.fields[exit].at(here);
        if (!way) continue;
        float cost = costWithDetours(time, exit, way->distanceLeft, people, slot);
        if (cost < best.cost) cost += costOfNotSeeing(people, slot, exit, followed);
        if (cost < best.cost && !onlyLengthens(*way, here, current)) best = {exit, way->distanceLeft, cost};
    }
    return best;
}

float ExitChooser::costOfNotSeeing(const People& people, Slot slot, std::int32_t exit, std::int32_t followed) const {
    const bool knowsPlace = people.traits[slot].knowsExits;
    if ((knowsPlace && !site_.isRefuge(exit)) || exit == followed || lookout_.sees(people.position[slot], exit))
        return 0;
    return knowsPlace ? kOutOfSight : kInfinity;
}

/// A longer way round the same next corner has the same queue in it. The choice can wait until that corner is passed.
bool ExitChooser::onlyLengthens(const Waypoint& way, const Place& here, std::int32_t current) const {
    // A refuge's queue is for its places, not for the corner; and in water the ways may part before it.
    if (current < 0 || inService_[current] == 0 || site_.isRefuge(current) || detours_.isActive()) return false;
    const std::optional<Waypoint> own = site_.fields[current].at(here);
    return own && own->corner != own->beyond && way.distanceLeft > own->distanceLeft &&
           glm::distance(way.corner, own->corner) < kSameCorner;
}

float ExitChooser::costToBeat(double time, const People& people, Slot slot) const {
    if (people.exit[slot] == kSeeking) return kInfinity;
    const float own = costWithDetours(time, people.exit[slot], people.course[slot].distanceLeft, people, slot);
    if (rule_ == ExitChoice::Nearest || own >= kShutForGood) return own;
    return own / (1 + kShareToSave * static_cast<float>(1 + changesOfMind_[people.id[slot]])) - kSecondsToSave;
}

bool ExitChooser::gatesChanged(double time) {
    bool changed = false;
    for (std::size_t exit = 0; exit < gates_.size(); ++exit) {
        const std::uint8_t inService = gates_[exit].isInService(time) ? 1 : 0;
        changed = changed || inService != inService_[exit];
        inService_[exit] = inService;
    }
    return changed;
}

/// Whoever goes by what they see, or by moving water, must look more often.
bool ExitChooser::isThinking(std::int64_t decision, const People& people, Slot slot) const {
    const std::int64_t period = lookout_.isNeeded() || detours_.isActive() ? kDecisionsPerSecond : kDecisionsPerThought;
    const PersonId id = people.id[slot];
    return ((id + decision) % period == 0 || drift_.isFreed(id)) && !drift_.isDrifting(id) &&
           (people.status[slot] == Status::Walking || people.status[slot] == Status::SweptAway);
}

void ExitChooser::reconsider(std::int64_t decision, People& people, std::span<const std::uint32_t> outBy) {
    const double time = static_cast<double>(decision) / kDecisionsPerSecond;
    const bool everybody = gatesChanged(time);
    if (!lookout_.isNeeded() && (gates_.size() < 2 || (rule_ == ExitChoice::Nearest && !everybody))) return;
    if (rule_ == ExitChoice::Quickest && decision % kDecisionsPerSecond == 0) queues_.survey(people, outBy);

    changes_.resize((people.size() + kPeoplePerTask - 1) / kPeoplePerTask);
    parallelChunks(people.size(), kPeoplePerTask, [&](std::size_t begin, std::size_t end) {
        std::vector<Change>& changes = changes_[begin / kPeoplePerTask];
        changes.clear();
        for (auto slot = static_cast<Slot>(begin); slot < end; ++slot) {
            if (!everybody && !isThinking(decision, people, slot)) continue;
            if (people.exit[slot] == kNoExit || people.traits[slot].assignedExit != kNoExit) continue;
            if (people.exit[slot] == kOnErrands || signposts_.leads(people.id[slot])) continue;
            const bool stranger = !people.traits[slot].knowsExits;
            const float toBeat = costToBeat(time, people, slot);
            const bool lost = stranger && toBeat >= kShutForGood;
            const Option better =
                bestOption(time, people, slot, toBeat, lost ? lookout_.exitOfGuide(people, slot) : kNoExit);
            if (better.exit != kNoExit) {
                changes.push_back({slot, better});
            } else if (lost && people.exit[slot] != kSeeking) {
                changes.push_back({slot, {.exit = kSeeking}});
            }
        }
    });

    // One at a time, each knowing of those before: otherwise a whole queue would leave for the same free exit.
    for (const std::vector<Change>& changes : changes_) {
        for (const auto& [slot, to] : changes) {
            if (to.exit == kSeeking) {
                people.exit[slot] = kSeeking;
                continue;
            }
            if (costWithDetours(time, to.exit, to.distance, people, slot) >= costToBeat(time, people, slot)) continue;
            queues_.transfer(people.exit[slot], people.course[slot].distanceLeft, to.exit, to.distance);
            people.exit[slot] = to.exit;
            people.course[slot].holds = false;
            std::uint8_t& count = changesOfMind_[people.id[slot]];
            count = std::max(count, static_cast<std::uint8_t>(count + 1));
        }
    }
}

}  // namespace throng
