#pragma once

#include "mind.hpp"

namespace throng::life {

/// Takes people to their targets: it chooses each passage, and leads them to it by the farthest visible point.
class Travel {
public:
    /// All of these must outlive it.
    Travel(const Site& site, const Atlas& atlas, Folk& folk, Side keep);

    /// `lead` is a passage to take if it is on the way.
    void setOut(Mind& mind, const Place& target, float tolerance, std::int32_t lead = kNoPassage);
    void stop(Mind& mind, float facing);
    /// Call whenever the person thinks. It moves on to the next passage, or to a better one.
    void review(Mind& mind);
    /// For someone who has come through their passage.
    void passOn(Mind& mind);

    /// Whether they stand where the next step takes them onto their escalator.
    bool isAtComb(const Trip& trip, const Place& here) const;

    /// Call at every decision. Safe from any thread, for different people.
    void setCourse(Mind& mind) const;

private:
    struct Option {
        std::int32_t passage = kNoPassage;
        float cost = kInfinity;
    };

    Zone zoneOf(const Mind& mind) const;
    bool isDirect(const Mind& mind) const;
    float costOfCrowd(const Trip& trip, std::int32_t passage) const;
    Option bestPassage(const Mind& mind, float toBeat) const;
    void chooseLeg(Mind& mind, std::int32_t lead);
    void bind(Trip& trip, std::int32_t passage);
    Place aimAt(Mind& mind) const;
    /// How far left of a passage's middle they may walk: the least and the most.
    Vec2 laneIn(const Passage& passage) const;
    void reconsider(Mind& mind);
    void watchProgress(Mind& mind);

    void plan(Trip& trip, const Place& here) const;
    bool hasReachedAim(const Mind& mind, const Place& here) const;
    Waypoint alongPath(Mind& mind, const Place& here) const;
    Waypoint alongStairs(Trip& trip, const Place& here) const;
    void glide(Mind& mind) const;

    const Site& site_;
    const Atlas& atlas_;
    Folk& folk_;
    Side keep_;
    std::vector<std::int32_t> bound_;  ///< How many are on their way to each passage, or in it.
};

}  // namespace throng::life
