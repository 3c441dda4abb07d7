#include "safe_zones.hpp"

#include "throng/decide/course.hpp"

namespace throng {

SafeZones::SafeZones(const Scenario& scenario, const Site& site, std::size_t everybody)
    : site_(site), zones_(site.exits.size()) {
    for (std::size_t exit = 0; exit < scenario.exits.size(); ++exit) {
        std::optional<Area> area = scenario.exits[exit].safeZone;
        if (!area) continue;
        area->z = scenario.exits[exit].area.z;
        zones_[exit] = std::make_unique<Zone>(site, *area);
        walkingOn_.resize(everybody);
        Random any({0});
        if (!site.fields[exit].at(zones_[exit]->patch.draw(any)))
            throw InputError(area->source, "nobody can walk here from the exit; the floor must go on beyond the exit");
    }
}

bool SafeZones::sendOn(People& people, Slot slot, std::int32_t exit) {
    if (!zones_[exit]) return false;
    walkingOn_[people.id[slot]] = 1;
    people.traits[slot].assignedExit = static_cast<std::int16_t>(exit);  // So that they choose no other.
    return true;
}

bool SafeZones::hasArrived(const People& people, Slot slot) const {
    return zones_[people.exit[slot]]->patch.contains(people.position[slot]);
}

void SafeZones::setCourse(People& people, Slot slot) const {
    const Place here{people.position[slot], people.polygon[slot]};
    const std::optional<Waypoint> waypoint = zones_[people.exit[slot]]->field.at(here);
    if (!waypoint) return;
    Course& course = people.course[slot];
    course = courseAlong(*waypoint, here.point, site_.mesh.slopeAt(here), people.traits[slot]);
    course.distanceLeft = 0;  // They keep the right of way over those who are not out yet.
}

}  // namespace throng
