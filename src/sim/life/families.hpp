#pragma once

#include "minds.hpp"

namespace throng::life {

/// Keeps families together. The first member decides, and the others follow.
class Families {
public:
    /// All of these must outlive it.
    Families(const Site& site, const Atlas& atlas, Folk& folk, Travel& travel, Errands& errands, Minds& minds)
        : site_(site), atlas_(atlas), folk_(folk), travel_(travel), errands_(errands), minds_(minds) {}

    /// For a head who is on errands: they stop for those who lag.
    void wait(Mind& head);
    /// For any other member who is. False once they must think for themself.
    bool follow(Mind& mind);
    /// For any member who evacuates: they take the head's exit, and do not run ahead.
    void flee(const Mind& mind);

private:
    void walkWith(Mind& mind, const Mind& head);
    void goOnAlone(Mind& mind, const Mind& head);

    const Site& site_;
    const Atlas& atlas_;
    Folk& folk_;
    Travel& travel_;
    Errands& errands_;
    Minds& minds_;
};

}  // namespace throng::life
