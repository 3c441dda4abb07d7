#pragma once

#include <vector>

#include "atlas.hpp"
#include "throng/state/people.hpp"

namespace throng::life {

constexpr double kNever = std::numeric_limits<double>::infinity();
constexpr PersonId kNobody = std::numeric_limits<PersonId>::max();

/// A step of a type's plan, with its places looked up.
struct Task {
    Errand errand = Errand::Leave;
    std::vector<std::int32_t> places;  ///< Those allowed, counting in placesFor(errand).
    std::optional<Quantity> time;
};

struct Character {
    const PersonType* type = nullptr;
    std::vector<Task> plan;  ///< Unless it repeats, its last step is to leave.
};

struct Goal {
    enum class Phase : std::uint8_t { Unplanned, Going, Queueing, SteppingUp, Doing };

    Errand errand = Errand::Visit;
    const Task* task = nullptr;
    Phase phase = Phase::Unplanned;
    std::int32_t place = -1;  ///< Counts in placesFor(errand).
    std::int32_t spot = -1;   ///< The seat, the window or the door there.
    Place at;                 ///< Where it is done,
    float facing = 0;         ///< and looking which way.
    PersonId partner = kNobody;
    double seconds = -1;  ///< Still to be spent on it; drawn when it is first planned.
    double until = kNever;
    bool killsTime = false;  ///< It only fills the wait for a train.
};

/// The way to one target, a passage at a time.
struct Trip {
    enum class State : std::uint8_t { Arrived, Walking, OnStairs, AwaitingLift, Riding, Failed };

    State state = State::Arrived;
    Place target;
    Zone targetZone;
    float tolerance = 0;  ///< How near to it will do, m.
    float facing = 0;     ///< While standing.

    Zone zone;
    std::int32_t passage = kNoPassage;  ///< The next one, or the one that they are in.
    std::int32_t lastPassage = kNoPassage;
    float costToBeat = kInfinity;  ///< After the last passage. The next must leave less, so nobody goes in circles.
    double reconsidersAt = 0;

    Place aim;                  ///< The end of this stretch.
    std::vector<Vec2> corners;  ///< From there back to the next.
    bool atAim = false;
    bool lost = false;    ///< They have been pushed to where the aim cannot be reached.
    bool paused = false;  ///< For their family to catch up.
    bool queues = false;  ///< They have had to slow down for an escalator.
    Vec2 lastSeenAt{0};
    double lastMoved = 0;

    bool isUnderWay() const { return state == State::OnStairs || (state == State::Walking && !paused); }
};

/// How someone is carried onto a seat, up an escalator or in a lift.
struct Glide {
    struct Stretch {
        Vec3 to;
        float speed;
    };
    std::array<Stretch, 3> stretches{};
    std::uint8_t next = 0;
    std::uint8_t count = 0;
    double startsAt = 0;
    std::optional<Place> landing;  ///< Where they are let go at its end, if they are.

    bool isOver() const { return next == count; }
};

struct Mind {
    PersonId id = 0;
    Slot slot = 0;                         ///< Holds from one decision's thinking to its end.
    const Character* character = nullptr;  ///< Null for someone who only evacuates.
    bool inside = false;
    bool onErrands = false;
    Random random{0};
    double thinksAt = 0;
    double thoughtAt = 0;

    std::array<float, kNeedCount> needs{};
    std::array<float, kNeedCount> growth{};         ///< Per second.
    std::array<bool, kNeedCount> easing{};          ///< It has been met, and is dying away.
    std::array<double, kNeedCount> ignoredUntil{};  ///< After it could not be met.
    std::vector<Goal> goals;                        ///< The last is the present one.
    std::size_t nextTask = 0;
    double restsUntil = 0;

    std::int32_t train = -1;
    float earlyBy = 0;
    double checksClockAt = 0;
    double setsOffAt = kNever;  ///< For the platform.
    bool hurries = false;
    bool stepFree = false;

    PersonId head = kNobody;  ///< Of their family, whose ids follow on from it; themself if they are alone.
    std::uint32_t familySize = 1;
    bool follows = false;
    std::int32_t leavesBy = kNoExit;
    double waitedSince = kNever;  ///< For their family.

    Trip trip;
    Glide glide;
    Activity activity = Activity::None;
    PlaceId place = kNowhere;
    std::int32_t region = kNoRegion;

    Traits inFlight;  ///< What they are like once they evacuate.
    float delay = 0;
    std::optional<double> startTime;  ///< Of their evacuation.
};

/// Everybody's body and mind at the present decision.
struct Folk {
    People& people;
    std::vector<Mind> minds;  ///< By id.
    std::vector<DiaryEntry> diary;
    double time = 0;
    std::optional<double> alarm;

    /// Minds lie in the order of ids and not of slots, so in a large crowd each would miss the cache.
    void prefetch(Slot slot) const {
        constexpr Slot kAhead = 8;
        if (slot + kAhead >= people.size()) return;
        const Mind& later = minds[people.id[slot + kAhead]];
        __builtin_prefetch(&later);
        __builtin_prefetch(&later.trip.state);
        __builtin_prefetch(&later.trip.aim);
        __builtin_prefetch(&later.trip.paused);
        __builtin_prefetch(minds[people.id[slot + kAhead / 2]].trip.corners.data());
    }

    Place placeOf(const Mind& mind) const { return {people.position[mind.slot], people.polygon[mind.slot]}; }
    float distance(const Mind& mind, const Place& to) const {
        return glm::distance(people.position[mind.slot], to.point);
    }
    bool isHeld(const Mind& mind) const { return people.held[mind.slot] != 0; }

    void note(const Mind& mind, Activity event, PlaceId place) { diary.push_back({mind.id, time, event, place}); }
    void show(Mind& mind, Activity activity, PlaceId place) {
        if (mind.activity != activity || mind.place != place) note(mind, activity, place);
        mind.activity = activity;
        mind.place = place;
    }
    void carry(Mind& mind, std::initializer_list<Glide::Stretch> stretches, std::optional<Place> landing = {},
               double after = 0) {
        mind.glide = {
            .count = static_cast<std::uint8_t>(stretches.size()), .startsAt = time + after, .landing = landing};
        std::ranges::copy(stretches, mind.glide.stretches.begin());
        people.held[mind.slot] = 1;
    }
};

}  // namespace throng::life
