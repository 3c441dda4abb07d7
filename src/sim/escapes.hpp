#pragma once

#include <vector>

#include "site.hpp"
#include "throng/decide/flow_features.hpp"
#include "throng/state/people.hpp"
#include "throng/state/percept.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// What people make of the water right round them: whirlpools, changes of level, and where they dare step aside. Its
/// const members may be called from any thread, for different people.
class Escapes {
public:
    /// All of these must outlive it.
    Escapes(const Scenario& scenario, const Site& site, const Stage& stage, const WaterMap& water);

    /// Looks at the flow anew.
    void survey();
    /// As dangerOf(), but water that leads into a whirlpool or over a drop is feared more.
    float dangerAt(Vec3 floor, const WaterColumn& column, const Physique& physique) const;
    /// Turns the course of someone who is afloat in either towards the way out.
    void steerClear(People& people, Slot slot) const;
    /// Turns the percept to the nearest gap between people, and gives that direction.
    Vec2 turnToGap(const People& people, Slot slot, Percept& percept) const;

private:
    const Whirlpool* whirlpoolAt(Vec3 floor) const;

    const EscapeSettings& settings_;
    const WadingSettings& wading_;
    bool scans_;
    const Site& site_;
    const Stage& stage_;
    const WaterMap& water_;
    std::vector<Whirlpool> whirlpools_;
    LevelChanges levelChanges_;
};

}  // namespace throng
