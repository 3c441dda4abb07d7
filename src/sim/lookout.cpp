#include "lookout.hpp"

#include "placement.hpp"

namespace throng {
namespace {

constexpr Vec3 kEyes(0, 0, 1.6f);
/// Above an exit's floor or a refuge's top: a door's handle, or a rail.
constexpr float kMarkHeight = 1;
constexpr float kGuideRange = 5;  // m

bool hasStrangers(const Scenario& scenario) {
    return !std::ranges::all_of(scenario.crowds, &Crowd::knowsExits);
}

}  // namespace

Lookout::Lookout(const Scenario& scenario, const Site& site)
    : range_(scenario.escape.sightRange), follows_(scenario.escape.follow && hasStrangers(scenario)) {
    constexpr int kMarks = 12;
    if (scenario.refuges.empty() && !hasStrangers(scenario)) return;
    sightlines_.emplace(site.scene);
    for (std::int32_t exit = 0; exit < std::ssize(site.exits); ++exit) {
        const double top = site.isRefuge(exit) ? scenario.refuges[exit - site.firstRefuge].height : 0;
        for (Vec3& mark : marks_.emplace_back(pointsOverFloor(site.exits[exit].triangles(), kMarks))) {
            mark.z += static_cast<float>(top) + kMarkHeight;
        }
    }
}

void Lookout::index(const People& people) {
    if (!follows_) return;
    guides_.clear();
    for (Slot slot = 0; slot < people.size(); ++slot) {
        if (people.status[slot] == Status::Walking && people.exit[slot] >= 0)
            guides_.push_back({people.position[slot], slot});
    }
    grid_.rebuild(guides_);
}

bool Lookout::sees(Vec3 floor, std::int32_t exit) const {
    return std::ranges::any_of(marks_[exit], [&](Vec3 mark) {
        return glm::distance(Vec2(floor), Vec2(mark)) <= range_ && sightlines_->isClear(floor + kEyes, mark);
    });
}

std::int32_t Lookout::exitOfGuide(const People& people, Slot slot) const {
    const Vec3 here = people.position[slot];
    std::int32_t exit = kNoExit;
    float nearest = std::min(kGuideRange, range_);
    grid_.forEachNear(here, nearest, [&](const NeighbourGrid::Entry& guide) {
        const float distance = glm::distance(here, guide.position);
        if (guide.id == slot || distance >= nearest || !sightlines_->isClear(here + kEyes, guide.position + kEyes))
            return;
        nearest = distance;
        exit = people.exit[guide.id];
    });
    return exit;
}

}  // namespace throng
