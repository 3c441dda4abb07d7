#pragma once

#include "places.hpp"
#include "travel.hpp"

namespace throng::life {

/// The escalators and the lifts: who gets on when, and how they are carried.
class Rides {
public:
    /// All of these must outlive it.
    Rides(const Scenario& scenario, const Atlas& atlas, const Places& places, Folk& folk, Travel& travel);

    /// Call whenever the person thinks. It notes that they wait for a ride, or ends one that is over.
    void attend(Mind& mind);
    /// Call at every decision, once everybody has thought.
    void run();
    /// The escalators stop, and their riders walk on. The lifts mind the alarm by themselves.
    void stopEscalators(const Site& site);

private:
    struct Belt {
        double nextTurn = 0;
        int taken = 0;
        PersonId first = kNobody;  ///< The nearest of those who could step on now.
        float firstDistance = kInfinity;
    };
    struct Car {
        enum class Phase : std::uint8_t { Idle, Moving, Opening, Unloading, Loading, Closing };

        Phase phase = Phase::Idle;
        std::int32_t stop = 0;  ///< Where it is, or is going.
        double until = 0;
        std::vector<PersonId> waiting;  ///< The longest first.
        std::vector<PersonId> riders;   ///< By place in the car; kNobody for a free one.
        std::vector<PersonId> leaving;
        std::vector<Place> doors;
    };

    const Passage& passageOf(const Mind& mind) const { return atlas_.passages()[mind.trip.passage]; }
    void approach(Mind& mind);
    void board(Belt& belt, std::int32_t index);
    void run(Car& car, std::int32_t index);
    bool isAnyoneGliding(const Car& car) const;
    std::optional<std::int32_t> nextStop(const Car& car) const;
    void depart(Car& car, const Lift& lift);
    void unload(Car& car, const Lift& lift);
    void load(Car& car, std::int32_t index);

    const LifeSettings& settings_;
    const Atlas& atlas_;
    const Places& places_;
    Folk& folk_;
    Travel& travel_;
    std::vector<Belt> belts_;
    std::vector<Car> cars_;
};

/// The places in a lift's car lie in rows of this many, 0.5 m apart, from 0.5 m behind its door.
int carColumns(const Lift& lift);
/// Of a place in the car, from the lift's position: X into the car, and Y to the left.
Vec2 placeInCar(const Lift& lift, int place);

}  // namespace throng::life
